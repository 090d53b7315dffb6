// Writes a definition's example as GraphQL, for the reference and for the test that runs it.
import { print } from 'graphql';
import type { Definition, Example } from '../src/core/definition';
import { changesArguments } from '../src/core/rule';
import { directiveNode, literalOf } from '../src/graphql/print/literal';

export const ASSUMPTIONS = `Each example is a field of an input type. They assume a scalar \`JSON\`, a scalar \`Upload\` (shown by the
file's name), \`input Address { city: String @notBlank }\`, a callback \`isEven\`, a schema \`evenNumber\`, and a lookup \`userByEmail\` that finds only
\`ada@example.com\`.`;

function typeOf(value: unknown): string {
  if (Array.isArray(value)) return `[${typeOf(value[0])}]`;
  if (typeof value === 'number') return Number.isInteger(value) ? 'Int' : 'Float';
  if (typeof value === 'boolean') return 'Boolean';
  return typeof value === 'string' ? 'String' : 'JSON';
}

function exampleOf({ name, example }: Definition): Example {
  if (!example) throw new Error(`The definition of ${name} has no example.`);
  return example;
}

/** The fields of an input type, as lines of SDL. The last one, `value`, has the rule. */
export function exampleFields(definition: Definition): string[] {
  const { name, onlyInside } = definition;
  const { type, options = {}, siblings = {}, passes, fails } = exampleOf(definition);
  // A rule for a key stands on the one that its values have.
  const [key = ''] = onlyInside ? Object.keys({ ...(passes as object), ...(fails as object) }) : [];
  const directive = onlyInside
    ? directiveNode(onlyInside, { fields: { [key]: [{ [name]: options }] } })
    : directiveNode(name, options);
  return [
    ...Object.entries(siblings).map(([field, value]) => `${field}: ${typeOf(value)}`),
    `value: ${type ?? typeOf(passes ?? fails)} ${print(directive)}`,
  ];
}

/** The input object that passes or that fails, as a GraphQL literal. */
export function exampleInput(definition: Definition, outcome: 'passes' | 'fails'): string {
  const example = exampleOf(definition);
  const literal = literalOf({ ...example.siblings, value: example[outcome] });
  if (!literal) throw new Error(`GraphQL cannot write the example of ${definition.name}.`);
  // A Cyrillic letter in a Latin word would look like no fault at all.
  return print(literal).replace(/\p{Script=Cyrillic}/gu, (letter) => `\\u0${letter.charCodeAt(0).toString(16)}`);
}

export function printExample(definition: Definition): string {
  if (changesArguments(definition)) {
    const { passes, becomes } = exampleOf(definition);
    return [...exampleFields(definition), `# ${JSON.stringify(passes)} becomes ${JSON.stringify(becomes)}`].join('\n');
  }
  const { stored } = exampleOf(definition);
  return [
    ...exampleFields(definition),
    ...(stored === undefined ? [] : [`# stored: ${JSON.stringify(stored)}`]),
    `# passes: ${exampleInput(definition, 'passes')}`,
    `# fails:  ${exampleInput(definition, 'fails')}`,
  ].join('\n');
}
