import type { Demand } from './demands';

type Emptiness = 'absent' | 'null' | 'empty' | 'white space';

/** What a presence rule refuses. Undefined for other rules. */
export function refusedBy({ kind, rule, skips }: Demand): Emptiness[] | undefined {
  const { allowNull, allowAbsent, trim } = rule.options;
  if (rule.refs.size > 0 || (kind !== 'present' && kind !== 'notNull' && kind !== 'notBlank')) return undefined;
  const refused: (Emptiness | false)[] = [
    skips === 'nothing' && !allowNull && !allowAbsent && 'absent',
    kind !== 'present' && !allowNull && 'null',
    kind === 'notBlank' && 'empty',
    trim === true && 'white space',
  ];
  return refused.filter((one) => one !== false);
}

/** Whether the demand refuses only null or absence, so that a non-null type always meets it. */
export function asksOnlyForValue(demand: Demand): boolean {
  return demand.place === '' && refusedBy(demand)?.every((one) => one === 'absent' || one === 'null') === true;
}

/** Whether the demand refuses a request that leaves the field out. Undefined if that cannot be decided. */
export function refusesAbsence(demand: Demand): boolean | undefined {
  const { place, plan, rule, skips, branches } = demand;
  if (place !== '') return false;
  const refused = refusedBy(demand);
  if (refused) return refused.includes('absent');
  const inBranch = [...branches.values()].flat().some((one) => refusesAbsence(one) !== false);
  return skips === 'nothing' || rule.refs.size > 0 || plan.kind === 'switch' || inBranch ? undefined : false;
}
