import type { DateReading } from '../core/meaning';
import { isDate } from '../core/value-type';
import { Aliases, DateText, Numeral } from './interpreted';

/**
 * Records which kinds of values were seen that can equal differently spelt text. Loose keys normalise only for those
 * kinds, or a client could fill one bucket with IDs such as "1", "01" and "1.0".
 */
export class Spellings {
  hasNumerals = false;
  hasDates = false;
  readonly dateFormats = new Set<(text: string) => DateReading>();
  /** Maps each name of an enum value to the value's first name. */
  readonly enumNames = new Map<string, string>();

  /** Grows whenever loose keys may have changed. */
  get count(): number {
    return Number(this.hasNumerals) + Number(this.hasDates) + this.dateFormats.size + this.enumNames.size;
  }

  note(value: object): void {
    if (value instanceof Numeral) this.hasNumerals = true;
    if (value instanceof DateText || isDate(value)) this.hasDates = true;
    if (value instanceof DateText && value.read) this.dateFormats.add(value.read);
    if (value instanceof Aliases)
      for (const name of value.names) if (!this.enumNames.has(name)) this.enumNames.set(name, value.text);
  }
}
