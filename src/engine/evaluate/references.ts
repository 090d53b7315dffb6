import { normaliseOption, suitsOption, typesOfOption, type OptionSpec } from '../../core/option';
import { parsePath, readPath } from '../../core/path';
import type { Reference } from '../../core/reference';
import { receivesOf } from '../../core/rule';
import { withoutInterpretation } from '../../values/interpreted';
import { optionReader } from '../../values/options';
import type { ReferringPlan } from '../plan/plan';
import { BUILT_IN_RULE } from '../run/built-in-rule';
import { atOwner, below, type Item } from '../run/outcome';
import type { Owner } from '../run/owner';
import type { Run } from '../run/run';
import { afterShortcut } from './check';
import { passAll, wrongType, type Evaluate, type Evaluation } from './evaluate';

interface ReferencedOption {
  /** Undefined for null and for an absent value. */
  readonly value: unknown;
  /** Set for a stored value, which no violation may show. */
  readonly isWithheld?: boolean;
  /** Reports, at the path of the referenced value, that the option cannot take that value. */
  readonly blame: (items: () => Item[], run: Run) => Item[];
}

/** Returns the reader of one reference. The reader returns undefined if the rule must be skipped. */
export type OptionSource = (
  reference: Reference,
  spec: OptionSpec,
  plan: ReferringPlan,
) => (owner: Owner, run: Run) => ReferencedOption | undefined;

const fromSibling: OptionSource = (reference, spec, { rule, context }) => {
  const path = parsePath(reference.path);
  const read = optionReader(spec, context.ownerMeaning.at(path), receivesOf(rule));
  const blame: ReferencedOption['blame'] = (items, run) => atOwner(below(path, items()), run);
  return ({ object }) => {
    const sibling = readPath(object, path);
    return { value: sibling === null || sibling === undefined ? undefined : read(sibling), blame };
  };
};

/**
 * Reports a referenced value that the option cannot take. Skipping the rule instead would let a client switch it off.
 */
function refusal(spec: OptionSpec, given: unknown, run: Run): Item[] {
  const types = typesOfOption(spec);
  return !types || suitsOption({ type: spec.type, list: spec.list }, given)
    ? [run.issue(BUILT_IN_RULE, { code: 'NO_SUCH_CHOICE' }, given)]
    : wrongType(types, given, run);
}

/** Plans a rule for the options that its references have in one object. */
export type Resolver = (owner: Owner, run: Run) => Evaluate;

export function resolverOf(plan: ReferringPlan, evaluation: Evaluation, source = fromSibling): Resolver {
  const { rule, context } = plan;
  const references = [...rule.refs].map(([name, reference]) => {
    const spec = rule.definition.options[name] as OptionSpec;
    return { name, spec, read: source(reference, spec, plan) };
  });

  return (owner, run) => {
    const options = { ...rule.options };
    let withheld: string[] | undefined;
    for (const { name, spec, read } of references) {
      const found = read(owner, run);
      const given = found?.value ?? spec.default;
      if (!found || (given === undefined && spec.required)) return passAll;
      if (given === undefined) continue;
      options[name] = normaliseOption(spec, given);
      const plain = withoutInterpretation(options[name]);
      if (!suitsOption(spec, plain)) return (_value, _owner, at) => found.blame(() => refusal(spec, plain, at), at);
      if (found.isWithheld) (withheld ??= []).push(name);
    }
    return evaluation.of(evaluation.planner.resolved({ ...rule, options, isResolved: true, withheld }, context));
  };
}

export function evaluateReferring(
  plan: ReferringPlan,
  evaluation: Evaluation,
  resolve = resolverOf(plan, evaluation),
): Evaluate {
  const resolving: Evaluate = (value, owner, run, depth) => {
    // Resolved once for all elements of a list, which would otherwise each read a referenced list again.
    const evaluate = plan.context.isElement ? owner.memo(plan, () => resolve(owner, run)) : resolve(owner, run);
    return evaluate(value, owner, run, depth);
  };
  return afterShortcut(plan.shortcut, resolving, true);
}
