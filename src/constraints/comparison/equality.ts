import { defineBuiltIn, type Constraint } from '../../core/define';
import type { Example } from '../../core/definition';
import { isContainer } from '../../values/content';
import { identical } from '../../values/equal';
import { equalInZone, type Zone } from '../../values/local-times';
import { Members } from '../../values/membership';
import { constantFor } from '../../values/read';
import { timeOf } from '../../values/time';
import { jsonEnum } from './json-enum';

const OPTIONS = { value: { type: 'value', required: true, description: 'What to compare with.' } } as const;

interface Equality {
  readonly name: string;
  readonly example: Example;
  readonly description: string;
  readonly code: string;
  readonly same: (one: unknown, other: unknown, zone: Zone) => boolean;
  readonly match: boolean;
}

function equality({ name, example, description, code, same, match }: Equality): Constraint<typeof OPTIONS> {
  const words = match ? 'Must match' : 'Must differ from';
  return defineBuiltIn({
    name,
    description,
    example,
    options: OPTIONS,
    defaultOption: 'value',
    receives: 'comparable',
    comparesWith: ({ value }: { value: unknown }) => ({ values: [value], refuses: !match }),
    // A list is compared with the whole list.
    perElement: ({ value }) => !Array.isArray(value),
    messages: { [code]: `${words} {value}.`, [`${code}:field`]: `The two entries must ${match ? 'match' : 'differ'}.` },
    describe: ({ value }, { show }) => `${words} ${show(value)}.`,
    // A date gets no `enum`: it has many spellings, all of which a scalar may turn into an equal Date.
    jsonSchema: ({ value }, location) => (Number.isNaN(timeOf(value)) ? jsonEnum([value], match, location) : undefined),
    prepare({ value }, { meaning, referenced }) {
      const other = referenced ? value : constantFor(value, meaning);
      // Indexes a referenced object once, since a client may send a large one and many elements to compare with it.
      const large = referenced && isContainer(other) ? new Members([other]) : undefined;
      return { other, large, failure: { code, params: { value } } };
    },
    check: (given, { other, large, failure }, tools) =>
      (large?.has(given) !== false && same(given, other, tools)) === match ? undefined : failure,
  });
}

export const equalTo = /* @__PURE__ */ equality({
  name: 'equalTo',
  description: 'Requires equal data. A number equals its bigint, and a Date its ISO string; nothing else is converted.',
  example: { options: { refs: { value: 'password' } }, siblings: { password: 'a' }, passes: 'a', fails: 'b' },
  code: 'NOT_EQUAL',
  same: equalInZone,
  match: true,
});

export const notEqualTo = /* @__PURE__ */ equality({
  name: 'notEqualTo',
  description: 'Refuses what `equalTo` accepts.',
  example: { options: { value: 'admin' }, passes: 'kim', fails: 'admin' },
  code: 'IS_EQUAL',
  same: equalInZone,
  match: false,
});

export const identicalTo = /* @__PURE__ */ equality({
  name: 'identicalTo',
  description: 'Requires equal data of the same type.',
  example: { type: 'JSON', options: { value: 1 }, passes: 1, fails: '1' },
  code: 'NOT_IDENTICAL',
  same: identical,
  match: true,
});

export const notIdenticalTo = /* @__PURE__ */ equality({
  name: 'notIdenticalTo',
  description: 'Refuses what `identicalTo` accepts.',
  example: { type: 'JSON', options: { value: 1 }, passes: '1', fails: 1 },
  code: 'IS_IDENTICAL',
  same: identical,
  match: false,
});
