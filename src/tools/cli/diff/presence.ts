import { awaitedPaths, everyRule } from '../../../core/rule';
import { kindOf, type Demand } from './demands';

type Emptiness = 'absent' | 'null' | 'empty' | 'white space';

/** What a presence rule refuses. Undefined for other rules. */
export function refusedBy({ kind, rule }: Pick<Demand, 'kind' | 'rule'>): Emptiness[] | undefined {
  const { allowNull, allowAbsent, trim } = rule.options;
  if (rule.refs.size > 0) return undefined;
  if (kind === 'present') return ['absent'];
  if (kind !== 'notNull' && kind !== 'notBlank') return undefined;
  const refused: (Emptiness | false)[] = [
    !allowNull && !allowAbsent && 'absent',
    !allowNull && 'null',
    kind === 'notBlank' && 'empty',
    trim === true && 'white space',
  ];
  return refused.filter((one) => one !== false);
}

/** Whether a type with `!` meets it. */
export function asksOnlyForValue(demand: Demand): boolean {
  return demand.place === '' && refusedBy(demand)?.every((one) => one === 'absent' || one === 'null') === true;
}

/** Whether it refuses a request that leaves the field out. Undefined if it may. */
export function refusesAbsence(demand: Demand): boolean | undefined {
  if (demand.place !== '') return false;
  const refused = refusedBy(demand);
  if (refused) return refused.includes('absent');
  const mayRefuse = everyRule([demand.rule]).some(
    (rule) =>
      refusedBy({ kind: kindOf(rule), rule })?.includes('absent') ??
      (rule.definition.checksNull === true || rule.refs.size + awaitedPaths(rule).length > 0),
  );
  return mayRefuse && demand.kind !== 'collection' && demand.kind !== 'all' ? undefined : false;
}
