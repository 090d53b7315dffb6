import type { Path } from './path';
import type { Shape } from './shape';
import { ownEntry, STRING, type UserValue } from './value-type';

/** A text that was read as a date. */
export interface DateReading {
  /** Milliseconds since 1970, or NaN if the text is no date. */
  readonly time: number;
  readonly isWholeDay: boolean;
  /** Whether the text has a time but no offset. `time` then treats it as UTC. */
  readonly isLocal?: boolean;
}

/** The order of a format whose text sorts wrongly, as version 1.10.0 does beside 1.9.0. */
export interface TextOrder<Key = UserValue> {
  /** For messages, such as `a version`. */
  readonly name: string;
  /** Undefined for text that is not in the format. */
  readonly keyOf: (text: string) => Key | undefined;
  readonly compare: (one: Key, other: Key) => number;
}

/** The format of a field's text, which decides how it is compared. A date without `read` is in ISO 8601. */
export interface Notation {
  /** `ordered` changes only how the text is ordered, and not what it equals. */
  readonly kind: 'decimal' | 'date' | 'ordered';
  /** Set for a day without a time, in ISO 8601. */
  readonly isDay?: boolean;
  /** The layout that `read` reads. */
  readonly format?: string;
  readonly read?: (text: string) => DateReading;
  /** For ISO 8601 text with a time, in which one instant has many spellings. Undefined for other text. */
  readonly readInstant?: (text: string) => DateReading | undefined;
  readonly order?: TextOrder;
  /** Set if only some branches declare the format, so that the field may hold other text too. */
  readonly isConditional?: boolean;
}

export interface ScalarOptions {
  /** Converts a parsed value to the text, number or `Date` that rules check. */
  readonly read?: (parsed: UserValue) => unknown;
  /** Lets the scalar's own error message and code through when it refuses a value. Default: false. */
  readonly keepMessage?: boolean;
}

/** What the model knows about the types that a value may hold. */
export interface MeaningSource {
  readonly scalars?: Readonly<Record<string, ScalarOptions>>;
  readonly fieldMeanings: (typeName: string) => ReadonlyMap<string, Meaning> | undefined;
}

/** The type information for one input position. `src/values` uses it to read, compare and order values. */
export class Meaning {
  /** The scalar's `read` in the option `scalars`. */
  readonly read: ScalarOptions['read'];
  readonly notation: Notation | undefined;
  private ofElements: Meaning | undefined;

  constructor(
    readonly shape: Shape | undefined,
    readonly source?: MeaningSource,
    notation?: Notation,
    /** The type of the object, where there is no shape to name it. */
    readonly typeName = shape?.kind === 'object' ? shape.name : undefined,
  ) {
    // A notation applies only to text, so a scalar such as `Int` has none.
    this.notation = shape?.kind === 'scalar' && shape.types && !(shape.types & STRING) ? undefined : notation;
    this.read = shape?.kind === 'scalar' ? ownEntry(source?.scalars, shape.name)?.read : undefined;
  }

  get element(): Meaning {
    const { shape, source, notation, typeName } = this;
    return (this.ofElements ??= new Meaning(shape?.kind === 'list' ? shape.of : undefined, source, notation, typeName));
  }

  /** The type information of the innermost elements, through any depth of lists. */
  get innermost(): Meaning {
    return this.shape?.kind === 'list' ? this.element.innermost : this;
  }

  field(name: string): Meaning {
    return (
      (this.typeName === undefined ? undefined : this.source?.fieldMeanings(this.typeName)?.get(name)) ??
      UNKNOWN_MEANING
    );
  }

  at(path: Path): Meaning {
    return path.reduce<Meaning>((outer, key) => (typeof key === 'number' ? outer.element : outer.field(key)), this);
  }

  /** Applies a nested rule's notation, unless the field has its own unconditional decimal or date notation. */
  withNotation(notation: Notation | undefined): Meaning {
    const own = this.notation;
    const stays = !notation || notation === own || (own && own.kind !== 'ordered' && !own.isConditional);
    return stays ? this : new Meaning(this.shape, this.source, notation, this.typeName);
  }
}

export const UNKNOWN_MEANING: Meaning = /* @__PURE__ */ new Meaning(undefined);
