import { parsePath } from '../../core/path';
import type { Rule } from '../../core/rule';
import { suggestName } from '../../core/suggest';
import { defineComposite } from '../../engine/composite';
import type { Node, Step } from '../../engine/plan/node';
import { siblingReader } from '../../engine/plan/references';
import { planRules } from '../../engine/plan/rules';
import { shapeAt } from '../../engine/plan/traits';
import { atOwner, below } from '../../engine/run/outcome';

export const switchOn = defineComposite({
  name: 'switchOn',
  description: "Picks the rules for a value by a sibling's value. An unknown case is a violation on the sibling.",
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
  verifyPlace: ({ field, cases }: { field: string; cases?: Map<string, unknown> }, { ownerShape, fieldShapes }) => {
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
  compose: (rule, site) => {
    const { field, cases = new Map<string, []>(), registry } = rule.options;
    const path = parsePath(field);
    const read = siblingReader(path, site);
    const inline = new Map([...cases].map(([name, rules]) => [name, planRules(rules, site)]));
    // A registry may grow after start-up, so its cases are planned when they are first met.
    const registered = new WeakMap<readonly Rule[], Node | undefined>();
    const run: Step = (value, parent, state, depth) => {
      const chosen = read(parent);
      if (chosen === null || chosen === undefined) return undefined;
      const name = typeof chosen === 'object' ? undefined : String(chosen as string);
      if (name !== undefined && inline.has(name)) return inline.get(name)?.run(value, parent, state, depth);
      const rules = name === undefined ? undefined : registry?.get(name);
      if (!rules) return atOwner(below(path, [state.issue(rule, { code: 'NO_SUCH_CHOICE' }, chosen)]));
      if (!registered.has(rules)) registered.set(rules, site.planner.late(rules, rule, site));
      return registered.get(rules)?.run(value, parent, state, depth);
    };
    return { run };
  },
});
