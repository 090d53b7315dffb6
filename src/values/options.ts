// Converts a sibling field's value into the value of the option that refers to it.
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
    // An input-only scalar may throw in `serialize`.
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

/** The reader for an option that refers to a sibling of type `meaning`. The reader must not be given null. */
export function optionReader(spec: OptionSpec, meaning: Meaning, receives: Receives): Reader {
  if (spec.type === 'value')
    return readerOf(meaning, receives === 'comparable' ? receives : 'enumNames') ?? ((parsed): unknown => parsed);
  const [one, element] = [readerOfOne(spec, meaning, receives), readerOfOne(spec, meaning.element, receives)];
  return (parsed) => (Array.isArray(parsed) ? parsed.map((part) => element(part)) : one(parsed));
}
