export default {
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  transform: { '\\.ts$|get-east-asian-width': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // That one package is ESM only.
  transformIgnorePatterns: ['/node_modules/(?!get-east-asian-width)'],
  modulePathIgnorePatterns: ['<rootDir>/.cache'],
  testTimeout: 120_000,
};
