import { RegExpParser, type AST } from '@eslint-community/regexpp';

/**
 * The longest match that tables check. Beyond it V8's RegExp is as fast; below it, calling the RegExp is most of the
 * cost.
 */
const WIDEST = 24;
const ASCII = 128;

function tableOf(element: AST.Element, flags: string): Uint8Array | undefined {
  const table = (accepts: (unit: number) => boolean): Uint8Array =>
    Uint8Array.from({ length: ASCII }, (_, unit) => Number(accepts(unit)));
  if (element.type === 'Character') return table((unit) => unit === element.value);
  if (element.type !== 'CharacterClass' && element.type !== 'CharacterSet') return undefined;
  const alone = new RegExp(`^${element.raw}$`, flags);
  return table((unit) => alone.test(String.fromCharCode(unit)));
}

export interface CharacterTables {
  readonly start: readonly Uint8Array[];
  /** Set if the pattern ends in a class that repeats a varying number of times. */
  readonly tail?: { readonly table: Uint8Array; readonly min: number; readonly max: number };
}

export function endsInTable(text: string, from: number, table: Uint8Array): boolean {
  for (let index = from; index < text.length; index++) if (table[text.charCodeAt(index)] !== 1) return false;
  return true;
}

/**
 * For the pattern of a short code, such as `^[A-Z]{2}\d{4,8}$`, the ASCII characters that match at each position.
 * A text that fits the tables surely matches. One that does not is left to the pattern.
 */
export function characterTables({ source, flags }: RegExp): CharacterTables | undefined {
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  const [first, ...others] = new RegExpParser().parsePattern(source, 0, source.length, mode).alternatives;
  const elements = first?.elements ?? [];
  if (others.length > 0 || elements[0]?.raw !== '^' || elements.at(-1)?.raw !== '$') return undefined;
  const tables: Uint8Array[] = [];
  for (const element of elements.slice(1, -1)) {
    const { element: atom, min, max } = element.type === 'Quantifier' ? element : { element, min: 1, max: 1 };
    const table = tables.length + min <= WIDEST ? tableOf(atom, flags) : undefined;
    if (!table) return undefined;
    if (min !== max)
      return element === elements.at(-2)
        ? { start: tables, tail: { table, min, max: Math.min(max, WIDEST - tables.length) } }
        : undefined;
    tables.push(...Array<Uint8Array>(min).fill(table));
  }
  return { start: tables };
}
