export default {
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  transform: { '\\.ts$|get-east-asian-width': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // That one package is ESM only.
  transformIgnorePatterns: ['/node_modules/(?!get-east-asian-width)'],
  modulePathIgnorePatterns: ['<rootDir>/.cache'],
  // Jest's default leaves one core idle, which is half of a small machine.
  maxWorkers: '100%',
  testTimeout: 120_000,
};
