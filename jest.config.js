module.exports = {
  testMatch: ['<rootDir>/{src,test,app}/**/*.test.ts'],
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
