import type { BoundRule } from '../../core/definition';
import { innermostShape } from '../../core/shape';
import { defineComposite } from '../../engine/composite';
import { atPart } from '../../engine/plan/context';

function presenceOf(rules: readonly BoundRule[]): string | undefined {
  return rules.find(({ definition }) => definition.onlyInside === 'collection')?.definition.name;
}

/** Whether the collection reports this field when it is missing. */
export function isRequiredMember(rules: readonly BoundRule[], allowMissingFields: boolean): boolean {
  return !allowMissingFields && presenceOf(rules) !== 'optional';
}

export const collection = defineComposite({
  name: 'collection',
  description: 'Describes the keys of a free-form JSON object.',
  example: { options: { fields: { age: [{ positive: {} }] } }, passes: { age: 30 }, fails: { age: 0 } },
  appliesTo: 'object',
  onObjects: false,
  nests: 'members',
  options: {
    fields: {
      type: 'constraintMap',
      required: true,
      description: 'The rules for each key. Wrap them in `optional` if it may be missing.',
    },
    allowExtraFields: { type: 'boolean', default: false, description: 'Accepts keys that `fields` does not list.' },
    allowMissingFields: { type: 'boolean', default: false, description: 'Accepts that any listed key is missing.' },
  },
  defaultOption: 'fields',
  messages: { MISSING_FIELD: 'This field is required.', NO_SUCH_FIELD: 'Remove this field.' },
  verifyLocation: (_options, { shape }) => {
    const innermost = shape && innermostShape(shape);
    return innermost?.kind === 'object'
      ? {
          cause: `collection is for free-form JSON, but this is ${innermost.name}.`,
          mend: 'Put the rules on the fields of that type.',
        }
      : undefined;
  },
  describe: ({ fields, allowExtraFields, allowMissingFields }, { rules }) => {
    const members = [...fields].map(([key, own]) => {
      const details = [isRequiredMember(own, allowMissingFields) ? 'Required.' : 'Optional.', rules(own)];
      return `\`${key}\` (${details.join(' ').trim()})`;
    });
    return `An object with ${members.join(', ') || 'no listed keys'}${allowExtraFields ? ', and any other keys' : ''}.`;
  },
  plan: (rule, context, planner) => {
    const { fields, allowExtraFields, allowMissingFields } = rule.options;
    const members = [...fields].map(([key, rules]) => {
      const isRequired = isRequiredMember(rules, allowMissingFields);
      return [key, { isRequired, plan: planner.rules(rules, atPart(context)) }] as const;
    });
    return { kind: 'collection', rule, members: new Map(members), allowsExtraFields: allowExtraFields };
  },
});
