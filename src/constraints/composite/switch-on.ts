import { parsePath } from '../../core/path';
import { shapeAt } from '../../core/shape';
import { suggestName } from '../../core/suggest';
import { defineComposite } from '../../engine/composite';
import { inBranch } from '../../engine/plan/context';

export const switchOn = defineComposite({
  name: 'switchOn',
  description: "Picks the rules for a value by a sibling's value. An unknown case is a violation on the sibling.",
  example: {
    options: { field: 'kind', cases: { MAIL: [{ email: {} }], WEB: [{ url: {} }] } },
    siblings: { kind: 'MAIL' },
    passes: 'kim@example.com',
    fails: 'https://example.com',
  },
  onObjects: true,
  options: {
    field: { type: 'field', required: true, description: 'The sibling whose value names the case.' },
    cases: { type: 'constraintMap', description: 'The rules for each case.' },
    registry: { type: 'registry', description: 'A name in `registries`: more cases, which other modules add.' },
  },
  messages: { NO_SUCH_CHOICE: 'Choose one of the allowed values.' },
  verify: ({ cases, registry }) =>
    registry || cases?.size
      ? undefined
      : { cause: 'switchOn has no cases.', mend: 'Give `cases`, `registry` or both.' },
  verifyLocation: ({ field, cases }: { field: string; cases?: Map<string, unknown> }, { ownerShape, fieldShapes }) => {
    const shape = shapeAt(ownerShape, parsePath(field), fieldShapes);
    if (shape?.kind !== 'enum') return undefined;
    const stray = [...(cases?.keys() ?? [])].find((name) => !shape.values.includes(name));
    return stray === undefined
      ? undefined
      : { cause: `The enum ${shape.name} has no value "${stray}".`, mend: suggestName(stray, shape.values) };
  },
  describe: ({ field, cases, registry }, { rules }) => {
    const listed = [...(cases ?? [])].map(([name, own]) => `If \`${field}\` is ${name}: ${rules(own) || 'Any value.'}`);
    return [...listed, ...(registry ? [`The server has rules for each value of \`${field}\`.`] : [])].join(' ');
  },
  plan: (rule, outer, planner) => {
    const { field, cases = new Map<string, []>(), registry } = rule.options;
    const context = inBranch(outer);
    const planned = new Map([...cases].map(([name, rules]) => [name, planner.rules(rules, context)]));
    return { kind: 'switch', rule, context, path: parsePath(field), cases: planned, registry };
  },
});
