// The mocks stand for what a bundler makes of class-transformer. `npm run check:install` tries the real bundlers.
import 'reflect-metadata';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

/** class-transformer's ES build and its storage, as a bundler would load them. */
function loadEsBuild() {
  const contents = "export * from './index.js'; export * from './storage.js';";
  const resolveDir = join(__dirname, '../../node_modules/class-transformer/esm5');
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    format: 'cjs',
    write: false,
  }).outputFiles;
  const module = { exports: {} };
  new Function('module', text)(module);
  return module.exports;
}

const missing = () => {
  throw new Error('Cannot find module');
};

async function startWith(mocks, declare) {
  jest.resetModules();
  for (const name of ['', '/cjs/storage', '/esm5/storage.js', '/esm2015/storage.js']) {
    if (name in mocks) jest.doMock(`class-transformer${name}`, mocks[name]);
    else jest.dontMock(`class-transformer${name}`);
  }
  const { classValidator } = jest.requireActual('graphql-verdict/class-validator');
  const { createValidator } = jest.requireActual('graphql-verdict/engine');
  const { mappingOf } = jest.requireActual('graphql-verdict/type-graphql');
  const warnings: string[] = [];
  const target = declare();
  const onWarning = (message) => warnings.push(message);
  const mapping = mappingOf(target, { rulesFrom: [classValidator({ transform: true })], onWarning });
  const violations = await createValidator({ mappings: [mapping] }).validate({ label: ' x ' }, { type: target.name });
  return { codes: violations.map(({ code }) => code), warnings };
}

function tagClass(transformer?) {
  class Tag {}
  jest.requireActual('class-validator').MinLength(3)(Tag.prototype, 'label');
  transformer?.Transform(({ value }) => value.trim())(Tag.prototype, 'label');
  return Tag;
}

function patchClass(transformer) {
  return class TagPatch extends jest.requireActual('@nestjs/mapped-types').PartialType(tagClass(transformer)) {};
}

const build = loadEsBuild();
const bundled = { '': () => build, '/esm5/storage.js': () => build };

test("reads the storage of the build that the user's decorators come from", async () => {
  expect(await startWith(bundled, () => tagClass(build))).toStrictEqual({ codes: ['TOO_SHORT'], warnings: [] });
});

test('refuses to start if that storage is out of reach', async () => {
  const mocks = { '': () => build, '/esm5/storage.js': missing, '/esm2015/storage.js': missing };
  await expect(startWith(mocks, () => tagClass(build))).rejects.toThrow('Either bundle all of class-transformer');
});

test('warns if `transform` has no class-transformer', async () => {
  expect(await startWith({ '': missing }, () => tagClass())).toStrictEqual({
    codes: [],
    warnings: [expect.stringContaining('class-transformer could not be loaded')],
  });
});

test('names the properties whose transforms a mapped type has lost', async () => {
  expect(await startWith(bundled, () => patchClass(build))).toStrictEqual({
    codes: [],
    warnings: [expect.stringMatching(/did not copy .*: TagPatch\.label\. .*"class-transformer\/esm5\/storage\.js"/)],
  });
});

test('with the alias that the warning names, a mapped type keeps its transforms', async () => {
  const aliased = { ...bundled, '/cjs/storage': () => build };
  expect(await startWith(aliased, () => patchClass(build))).toStrictEqual({ codes: ['TOO_SHORT'], warnings: [] });
});
