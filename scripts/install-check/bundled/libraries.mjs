// Uses each of the package's own dependencies, and libphonenumber-js.
import { buildSchema } from 'graphql';
import { applyValidation, constraintTypeDefs } from 'graphql-verdict';
import * as engine from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';
import { ask, report, tryToStart, warningsAs } from './report.mjs';

const codesOf = (violations) => violations.map(({ code }) => code);

/** Runs the example of each constraint on text that needs nothing else: no other field, rule, lookup or network. */
function tryTextExamples() {
  for (const [name, builder] of Object.entries(engine).sort()) {
    const { type, options = {}, siblings, passes, fails } = builder.definition?.example ?? {};
    if (typeof passes !== 'string' || typeof fails !== 'string') continue;
    if (type || siblings || options.constraints || options.lookup || name === 'notCompromisedPassword') continue;
    try {
      const check = engine.createValidator().compile({ constraints: builder(options) });
      report(name, [codesOf(check(passes)), codesOf(check(fails))]);
    } catch (error) {
      report(name, error.message);
    }
  }
}

async function tryMappings() {
  const yaml = 'Tag:\n  properties:\n    label:\n      - Length: { min: 3 }\n';
  const xml = `<constraint-mapping><class name="Tag"><property name="label"><constraint name="Email"/></property></class></constraint-mapping>`;
  const mappings = [parseMapping(yaml, { format: 'yaml' }), parseMapping(xml, { format: 'xml' })];
  const violations = await engine.createValidator({ mappings }).validate({ label: 'x' }, { type: 'Tag' });
  report('mapping files', codesOf(violations));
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
  tryTextExamples();
  await tryMappings();
  await trySchema();
}
