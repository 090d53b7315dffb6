import { buildSchema } from 'graphql';
import { generate, issuesOf, load } from './support';

/** The schema as the code generator's loader hands it over, with the text of each file. */
function loadedFrom(...files) {
  const schema = buildSchema('type Query { placeholder: Int }');
  const extendedSources = files.map((rawSDL, index) => ({ rawSDL, location: `${index}.graphql` }));
  return Object.assign(schema, { extensions: { extendedSources } });
}

async function codesOf(files, value) {
  const generated = await generate(loadedFrom('extend type Query { tag(input: Tag): Int }', ...files));
  return issuesOf(load(generated).TagSchema, value).map(({ code }) => code);
}

test('a field that two files declare has the rules of both, each once', async () => {
  const files = [
    'input Tag { label: String @length(min: 3) @startsWith(value: "#") }',
    'input Tag { label: String @length(min: 3) @alpha }',
  ];
  expect(await codesOf(files, { label: '1' })).toStrictEqual(['TOO_SHORT', 'MISSING_PREFIX', 'INVALID_ALPHA']);
});

test('an extension that comes before its type adds its fields at the end', async () => {
  const files = ['extend input Tag { owner: String @email }', 'input Tag { label: String @length(min: 3) }'];
  expect(await codesOf(files, { label: '1', owner: '1' })).toStrictEqual(['TOO_SHORT', 'INVALID_EMAIL']);
});
