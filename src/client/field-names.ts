// The names that `toFieldErrors` gives, as types, so that a form library's `setError` takes them.

/** `items[2].name` as `items.2.name`. */
type Dotted<Path> = Path extends `${infer Start}[${infer Index}]${infer Rest}`
  ? `${Start}${Start extends '' ? '' : '.'}${Index}${Dotted<Rest>}`
  : Path & string;

type Segment<Key extends string, Style, Dot extends string> = Key extends '*'
  ? Segment<`${number}`, Style, Dot>
  : [Key, Style] extends [`${number}`, 'brackets']
    ? `[${Key}]`
    : `${Dot}${Key}`;

type Styled<Path, Style, Dot extends string = ''> = Path extends `${infer Key}.${infer Rest}`
  ? `${Segment<Key, Style, Dot>}${Styled<Rest, Style, '.'>}`
  : Segment<Path & string, Style, Dot>;

/** The literal paths of a generated violation union, without those for unknown keys and open-ended paths. */
type SpeltOut<Found> = Found extends { readonly propertyPath: infer Path extends string; readonly code: infer Code }
  ? Code extends 'NO_SUCH_FIELD'
    ? never
    : Path extends unknown
      ? `${Path}!` extends Path
        ? never
        : Path
      : never
  : never;

type Below<Path, Prefix> = Prefix extends '' ? Path : Path extends `${Dotted<Prefix>}.${infer Rest}` ? Rest : never;

type Option<Options, Key extends string, Default> = Key extends keyof Options ? NonNullable<Options[Key]> : Default;

type Names<Found, Options> = Options extends { readonly fields: readonly (infer Field extends string)[] }
  ? string extends Field
    ? string
    : Dotted<Field>
  : [SpeltOut<Found>] extends [never]
    ? string
    : 'rename' | 'fields' extends Exclude<'rename' | 'fields', keyof Options>
      ? string extends Option<Options, 'prefix', ''>
        ? string
        : Below<Dotted<SpeltOut<Found>>, Option<Options, 'prefix', ''>>
      : string;

/** A form field's name: one in the option `fields`, or else a path of a generated union. Otherwise any string. */
export type FieldName<Found, Options> =
  string extends Names<Found, Options>
    ? string
    : Option<Options, 'style', 'dots'> extends infer Style
      ? Style extends unknown
        ? Styled<Names<Found, Options>, Style>
        : never
      : never;
