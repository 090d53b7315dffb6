// Every constraint and transform of the catalogue, as its example declares it, against every shape that it can take.
import { fromProject } from '../project.js';
import { inputCase } from './server.js';
import { aliases, KINDS, listOf, stretched, TEXTS } from './shapes.js';

const { createCatalogue } = fromProject('./src/constraints/catalogue');
const { exampleFields } = fromProject('./scripts/constraint-example');

const withOptions = (definition, options) => ({ ...definition, example: { ...definition.example, options } });
const typesOf = (definition, name = 'Input') =>
  `input ${name} ${definition.readsRecord ? '@stored(lookup: "anything", key: "context.id")' : ''} { ${exampleFields(definition).join(' ')} }`;
const valueTypeOf = (definition) => /^value: (\S+)/.exec(exampleFields(definition).at(-1))[1];

/** The example, and the example with each other value of each switch, which may run other code. */
function* variantsOf(definition) {
  const { name, options: specs, example } = definition;
  yield [name, definition, {}];
  for (const [option, spec] of Object.entries(specs)) {
    const values = spec.list ? [] : spec.type === 'boolean' ? [true, false] : (spec.oneOf ?? []);
    for (const value of values.filter((one) => one !== (example.options?.[option] ?? spec.default)).slice(0, 4))
      yield [
        `${name}(${option}: ${value})`,
        withOptions(definition, { ...example.options, [option]: value }),
        { tentative: true },
      ];
  }
}

function* largeValues(definition) {
  const { passes, fails } = definition.example;
  const type = valueTypeOf(definition);
  const sample = [passes, fails].flat().find((value) => typeof value === 'string' && value !== '');
  const texts = Object.entries({ ...TEXTS, ...(sample && stretched(sample)) });
  if (['String', 'Upload', 'JSON'].includes(type)) yield* texts;
  if (type === '[String]') yield* texts.map(([shape, text]) => [shape, (size) => [text(size)]]);
  if (type === 'JSON') yield ['many keys', KINDS.JSON.large];
  if (type === 'JSON')
    yield ['deep lists', (size) => listOf(size, () => JSON.parse(`${'['.repeat(60)}${']'.repeat(60)}`))];
  if (type.startsWith('[')) yield ['one element, repeated', (size) => listOf(size, () => passes[0])];
  if (type === '[Int]' || type === '[String]')
    yield ['distinct elements', (size) => listOf(size, type === '[Int]' ? Number : String)];
}

function* manyValues(definition) {
  const { name, example } = definition;
  const [good, bad] = [example.passes, example.fails].map((value) => ({ ...example.siblings, value }));
  const types = `${typesOf(definition, 'Row')} input Input { rows: [[Row]] }`;
  // An upload is sent beside the JSON, and its headers take more room than its name.
  const rows = (size, row) => listOf(valueTypeOf(definition) === 'Upload' ? size / 10 : size, () => row);
  yield inputCase(`${name}, valid rows`, types, (size) => ({ rows: [rows(size / 2, good)] }));
  yield inputCase(`${name}, invalid rows in lists of lists`, types, (size) => ({ rows: rows(size / 5, [bad, good]) }));
  yield {
    ...inputCase(`${name}, aliases`, types),
    request: (size) => ({
      query: `query($input: Input) { ${aliases(size / 40, 'take(input: $input)')} }`,
      variables: { input: { rows: [[good, bad]] } },
    }),
  };
}

/** Each option that can come from a sibling, with that sibling as large as the value. */
function* twoLargeInputs(definition) {
  const { name, options: specs, example, transform } = definition;
  const referable = Object.entries(specs).filter(
    ([, spec]) => !spec.fixed && !spec.oneOf && ['string', 'bound', 'value'].includes(spec.type),
  );
  for (const [option, spec] of transform ? [] : referable) {
    const others = Object.fromEntries(Object.entries(example.options ?? {}).filter(([key]) => key !== option));
    // With `match: false`, the values that are not in a list pass, so that no limit on violations ends the work.
    const options = { ...others, ...(specs.match && { match: false }), refs: { [option]: 'other' } };
    const [directive] = /@.*/s.exec(exampleFields(withOptions(definition, options)).at(-1));
    for (const [kind, { type, rules = '', types = '', small, other = small, large, rival = large }] of Object.entries(
      KINDS,
    )) {
      if (spec.list ? !KINDS[kind].other : !large) continue;
      const sibling = (size) => (spec.list ? listOf(size, small) : large(size));
      const typesWith = (field) =>
        `${types} input Input { other: ${spec.list ? `[${type}]` : type} ${rules} value: ${field} }`;
      const pair = (shape, field, value, more = '') =>
        inputCase(
          `${name}, ${option} from a large ${kind}, ${shape}`,
          typesWith(field) + more,
          (size) => ({ other: sibling(size / 2), value: value(size / 2) }),
          { tentative: true },
        );
      // The alternative accepts each element that the rule refuses.
      const rule = `{ ${name}: { ${directive.slice(name.length + 2, -1)} } }`;
      const lenient = `constraints: [${rule}, { notNull: {} }]`;
      const elements = `[${type}] ${rules} @all(constraints: [{ atLeastOneOf: { ${lenient} } }])`;
      yield pair('many elements', elements, (size) => listOf(size / 10, other));
      const row = `input Row { value: ${type} ${rules} @atLeastOneOf(${lenient.replace('"other"', '"parent.other"')}) }`;
      yield pair('many rows', '[Row]', (size) => listOf(size / 10, (index) => ({ value: other(index) })), row);
      if (large) yield pair('a large value', `${type} ${rules} ${directive}`, rival);
    }
  }
}

export function* constraintCases() {
  for (const definition of createCatalogue().values()) {
    for (const [name, variant, more] of variantsOf(definition))
      for (const [shape, value] of largeValues(variant))
        yield inputCase(
          `${name}, ${shape}`,
          typesOf(variant),
          (size) => ({ ...variant.example.siblings, value: value(size) }),
          more,
        );
    yield* manyValues(definition);
    yield* twoLargeInputs(definition);
  }
}
