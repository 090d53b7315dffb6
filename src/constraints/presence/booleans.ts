import { defineBuiltIn, type Constraint, type NoOptions } from '../../core/define';

function exactly(name: string, expected: boolean, code: string, message: string): Constraint<NoOptions> {
  return defineBuiltIn({
    name,
    description: `Requires a boolean to be ${expected}. Null passes, as with other rules.`,
    example: { passes: expected, fails: !expected },
    appliesTo: 'boolean',
    messages: { [code]: message },
    describe: () => `Must be ${expected}.`,
    jsonSchema: () => ({ enum: [expected, null] }),
    check: (value) => (value === expected ? undefined : { code }),
  });
}

export const isTrue = /* @__PURE__ */ exactly('isTrue', true, 'NOT_TRUE', 'Confirm this to continue.');
export const isFalse = /* @__PURE__ */ exactly('isFalse', false, 'NOT_FALSE', 'Turn this off to continue.');
