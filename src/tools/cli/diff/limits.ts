import type { Limit } from '../../../core/definition';
import { Reference } from '../../../core/reference';
import { optionsWithReferences } from '../../../core/rule';
import { typesOfShape } from '../../../core/shape';
import { INTEGER } from '../../../core/value-type';
import { distanceBetweenBounds, scaleOfBounds, type Scale } from '../../../values/bounds';
import { toNumber, type Numeric } from '../../../values/numbers';
import { holds } from '../../../values/order';
import { every, some, type Answer } from './answer';
import type { Demand } from './demands';
import { fingerprint, readingOf } from './fingerprint';

/** A rule that consists of limits. */
export interface Limits {
  readonly limits: readonly Limit[];
  /** Undefined if all its bounds come from siblings. */
  readonly scale: Scale | undefined;
  /** Two limits are comparable only if their axes match. */
  readonly axis: string;
}

/** Makes a limit on integers inclusive: "above 0" becomes "at least 1". */
function closed(limit: Limit): Limit {
  const { measure, relation, bound } = limit;
  if (bound instanceof Reference) return limit;
  const side = relation.startsWith('>') ? 1 : -1;
  const turned = toNumber(bound as Numeric) * side;
  const whole = relation.length === 1 ? Math.floor(turned) + 1 : Math.ceil(turned);
  return { measure, relation: side > 0 ? '>=' : '<=', bound: whole * side };
}

export function limitsOf({ rule, meaning, reading }: Demand): Limits | undefined {
  const limits = rule.definition.limits?.(optionsWithReferences(rule));
  if (!limits?.[0]) return undefined;
  const written = limits.flatMap(({ bound }) => (bound instanceof Reference ? [] : [bound]));
  const scale = scaleOfBounds(written, meaning);
  const isNumber = scale === 'number';
  // A numeric bound compares text as a number whatever the field's notation, so the notation is left out of the axis.
  const needsNoNotation = isNumber && rule.refs.size === 0;
  return {
    limits: isNumber && typesOfShape(meaning.shape) === INTEGER ? limits.map(closed) : limits,
    scale,
    axis: fingerprint([limits[0].measure, scale, rule.refs, needsNoNotation ? readingOf(meaning, false) : reading]),
  };
}

/** Whether limits on one axis together imply the new ones. */
export function limitsImply(old: readonly Limits[], { limits, scale }: Limits, { meaning, timeZone }: Demand): Answer {
  const covers = (one: Limit, next: Limit): Answer => {
    if (one.relation[0] !== next.relation[0]) return false;
    const isSame = fingerprint(one.bound) === fingerprint(next.bound);
    const distances = isSame
      ? [0]
      : scale
        ? distanceBetweenBounds(one.bound, next.bound, scale, meaning, timeZone)
        : [NaN];
    if (distances.some(Number.isNaN)) return undefined;
    const isOpen = one.relation.length === 1;
    return distances.every((distance) => holds(next.relation, distance) || (isOpen && distance === 0));
  };
  const former = old.flatMap((one) => one.limits);
  const asksSomething = ({ measure, relation, bound }: Limit): boolean =>
    measure === 'value' || relation !== '>=' || bound !== 0;
  return every(limits.filter(asksSomething).map((next) => some(former.map((one) => covers(one, next)))));
}
