import { defineBuiltIn, type Constraint } from '../../core/definition';
import { isDate } from '../../core/value-type';
import { timeOf } from './dates';
import { byValue, createIdentifier, isObject } from './identify';
import { jsonEnum } from './json-enum';

const OPTIONS = { value: { type: 'value', required: true, description: 'What to compare with.' } } as const;

function areIdentical(one: unknown, other: unknown, normalise?: typeof byValue): boolean {
  if (!isObject(one) || !isObject(other)) return one === other;
  const identify = createIdentifier(normalise);
  return identify(one) === identify(other);
}

function areEqual(one: unknown, other: unknown): boolean {
  if (isDate(one) || isDate(other)) return timeOf(one) === timeOf(other);
  return areIdentical(byValue(one), byValue(other), byValue);
}

interface Equality {
  readonly name: string;
  readonly description: string;
  readonly code: string;
  readonly same: (one: unknown, other: unknown) => boolean;
  readonly match: boolean;
}

function equality({ name, description, code, same, match }: Equality): Constraint<typeof OPTIONS> {
  const words = match ? 'Must match' : 'Must differ from';
  return defineBuiltIn({
    name,
    description,
    options: OPTIONS,
    defaultOption: 'value',
    comparesWith: ({ value }) => [value ?? []].flat(Infinity),
    // A list is compared with the whole list.
    perElement: ({ value }) => !Array.isArray(value),
    messages: { [code]: `${words} {value}.` },
    describe: ({ value }, { show }) => `${words} ${show(value)}.`,
    // A date has many spellings, all of which a scalar may turn into an equal Date.
    jsonSchema: ({ value }) => (Number.isNaN(timeOf(value)) ? jsonEnum([value], match) : undefined),
    check: (given, { value }) => (same(given, value) === match ? undefined : { code, params: { value } }),
  });
}

export const equalTo = /* @__PURE__ */ equality({
  name: 'equalTo',
  description: 'Requires equal data. A number equals its bigint, and a Date its ISO string; nothing else is converted.',
  code: 'NOT_EQUAL',
  same: areEqual,
  match: true,
});

export const notEqualTo = /* @__PURE__ */ equality({
  name: 'notEqualTo',
  description: 'Refuses what `equalTo` accepts.',
  code: 'IS_EQUAL',
  same: areEqual,
  match: false,
});

export const identicalTo = /* @__PURE__ */ equality({
  name: 'identicalTo',
  description: 'Requires equal data of the same type.',
  code: 'NOT_IDENTICAL',
  same: areIdentical,
  match: true,
});

export const notIdenticalTo = /* @__PURE__ */ equality({
  name: 'notIdenticalTo',
  description: 'Refuses what `identicalTo` accepts.',
  code: 'IS_IDENTICAL',
  same: areIdentical,
  match: false,
});
