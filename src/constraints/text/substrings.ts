import { defineBuiltIn, type Constraint } from '../../core/define';
import type { Example, JsonSchema } from '../../core/definition';
import { includesText } from '../../values/substring';

const OPTIONS = { value: { type: 'string', required: true, description: 'The text, in this letter case.' } } as const;

interface Substring {
  readonly name: string;
  readonly example: Example;
  readonly code: string;
  readonly words: string;
  readonly passes: (text: string, value: string) => boolean;
  readonly keywords: (escaped: string) => JsonSchema;
}

function substring({ name, example, code, words, passes, keywords }: Substring): Constraint<typeof OPTIONS> {
  return defineBuiltIn({
    name,
    description: `The text must ${words} another.`,
    example,
    appliesTo: 'string',
    options: OPTIONS,
    defaultOption: 'value',
    messages: { [code]: `Must ${words} "{value}".`, [`${code}:field`]: `Must ${words} the text of the other field.` },
    describe: ({ value }, { show }) => `Must ${words} ${show(value)}.`,
    verify: ({ value }) =>
      value === '' ? { cause: 'Every text holds the empty string.', mend: 'Give another "value".' } : undefined,
    // A pattern never matches half of a surrogate pair, though a string does.
    jsonSchema: ({ value }) =>
      /[\ud800-\udfff]/u.test(value) ? undefined : keywords(value.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')),
    check: (text, { value }) => (passes(text, value) ? undefined : { code, params: { value } }),
  });
}

export const startsWith = /* @__PURE__ */ substring({
  name: 'startsWith',
  example: { options: { value: 'SKU-' }, passes: 'SKU-1', fails: '1' },
  code: 'MISSING_PREFIX',
  words: 'start with',
  passes: (text, value) => text.startsWith(value),
  keywords: (escaped) => ({ pattern: `^${escaped}` }),
});

export const endsWith = /* @__PURE__ */ substring({
  name: 'endsWith',
  example: { options: { value: '.csv' }, passes: 'a.csv', fails: 'a.txt' },
  code: 'MISSING_SUFFIX',
  words: 'end with',
  passes: (text, value) => text.endsWith(value),
  keywords: (escaped) => ({ pattern: `${escaped}$` }),
});

export const contains = /* @__PURE__ */ substring({
  name: 'contains',
  example: { options: { value: '{name}' }, passes: 'Hi {name}', fails: 'Hi' },
  code: 'MISSING_TEXT',
  words: 'contain',
  passes: includesText,
  keywords: (pattern) => ({ pattern }),
});

export const notContains = /* @__PURE__ */ substring({
  name: 'notContains',
  example: { options: { value: ' ' }, passes: 'kim', fails: 'kim lee' },
  code: 'FORBIDDEN_TEXT',
  words: 'not contain',
  // A referenced field may be empty, and then there is nothing to keep out.
  passes: (text, value) => value === '' || !includesText(text, value),
  keywords: (pattern) => ({ not: { type: 'string', pattern } }),
});
