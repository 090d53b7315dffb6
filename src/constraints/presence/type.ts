import type { Failure } from '../../core/check';
import { defineBuiltIn } from '../../core/define';
import { TYPE_MESSAGES } from '../../core/messages';
import { LIST, typeOf, typeSetOf, type ValueType } from '../../core/value-type';
import { isNumeral } from '../../values/decimal';
import { DECIMAL_NOTATION } from '../../values/numbers';

const TYPES = {
  string: ['string'],
  boolean: ['boolean'],
  bool: ['boolean'],
  integer: ['integer'],
  int: ['integer'],
  number: ['number'],
  // JavaScript cannot tell 1.0 from 1.
  float: ['number'],
  'finite-number': ['number'],
  numeric: ['number', 'bigint', 'string'],
  bigint: ['bigint'],
  date: ['date'],
  list: ['list'],
  object: ['object'],
  associative_array: ['object'],
  array: ['list', 'object'],
} as const;

type TypeName = keyof typeof TYPES;

const JSON_TYPES: Readonly<Record<ValueType, string>> = {
  string: 'string',
  boolean: 'boolean',
  integer: 'integer',
  number: 'number',
  bigint: 'integer',
  date: 'string',
  list: 'array',
  object: 'object',
};

function typesOf(names: readonly TypeName[] | undefined): ValueType[] | undefined {
  return names && [...new Set(names.flatMap((name) => TYPES[name]))];
}

function meetsFinerTest(value: unknown, name: TypeName): boolean {
  if (name === 'finite-number') return Number.isFinite(value);
  return name !== 'numeric' || typeof value !== 'string' || isNumeral(value);
}

function judge(value: unknown, type: readonly TypeName[]): Failure | undefined {
  const fits = type.some((name) => (typeSetOf(TYPES[name]) & typeOf(value)) !== 0 && meetsFinerTest(value, name));
  return fits ? undefined : { code: 'INVALID_TYPE', params: { type } };
}

export const type = /* @__PURE__ */ defineBuiltIn({
  name: 'type',
  description: 'Narrows the types that a value may have, or sets the message for a wrong type.',
  example: { type: 'JSON', options: { type: 'integer' }, passes: 1, fails: 1.5 },
  declaresType: true,
  receives: 'enumNames',
  notation: ({ type }: { type?: TypeName[] }) =>
    type?.includes('numeric') && !type.includes('string') ? DECIMAL_NOTATION : undefined,
  options: {
    type: {
      type: 'string',
      list: true,
      fixed: true,
      oneOf: /* @__PURE__ */ Object.keys(TYPES) as TypeName[],
      description:
        'The accepted types. `numeric` also takes a decimal string, and `array` a list or an object. Leave it out to set only the message or the code.',
    },
  },
  defaultOption: 'type',
  // Without the option `type`, the rule accepts every type.
  appliesTo: ({ type }) => typesOf(type) as ValueType[],
  perElement: ({ type }) => (typeSetOf(typesOf(type)) & LIST) === 0,
  messages: TYPE_MESSAGES,
  describe: ({ type }) => (type ? `Of type ${type.join(' or ')}.` : 'Of a type that its other rules can check.'),
  verify: ({ type }) => (type?.length === 0 ? { cause: 'It names no type.', mend: 'Name one in "type".' } : undefined),
  jsonSchema({ type }) {
    const types = typesOf(type);
    // JSON has no date or bigint, so each scalar chooses its own representation.
    if (!types || types.includes('date') || type?.includes('bigint')) return undefined;
    return { anyOf: [...new Set(types.map((one) => JSON_TYPES[one])), 'null'].map((one) => ({ type: one })) };
  },
  passesIfPresent: ({ type = [] }: { type?: TypeName[] }) =>
    !type.includes('numeric') && !type.includes('finite-number'),
  check: (value, { type }) => type && judge(value, type),
});
