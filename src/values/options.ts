// What a rule's option is when it comes from a sibling field.
import type { Receives } from '../core/definition';
import { Meaning } from '../core/meaning';
import type { OptionSpec } from '../core/option';
import { isDate } from '../core/value-type';
import { Numeral, ScalarDate, withoutInterpretation } from './interpreted';
import { toNumber } from './numbers';
import { interpret, primitiveOf, readerOf, type Reader } from './read';
import { inTextOrder, textOrderOf } from './text-order';

/** Gives a `Date` the text that its scalar writes for it. Any other value stays. */
export function asScalarDate(date: unknown, { shape, read }: Meaning): unknown {
  if (!isDate(date) || read) return date;
  try {
    const text = shape?.kind === 'scalar' ? shape.serialize?.(date) : undefined;
    return typeof text === 'string' ? new ScalarDate(text, { time: date.getTime(), isWholeDay: false }) : date;
  } catch {
    // A scalar for input alone need not be able to write a value.
    return date;
  }
}

function readerOfOne({ type }: OptionSpec, meaning: Meaning, receives: Receives): Reader {
  if (type === 'bound' && receives === 'comparable')
    return (parsed) => inTextOrder(asScalarDate(interpret(parsed, meaning), meaning), textOrderOf(meaning));
  if (type !== 'int' && type !== 'number') return (parsed) => primitiveOf(parsed, meaning);
  return (parsed) => {
    const value = interpret(parsed, meaning);
    return value instanceof Numeral ? toNumber(value) : withoutInterpretation(value);
  };
}

/** Takes a value that is not null, from a sibling with this meaning. */
export function optionReader(spec: OptionSpec, meaning: Meaning, receives: Receives): Reader {
  if (spec.type === 'value')
    return readerOf(meaning, receives === 'comparable' ? receives : 'enumNames') ?? ((parsed): unknown => parsed);
  const [one, element] = [readerOfOne(spec, meaning, receives), readerOfOne(spec, meaning.element, receives)];
  return (parsed) => (Array.isArray(parsed) ? parsed.map((part) => element(part)) : one(parsed));
}
