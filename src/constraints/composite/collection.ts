import type { BoundRule } from '../../core/rule';
import { innermostShape } from '../../core/shape';
import { defineComposite } from '../../engine/composite';
import { tooDeep, type Step } from '../../engine/plan/node';
import { planRules } from '../../engine/plan/rules';
import { withShape } from '../../engine/plan/site';
import { join, prefix, type Outcome } from '../../engine/run/outcome';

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
  verifyPlace: (_options, { shape }) => {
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
  compose: (rule, site) => {
    const { fields, allowExtraFields, allowMissingFields } = rule.options;
    const members = [...fields].map(([key, rules]) => ({
      key,
      node: planRules(rules, withShape(site, undefined)),
      isRequired: isRequiredMember(rules, allowMissingFields),
    }));
    const run: Step = (value, parent, state, depth) => {
      if (value === null || value === undefined) return undefined;
      if (depth >= site.planner.limits.maxDepth) return tooDeep(state);
      const object = value as Record<string, unknown>;
      let outcome: Outcome;
      for (const { key, node, isRequired } of members) {
        const member = Object.hasOwn(object, key) ? object[key] : undefined;
        if (member === undefined && !isRequired) continue;
        const found =
          member === undefined
            ? [state.issue(rule, { code: 'MISSING_FIELD' }, undefined)]
            : node?.run(member, parent, state, depth + 1);
        if (found) outcome = join(outcome, prefix(found, 'key', key));
        if (state.stopped) return outcome;
      }
      for (const key of allowExtraFields ? [] : Object.keys(object)) {
        if (fields.has(key) || object[key] === undefined) continue;
        outcome = join(outcome, prefix([state.issue(rule, { code: 'NO_SUCH_FIELD' }, object[key])], 'key', key));
        if (state.stopped) break;
      }
      return outcome;
    };
    return { run };
  },
});
