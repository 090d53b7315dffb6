import { LEAF_TYPES, LEAVES } from './leaves';
import type { Field, Rule, Schema, Type } from './schemas';

const entries = (object) =>
  Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${literal(value)}`)
    .join(', ');

const optionsOf = ({ name, id, options, groups }: Rule) =>
  entries({ ...options, groups, message: name === 'valid' ? undefined : id });

function literal(value) {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object') return JSON.stringify(value);
  return value.id ? `{ ${value.name}: { ${optionsOf(value)} } }` : `{ ${entries(value)} }`;
}

/** Each on a line of its own, by which `explain` names it. */
const directive = (name, options) => `\n    @${name}${options && `(${options})`}`;

function directivesOf({ rules, selection, sequence, provider, isOneOf }: Partial<Type>) {
  return [
    ...rules.map((rule) => directive(rule.name, optionsOf(rule))),
    selection && entries(selection) ? directive('validate', entries(selection)) : '',
    sequence ? directive('groupSequence', entries({ steps: sequence })) : '',
    provider ? directive('groupProvider', entries({ name: provider })) : '',
    isOneOf ? directive('oneOf', '') : '',
  ].join('');
}

function typeOf({ holds, lists, isRequired }: Field) {
  return '['.repeat(lists) + (LEAVES[holds]?.type ?? holds) + ']'.repeat(lists) + (isRequired ? '!' : '');
}

const defaultOf = ({ defaultValue }: Field) => (defaultValue === undefined ? '' : ` = ${literal(defaultValue)}`);

const transformsOf = ({ transforms = [] }: Field) => transforms.map((name) => directive(name, '')).join('');

const fieldsOf = ({ fields }: Type) =>
  fields
    .map(
      (field) => `\n  ${field.name}: ${typeOf(field)}${defaultOf(field)}${transformsOf(field)}${directivesOf(field)}`,
    )
    .join('');

const withoutRules = (type: Type): Type => ({
  ...type,
  fields: type.fields.map((field) => ({ ...field, rules: [], transforms: [], selection: undefined })),
});

function inputOf(type: Type) {
  const { name, inherits } = type;
  if (!inherits) return `input ${name}${directivesOf(type)} {${fieldsOf(type)}\n}`;
  return `input ${name}Source {${fieldsOf(type)}\n}
input ${name} @rulesOf(type: "${name}Source")${directivesOf(type)} {${fieldsOf(withoutRules(type))}\n}`;
}

function mutationOf(operation: Type) {
  const declared = `{ run(${fieldsOf(operation)}\n): Boolean${directivesOf(operation)}\n}`;
  if (!operation.inherits) return `type Mutation ${declared}`;
  return `interface Runner ${declared}
type Mutation implements Runner { run(${fieldsOf(withoutRules(operation))}\n): Boolean }`;
}

export function sdlOf({ types, operation }: Schema) {
  return [
    LEAF_TYPES,
    ...Object.values(types).map(inputOf),
    'type Query { inGroups(input: T0! @valid): Boolean @validate(provider: "atOnce") }',
    mutationOf(operation),
  ].join('\n');
}

export function operationOf({ operation: { fields } }: Schema) {
  const variables = fields.map((field) => `$${field.name}: ${typeOf(field)}${defaultOf(field)}`);
  return `mutation Run(${variables.join(', ')}) { run(${fields.map(({ name }) => `${name}: $${name}`).join(', ')}) }`;
}
