import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const INTEGRATIONS = readdirSync(`${import.meta.dirname}/src/integrations`).map((name) => `integrations/${name}`);

/** Nest's pipe runs the rules of class-validator, and its Yoga driver takes Envelop's plugins. */
const BUILDS_ON = { 'integrations/nestjs': ['integrations/class-validator', 'integrations/envelop'] };

/** The parts of src/, from the top down. A part imports from its own layer and from those below. */
const LAYERS = [
  ['index.ts', 'entries'],
  ['integrations'],
  ['tools', 'client'],
  ['decorators'],
  ['graphql'],
  ['mapping'],
  ['constraints', 'locales'],
  ['engine'],
  ['expression'],
  ['values'],
  ['core'],
];

/** The parts that run in a browser and without graphql. */
const PORTABLE = ['constraints', 'locales', 'engine', 'expression', 'values', 'core'];

const TESTS = ['**/*.test.ts', 'test/**', 'app/test/**', 'app/e2e/**'];
const inSource = (parts) => parts.map((part) => `src/${part}`);

const zones = [
  ...LAYERS.slice(1).map((layer, index) => ({
    target: inSource(layer),
    from: inSource(LAYERS.slice(0, index + 1).flat()),
    message: 'Imports point down the layers.',
  })),
  ...INTEGRATIONS.map((integration) => ({
    target: `src/${integration}`,
    from: inSource(INTEGRATIONS.filter((other) => other !== integration && !BUILDS_ON[integration]?.includes(other))),
    message: 'Integrations do not import each other.',
  })),
  { target: 'src', from: ['app', 'test', 'scripts'], message: 'The package stands alone.' },
];

const BARRED_IN_SOURCE = [
  { regex: '^@apollo/', allowTypeImports: true, message: 'Apollo is an optional peer: import only its types.' },
  { regex: '^graphql-verdict(/|$)', message: 'Inside the package, import by relative path.' },
];
const BARRED_IN_PORTABLE = [
  { regex: '^(graphql|type-graphql|@graphql-tools)(/|$)', message: 'The engine runs without graphql.' },
  { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'The engine runs in browsers too.' },
];

export default defineConfig(
  globalIgnores(['**/dist/', '.build-*/', '.data/', 'coverage/', 'app/**/generated/']),
  js.configs.recommended,
  { files: ['**/*.{js,cjs,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.strict],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/ignore': ['node_modules'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx', '.js', '.json'] })],
    },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      // Callbacks that may return nothing are typed `Result | void`.
      '@typescript-eslint/no-invalid-void-type': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{src,app}/**/*.{ts,tsx}'],
    ignores: TESTS,
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowTypedFunctionExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: TESTS,
    rules: {
      'import-x/no-extraneous-dependencies': ['error', { devDependencies: false }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'no-restricted-imports': ['error', { patterns: BARRED_IN_SOURCE }],
    },
  },
  {
    files: inSource(PORTABLE).map((folder) => `${folder}/**/*.ts`),
    ignores: TESTS,
    rules: {
      'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'setImmediate'],
      'no-restricted-imports': ['error', { patterns: [...BARRED_IN_SOURCE, ...BARRED_IN_PORTABLE] }],
    },
  },
  {
    files: ['app/**/*.{ts,tsx}'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(\\.\\./)+(src|dist)(/|$)', message: 'Import the package by its name.' }] },
      ],
    },
  },
  {
    files: TESTS.map((pattern) => [pattern, '**/*.ts']),
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-extraneous-class': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
