// The test files that start processes, run tsc or build. `npm run test:slow` runs them.
module.exports = [
  'app/test/*.test.ts',
  'test/catalogue/bundles.test.ts',
  'test/class-validator/bundled-transformer.test.ts',
  'test/cli/command.test.ts',
  'test/codegen/bundle.test.ts',
  'test/codegen/cli.test.ts',
  'test/docs/examples.test.ts',
  'test/package/*.test.ts',
  'test/servers/published-rules.test.ts',
  'test/type-graphql/types.test.ts',
].map((file) => `**/${file}`);
