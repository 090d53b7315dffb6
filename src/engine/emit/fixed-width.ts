import { RegExpParser, type AST } from '@eslint-community/regexpp';

/** Beyond this width, V8's own matcher is as fast. Below it, entering that matcher is most of the cost. */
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

/**
 * For the pattern of a short code, such as `^[A-Z]{2}\d{4}$`, the ASCII characters that match at each position.
 * A text that fits the tables surely matches. One that does not is left to the pattern.
 */
export function fixedWidthTables({ source, flags }: RegExp): Uint8Array[] | undefined {
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  const [first, ...others] = new RegExpParser().parsePattern(source, 0, source.length, mode).alternatives;
  const elements = first?.elements ?? [];
  if (others.length > 0 || elements[0]?.raw !== '^' || elements.at(-1)?.raw !== '$') return undefined;
  const tables: Uint8Array[] = [];
  for (const element of elements.slice(1, -1)) {
    const { element: atom, min, max } = element.type === 'Quantifier' ? element : { element, min: 1, max: 1 };
    const table = min === max && tables.length + min <= WIDEST ? tableOf(atom, flags) : undefined;
    if (!table) return undefined;
    tables.push(...Array<Uint8Array>(min).fill(table));
  }
  return tables;
}
