// Wrappers for text that its field's type or format makes a number, an ID, a date and so on. Each keeps the original
// text, for messages and for the rules on text.
import type { DateReading, TextOrder } from '../core/meaning';
import type { Showable } from '../core/template';

export abstract class Interpreted implements Showable {
  readonly isNumeral: boolean = false;

  constructor(readonly text: string) {}

  toJSON(): unknown {
    return this.text;
  }
}

/** Decimal text that counts as a number. */
export class Numeral extends Interpreted {
  override readonly isNumeral = true;
}

/** Text from a database that looks like a number. It is compared as a number, except with plain text. */
export class NumberColumn extends Numeral {
  readonly mayBeText = true;
}

/** An `ID`, which equals the integer or the object whose text it is. */
export class Id extends Interpreted {}

/** An enum value that has several names. */
export class Aliases extends Interpreted {
  constructor(readonly names: readonly string[]) {
    super(names[0] as string);
  }
}

/** Text in a format that has an order of its own. It is read as such only to be ordered. */
export class OrderedText extends Interpreted {
  constructor(
    text: string,
    readonly key: unknown,
    readonly order: TextOrder,
  ) {
    super(text);
  }
}

/** A date in a format of its own. */
export class DateText extends Interpreted {
  constructor(
    text: string,
    readonly reading: DateReading,
    /** Reads another text in the same format. */
    readonly read?: (text: string) => DateReading,
  ) {
    super(text);
  }
}

/** A `Date` with the text that its scalar writes for it, which may be only a day or only a time. */
export class ScalarDate extends DateText {
  override toJSON(): unknown {
    return new Date(this.reading.time).toJSON();
  }
}

/** The value as a rule on text sees it. */
export function withoutInterpretation(value: unknown): unknown {
  return value instanceof Interpreted ? value.text : value;
}
