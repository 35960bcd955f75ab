// A TypeScript config is compiled by the project's own copy, which a global csvlint would not find.
import { createRequire } from 'node:module';

const own = createRequire(__filename);

export default own(own.resolve('typescript', { paths: [process.cwd(), __dirname] })) as unknown;
