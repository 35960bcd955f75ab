/** The language ids that editors use for tables. The last three come from the Rainbow CSV extension. */
export const TABLE_LANGUAGES = ['csv', 'tsv', 'csv (pipe)', 'csv (semicolon)', 'dynamic csv'];
