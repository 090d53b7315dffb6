import { normaliseOption, suitsOption, typesOfOption, type OptionSpec } from '../../core/option';
import { parsePath, readPath, type Path } from '../../core/path';
import { receivesOf } from '../../core/rule';
import { withoutInterpretation } from '../../values/interpreted';
import { optionReader } from '../../values/options';
import type { ReferringPlan } from '../plan/plan';
import { BUILT_IN_RULE } from '../run/built-in-rule';
import { atOwner, below } from '../run/outcome';
import { afterShortcut } from './check';
import { passAll, wrongType, type Evaluate, type Evaluation } from './evaluate';

/** The client sent a bound that the option cannot take. Skipping the rule would let it switch the rule off. */
function refusing(spec: OptionSpec, path: Path, given: unknown): Evaluate {
  const types = typesOfOption(spec);
  const hasRightType = suitsOption({ type: spec.type, list: spec.list }, given);
  return (_value, _owner, run) => {
    const items =
      hasRightType || !types
        ? [run.issue(BUILT_IN_RULE, { code: 'NO_SUCH_CHOICE' }, given)]
        : wrongType(types, given, run);
    return atOwner(below(path, items), run);
  };
}

export function evaluateReferring(plan: ReferringPlan, evaluation: Evaluation): Evaluate {
  const { rule, context } = plan;
  const references = [...rule.refs].map(([name, reference]) => {
    const [path, spec] = [parsePath(reference.path), rule.definition.options[name] as OptionSpec];
    return { name, path, spec, read: optionReader(spec, context.ownerMeaning.at(path), receivesOf(rule)) };
  });

  function resolve(object: unknown): Evaluate {
    const options = { ...rule.options };
    for (const { name, path, spec, read } of references) {
      const sibling = readPath(object, path);
      const given = sibling === null || sibling === undefined ? spec.default : read(sibling);
      if (given === undefined && spec.required) return passAll;
      if (given === undefined) continue;
      options[name] = normaliseOption(spec, given);
      const plain = withoutInterpretation(options[name]);
      if (!suitsOption(spec, plain)) return refusing(spec, path, plain);
    }
    return evaluation.of(evaluation.planner.resolved({ ...rule, options, isResolved: true }, context));
  }

  const resolving: Evaluate = (value, owner, run, depth) => {
    // A referenced list would otherwise be read again for each element of this one.
    const evaluate = context.isElement ? owner.memo(plan, () => resolve(owner.object)) : resolve(owner.object);
    return evaluate(value, owner, run, depth);
  };
  return afterShortcut(plan.shortcut, resolving, true);
}
