import type { DateReading } from '../core/meaning';
import { isDate } from '../core/value-type';
import { Aliases, DateText, Numeral } from './interpreted';

/**
 * The ways in which the values seen so far let a text equal something that is spelt otherwise. Loose keys merge no
 * more than these, or a client could fill one bucket with IDs such as "1", "01" and "1.0".
 */
export class Spellings {
  hasNumerals = false;
  hasDates = false;
  readonly dateFormats = new Set<(text: string) => DateReading>();
  /** From each name of an enum value to its first. */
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
