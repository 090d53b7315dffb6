import type { Constraint } from '../../core/define';
import type { Example } from '../../core/definition';
import { defineComposite } from '../../engine/composite';

type MemberOptions = {
  readonly constraints: { readonly type: 'constraints'; readonly default: readonly []; readonly description: string };
};

function defineMember(name: string, description: string, example: Example): Constraint<MemberOptions> {
  return defineComposite<MemberOptions>({
    name,
    description,
    example,
    onlyInside: 'collection',
    options: { constraints: { type: 'constraints', default: [], description: 'The rules for its value.' } },
    defaultOption: 'constraints',
    describe: ({ constraints }, { rules }) => rules(constraints),
    plan: ({ options }, context, planner) => planner.rules(options.constraints, context),
  });
}

export const required = /* @__PURE__ */ defineMember(
  'required',
  'Marks a key of a collection that must be there, as is the default.',
  { options: { constraints: [{ positive: {} }] }, passes: { age: 30 }, fails: {} },
);
export const optional = /* @__PURE__ */ defineMember('optional', 'Marks a key of a collection that may be missing.', {
  options: { constraints: [{ positive: {} }] },
  passes: {},
  fails: { age: 0 },
});
