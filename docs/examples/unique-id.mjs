// An id may appear only once in all the files. The rule collects the ids, and reports duplicates at the end of the run.
export default {
  id: 'team/unique-id',
  level: 'error',
  summary: 'An id that an earlier row of any file has too.',
  parallel: true,
  state: {
    create: () => [],
    merge(ids, next) {
      for (const id of next) ids.push(id);
    },
  },
  create: ({ names, path, state }) => ({
    rows(rows) {
      const field = names.indexOf('id');
      for (let row = 0; row < rows.count; row++) {
        const id = rows.typedValue(row, field);
        if (id !== undefined && id !== null) state.push({ id, path, line: rows.line(row), field });
      }
    },
  }),
  finish({ state, report }) {
    const firsts = new Map();
    for (const { id, ...place } of state) {
      const first = firsts.get(id);
      if (first) report(place, { message: `the id ${id} is already at ${first.path}:${first.line}` });
      else firsts.set(id, place);
    }
  },
};
