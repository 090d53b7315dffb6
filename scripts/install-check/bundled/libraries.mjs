// Uses each of the package's own dependencies, and libphonenumber-js.
import { buildSchema } from 'graphql';
import { applyValidation, constraintTypeDefs } from 'graphql-verdict';
import * as engine from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';
import { ask, report, tryToStart, warningsAs } from './report.mjs';

async function tryTextExamples() {
  for (const [name, builder] of Object.entries(engine).sort()) {
    const { type, options, siblings, passes, fails } = builder.definition?.example ?? {};
    if (type || siblings || typeof passes !== 'string' || typeof fails !== 'string') continue;
    await tryToStart(`${name} starts`, async () => {
      const validator = engine.createValidator({ lookups: { userByEmail: (keys) => keys.map(() => null) } });
      const check = validator.compile({ constraints: builder(options) });
      const codesOf = async (value) => (await check(value)).map(({ code }) => code);
      if (name !== 'notCompromisedPassword') report(name, [await codesOf(passes), await codesOf(fails)]);
    });
  }
}

async function tryMappings() {
  const yaml = 'Tag:\n  properties:\n    label:\n      - Length: { min: 3 }\n';
  const xml = `<constraint-mapping><class name="Tag"><property name="label"><constraint name="Email"/></property></class></constraint-mapping>`;
  const mappings = [parseMapping(yaml, { format: 'yaml' }), parseMapping(xml, { format: 'xml' })];
  const violations = await engine.createValidator({ mappings }).validate({ label: 'x' }, { type: 'Tag' });
  report(
    'mapping files',
    violations.map(({ code }) => code),
  );
}

async function trySchema() {
  const start = (typeDefs, options) =>
    applyValidation(buildSchema(constraintTypeDefs + typeDefs), { onWarning: warningsAs('schema'), ...options });
  const typeDefs = 'type Query { a: Int } type Mutation { tag(label: String @regex(pattern: "^[a-z]+$")): Int }';
  await ask('atomic', start(typeDefs, { atomic: true }), 'mutation { a: tag(label: "a") b: tag(label: "1") }');
  await tryToStart('unsafe pattern', () => start('type Query { a(b: String @regex(pattern: "^(a+)+$")): Int }'));
  const constraint = `directive @constraint(format: String) on ARGUMENT_DEFINITION
    type Query { a(${['email', 'ipv4', 'date', 'date-time', 'uri', 'uuid'].map((format, index) => `v${index}: String @constraint(format: "${format}")`)}): Int }`;
  await ask('@constraint', start(constraint), '{ a(v0: "x", v1: "x", v2: "x", v3: "x", v4: "x", v5: "x") }');
}

export async function tryLibraries() {
  await tryTextExamples();
  await tryMappings();
  await trySchema();
}
