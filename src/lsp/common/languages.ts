/** The language ids that editors give to tables. All but the first two are those of the Rainbow CSV extension. */
export const TABLE_LANGUAGES = ['csv', 'tsv', 'csv (pipe)', 'csv (semicolon)', 'dynamic csv'];
