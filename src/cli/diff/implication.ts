import { isBuiltIn } from '../../constraints/catalogue';
import { timeOf } from '../../constraints/comparison/dates';
import type { BoundRule } from '../../core/rule';
import { fingerprint, type Demand } from './demands';

/** Whether all that passes the one passes the other. Undefined if that cannot be decided. */
type Answer = boolean | undefined;

/** A limit on a number, turned so that a greater `bound` is tighter. */
interface Limit {
  readonly side: 1 | -1;
  readonly bound: unknown;
  readonly open?: boolean;
}

const ORDERINGS: Readonly<Record<string, Omit<Limit, 'bound'>>> = {
  greaterThan: { side: 1, open: true },
  greaterThanOrEqual: { side: 1 },
  lessThan: { side: -1, open: true },
  lessThanOrEqual: { side: -1 },
  positive: { side: 1, open: true },
  positiveOrZero: { side: 1 },
  negative: { side: -1, open: true },
  negativeOrZero: { side: -1 },
};
const ALLOWED_LISTS = ['choices', 'protocols', 'versions', 'countries', 'schemes'];

function numericLimits({ definition, options, refs }: BoundRule): Limit[] | undefined {
  const ordering = ORDERINGS[definition.name];
  if (!isBuiltIn(definition) || refs.size > 0 || !(ordering ?? definition.name === 'range')) return undefined;
  const both: Limit[] = [
    { side: 1, bound: options.min },
    { side: -1, bound: options.max },
  ];
  const limits = ordering
    ? [{ ...ordering, bound: options.value ?? 0 }]
    : both.filter(({ bound }) => bound !== undefined);
  return limits.every(({ bound }) => typeof bound === 'number') ? limits : undefined;
}

function covers(old: Limit, next: Limit): boolean {
  const room = ((old.bound as number) - (next.bound as number)) * next.side;
  return old.side === next.side && (room > 0 || (room === 0 && (old.open === true || !next.open)));
}

function optionLoosens(rule: BoundRule, name: string, old: unknown, next: unknown): Answer {
  if (fingerprint(old) === fingerprint(next)) return true;
  if (name.startsWith('allow') && typeof next === 'boolean') return next;
  const side = name === 'value' ? ORDERINGS[rule.definition.name]?.side : { min: 1, max: -1 }[name.slice(0, 3)];
  if (side !== undefined) {
    if (next === undefined || old === undefined) return next === undefined;
    const room = typeof old === 'number' && typeof next === 'number' ? old - next : timeOf(old) - timeOf(next);
    return Number.isNaN(room) ? undefined : room * side >= 0;
  }
  if (!ALLOWED_LISTS.includes(name) || !Array.isArray(old) || !Array.isArray(next)) return undefined;
  const [fewer, more] = (rule.options.match === false ? [next, old] : [old, next]) as [unknown[], unknown[]];
  return fewer.every((one) => more.map(fingerprint).includes(fingerprint(one)));
}

function ruleImplies(old: BoundRule, next: BoundRule): Answer {
  const { definition } = next;
  if (old.definition !== definition || !isBuiltIn(definition)) return undefined;
  if (old.children.length + next.children.length > 0 || fingerprint(old.refs) !== fingerprint(next.refs))
    return undefined;
  const answers = Object.keys(definition.options).map((name) =>
    optionLoosens(next, name, old.options[name], next.options[name]),
  );
  return answers.includes(undefined) ? undefined : answers.every(Boolean);
}

/** The demands that judge the same value whenever `demand` does. */
export function alongside(demands: readonly Demand[], { depth, guards }: Demand): Demand[] {
  return demands.filter((one) => one.depth === depth && one.guards.every((guard) => guards.includes(guard)));
}

/** Whether the old demands together imply the new one. False where an old one of its kind is known to be looser. */
export function implies(demands: readonly Demand[], next: Demand): Answer {
  const old = alongside(demands, next);
  if (old.some(({ key }) => key === next.key)) return true;
  const limits = numericLimits(next.rule);
  const oldLimits = old.flatMap(({ rule }) => numericLimits(rule) ?? []);
  if (limits && oldLimits.length > 0) return limits.every((limit) => oldLimits.some((one) => covers(one, limit)));
  const answers = old.map(({ rule }) => ruleImplies(rule, next.rule));
  return answers.includes(true) || (answers.includes(false) ? false : undefined);
}
