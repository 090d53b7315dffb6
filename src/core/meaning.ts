import type { Path } from './path';
import type { Shape } from './shape';
import { ownEntry, type UserValue } from './value-type';

/** A text that was read as a date. */
export interface DateReading {
  /** Milliseconds since 1970, or NaN if the text is no date. */
  readonly time: number;
  readonly isWholeDay: boolean;
}

/** What the text in a field is. A date without `read` is in ISO 8601. */
export type Notation =
  { readonly kind: 'decimal' } | { readonly kind: 'date'; readonly read?: (text: string) => DateReading };

export interface ScalarOptions {
  /** Gives the text, number or `Date` that rules judge for a parsed value. */
  readonly read?: (parsed: UserValue) => unknown;
  /** Lets the scalar's own error message and code through when it refuses a value. Default: false. */
  readonly keepMessage?: boolean;
}

/** What the model knows about the types that a value may hold. */
export interface MeaningSource {
  readonly scalars?: Readonly<Record<string, ScalarOptions>>;
  readonly fieldMeanings: (typeName: string) => ReadonlyMap<string, Meaning> | undefined;
}

/** All that is declared about the values at one position. `src/values` reads, compares and orders them by it. */
export class Meaning {
  /** The scalar's `read` in the option `scalars`. */
  readonly read: ScalarOptions['read'];
  private ofElements: Meaning | undefined;

  constructor(
    readonly shape: Shape | undefined,
    private readonly source?: MeaningSource,
    readonly notation?: Notation,
    /** The type of the object, where there is no shape to name it. */
    private readonly typeName = shape?.kind === 'object' ? shape.name : undefined,
  ) {
    this.read = shape?.kind === 'scalar' ? ownEntry(source?.scalars, shape.name)?.read : undefined;
  }

  get element(): Meaning {
    const { shape, source, notation, typeName } = this;
    return (this.ofElements ??= new Meaning(shape?.kind === 'list' ? shape.of : undefined, source, notation, typeName));
  }

  /** Of the elements at the bottom of any lists. */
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

  /** The field's own notation wins over that of a rule inside a branch. */
  withNotation(notation: Notation | undefined): Meaning {
    return this.notation || !notation ? this : new Meaning(this.shape, this.source, notation, this.typeName);
  }
}

export const UNKNOWN_MEANING: Meaning = /* @__PURE__ */ new Meaning(undefined);
