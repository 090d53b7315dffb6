import type { BoundRule } from '../../core/definition';
import { notationOf } from '../../core/notation';
import { awaitedPaths, changesArguments, everyRule, expandCompounds, isDeferred, optionsOfType } from '../../core/rule';
import { mergeCascades } from './cascade';
import { atElements, type PlanningContext } from './context';
import { inOrder, onElements, together, type Plan, type RulePlanner } from './plan';
import { prepareAhead } from './prepare';
import { takesPart } from './scope';
import { shortcutOf } from './shortcut';
import { boundedReadsOf } from './size-bounds';
import { behindTypeTests, onlyWordsTypes, reachesElements } from './type-tests';

/** How a constraint that arranges other rules is planned. */
export type PlanComposite<Rule = BoundRule> = (
  rule: Rule,
  context: PlanningContext,
  planner: RulePlanner,
) => Plan | undefined;

/** Plans the rules on one value. They share one type test. */
export function planRules(
  declared: readonly BoundRule[],
  outer: PlanningContext,
  planner: RulePlanner,
): Plan | undefined {
  if (declared.length === 0) return undefined;
  const { scope } = outer;
  const rules = mergeCascades(
    expandCompounds(declared).filter((rule) => !changesArguments(rule.definition) && takesPart(rule, scope)),
    outer,
  );
  if (rules.length === 0) return undefined;
  const meaning = outer.meaning.withNotation(notationOf(rules));
  const typeWording = rules.find(onlyWordsTypes) ?? outer.typeWording;
  const context =
    meaning === outer.meaning && typeWording === outer.typeWording ? outer : { ...outer, meaning, typeWording };
  // A warning tests the type for itself, so that a wrong type is only a warning too.
  const onValue = rules.filter((rule) => !reachesElements(rule, context.shape) && (outer.isAdvisory ?? !rule.severity));
  return behindTypeTests(onValue, context, (narrowed) => {
    // A stored value replaces an unsent one only after the shared type test, so in an update each rule tests again.
    const plan = (some: readonly BoundRule[]): (Plan | undefined)[] =>
      some.map((rule) => planRule(rule, context.wrap ? context : narrowed, planner));
    if (!scope.bail) return together(plan(rules));
    // Lookups go last, so that they get no malformed value. A cascade is not one of the field's rules, and always runs.
    const cascades = rules.filter(({ definition }) => definition.cascades);
    const late = rules.filter((rule) => everyRule([rule]).some(isDeferred));
    const early = rules.filter((rule) => !cascades.includes(rule) && !late.includes(rule));
    return together([inOrder(plan([...early, ...late])), ...plan(cascades)]);
  });
}

function planRule(rule: BoundRule, outer: PlanningContext, planner: RulePlanner): Plan | undefined {
  if (rule.severity && !outer.isAdvisory) {
    const inner = planRule(rule, { ...outer, isAdvisory: true }, planner);
    return inner && { kind: 'advisory', rule, inner };
  }
  const { wrap } = outer;
  const context = wrap ? { ...outer, wrap: undefined } : outer;
  const own = rule.refs.size > 0 ? planReferring(rule, context, planner) : planWithOptions(rule, context, planner);
  if (!own) return undefined;
  const paths = awaitedPaths(rule);
  const waiting: Plan = paths.length > 0 ? { kind: 'afterSiblings', paths, inner: own } : own;
  const inner = wrap ? wrap(waiting, rule) : waiting;
  if (!inner) return undefined;
  const reads = boundedReadsOf(rule, context.isElement || reachesElements(rule, context.shape), planner.model);
  return { kind: 'rule', rule, inner, sharedReads: reads.length > 0 ? reads : undefined };
}

function planReferring(rule: BoundRule, outer: PlanningContext, planner: RulePlanner): Plan {
  const context = { ...outer, referenced: rule.refs };
  const outline = planWithOptions(rule, context, planner);
  return { kind: 'referring', rule, context, outline, shortcut: shortcutOf(rule, context) };
}

/** Plans a rule with its options as they are. For a rule with references, that is once they are filled in. */
export function planWithOptions(rule: BoundRule, context: PlanningContext, planner: RulePlanner): Plan | undefined {
  if (reachesElements(rule, context.shape)) return onElements(planWithOptions(rule, atElements(context), planner));
  const plan = (rule.definition.plan as PlanComposite | undefined) ?? planCheck;
  return behindTypeTests([rule], context, (narrowed) => plan(rule, narrowed, planner));
}

function planCheck(declared: BoundRule, context: PlanningContext, planner: RulePlanner): Plan {
  const rule = planner.checkedAs?.(declared) ?? declared;
  const { definition } = rule;
  const lacksOptions = rule.refs.size > 0 && !rule.isResolved;
  const mayBeAbsent = context.mayBeAbsent || rule.isPartial;
  return {
    kind: 'check',
    rule,
    context,
    preparedAhead: lacksOptions ? undefined : prepareAhead(rule, context),
    skips: !definition.checksNull ? 'nullAndAbsent' : mayBeAbsent ? 'absent' : 'nothing',
    // A rule that names its fields has already waited for them, so the rest of the contents need not be valid.
    deferredUntil: !isDeferred(rule) ? undefined : optionsOfType(rule, 'field').length > 0 ? 'value' : 'contents',
    shortcut: lacksOptions ? undefined : shortcutOf(rule, context),
  };
}
