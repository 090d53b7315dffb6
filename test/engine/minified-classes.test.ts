import { createValidator, notBlank } from 'graphql-verdict/engine';

const named = (name, parent?) =>
  Object.defineProperty(parent ? class extends parent {} : class {}, 'name', { value: name });
const User = { properties: { name: [notBlank()] } };
const Admin = { properties: { key: [notBlank()] } };

async function validate(mapping, target, options: object = { type: 'User' }) {
  const warnings: string[] = [];
  const validator = createValidator({ mappings: [mapping], onWarning: (message) => warnings.push(message) });
  await validator.validate(new target(), options);
  const violations = await validator.validate(new target(), options);
  return { paths: violations.map(({ propertyPath }) => propertyPath), warnings };
}

const warning =
  'graphql-verdict: An instance of the class "t" gets only the rules of User, because no mapping has the name of its class. If a minifier has renamed the class, tell that to keep class names.';

test.each([
  ['a subclass', { User, Admin }, named('t', named('e'))],
  ['a class that may be a subtype', { User, Admin: { ...Admin, extends: 'User' } }, named('t')],
])('warns once where a minified name may cost %s its rules', async (_name, mapping, target) => {
  expect(await validate(mapping, target)).toStrictEqual({ paths: ['name'], warnings: [warning] });
});

test.each([
  ['no other type has rules', { User }, named('t', named('e'))],
  ['no other type is related', { User, Admin }, named('t')],
  ['the name is not minified', { User, Admin }, named('UserRow', named('Row'))],
  ['a parent class has a mapping', { User, Admin }, named('t', named('User'))],
])('does not warn where %s', async (_name, mapping, target) => {
  expect(await validate(mapping, target)).toStrictEqual({ paths: ['name'], warnings: [] });
});

test('a minified class without `type` is refused, with the fix', async () => {
  await expect(validate({ User }, named('t'), {})).rejects.toThrow('keep class names');
});
