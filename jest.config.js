const SLOW_TESTS = require('./scripts/jest/slow-tests.cjs');

// A run that names a file or a folder includes its slow tests.
const namesFiles = process.argv.slice(2).some((argument) => !argument.startsWith('-'));

module.exports = {
  testMatch: ['<rootDir>/{src,test,app}/**/*.test.ts', ...(namesFiles ? [] : SLOW_TESTS.map((file) => `!${file}`))],
  runtime: '<rootDir>/scripts/jest/runtime.cjs',
  setupFilesAfterEnv: ['<rootDir>/scripts/jest/short-stacks.cjs'],
  // By default jest leaves a core idle, which on two cores doubles the time.
  maxWorkers: '100%',
  modulePathIgnorePatterns: ['<rootDir>/dist/', '<rootDir>/examples/', '<rootDir>/\\.build-'],
  moduleNameMapper: {
    '^graphql-verdict$': '<rootDir>/src/index.ts',
    '^graphql-verdict/(.*)$': '<rootDir>/src/entries/$1.ts',
  },
  transform: {
    '\\.tsx?$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
          keepClassNames: true,
        },
        module: { type: 'commonjs' },
      },
    ],
  },
};
