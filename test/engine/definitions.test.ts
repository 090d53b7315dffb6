import { applyValidation } from 'graphql-verdict';
import { createValidator, defineConstraint } from 'graphql-verdict/engine';
import { createCatalogue } from '../../src/constraints/catalogue';
import { definitionDoubts } from '../../src/engine/verify/definitions';
import { problemsIn, schemaOf } from '../support/server';

test.each([
  [{ checkNull: true }, 'Its definition has the key "checkNull", which means nothing. Did you mean "checksNull"?'],
  [
    { checksNull: 'false' },
    'Its definition has a text for "checksNull", which counts as true unless it is empty. Give true or false.',
  ],
  [
    { options: { max: { type: 'int', requierd: true } } },
    'Its option "max" has the key "requierd", which means nothing. Did you mean "required"?',
  ],
  [
    { appliesTo: ['string', 'numbr'] },
    'It applies to "numbr", which is no type. Use one of: string, number, bigint, boolean, date, list, object, integer.',
  ],
])('a definition with %j gets a warning', (mistake, text) => {
  const own = defineConstraint({ name: 'own', description: 'Own.', messages: {}, check() {}, ...mistake } as any);
  const onWarning = jest.fn();
  createValidator({ mappings: [{ Box: { properties: { a: [own()] } } }], onWarning });
  expect(onWarning.mock.calls).toEqual([[`graphql-verdict: own: ${text}`]]);
});

test('no built-in definition gets one', () => {
  expect([...createCatalogue().values()].flatMap((definition) => [...definitionDoubts(definition)])).toEqual([]);
});

test('an option of another function is sent there, and a null limit is left out', () => {
  const options = { dryRun: true, limits: { maxDepth: null } } as any;
  expect(problemsIn(() => applyValidation(schemaOf('type Query { a(n: Int @positive): Int }'), options))).toEqual([
    'options: There is no option "dryRun". Give it to withConstraints, which defines the directive.',
  ]);
});
