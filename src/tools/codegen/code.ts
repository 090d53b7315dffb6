import { isDate, isPlainObject } from '../../core/value-type';

/** A piece of TypeScript. Any other value is printed as data, so users' text cannot become code. */
export class Code {
  constructor(readonly text: string) {}
}

/** A call whose arguments are laid out like data. */
export class Call {
  readonly args: readonly unknown[];

  constructor(
    readonly callee: string,
    ...args: unknown[]
  ) {
    this.args = args.slice(0, args.findLastIndex((one) => one !== undefined) + 1);
  }
}

const WIDTH = 100;

/** A string literal that is also safe inside a script element. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[<\u2028\u2029]/g,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function printKey(key: string): string {
  // In an object literal, `__proto__` sets the prototype unless the key is computed.
  if (key === '__proto__') return `[${quote(key)}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? key : quote(key);
}

function layOut(open: string, items: readonly string[], close: string): string {
  const gap = open === '{' && items.length > 0 ? ' ' : '';
  const line = `${open}${gap}${items.join(', ')}${gap}${close}`;
  if (line.length <= WIDTH && !line.includes('\n')) return line;
  return `${open}\n${items.map((item) => `${indent(item)},\n`).join('')}${close}`;
}

export function indent(text: string): string {
  return text.replace(/^/gm, '  ');
}

/** Whether `printData` gives an equal value back. */
export function isData(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isData);
  if (isPlainObject(value)) return Object.values(value).every(isData);
  return value === null || isDate(value) || !['object', 'function', 'symbol'].includes(typeof value);
}

/** A copy of the data without this key, at any depth. */
export function withoutKey(data: unknown, key: string): unknown {
  if (Array.isArray(data)) return data.map((one) => withoutKey(one, key));
  if (!isPlainObject(data)) return data;
  const kept = Object.entries(data).filter(([name]) => name !== key);
  return Object.fromEntries(kept.map(([name, value]) => [name, withoutKey(value, key)]));
}

function printCall({ callee, args }: Call): string {
  const items = args.map(printData);
  const breaksOnlyAtEnd = items.at(-1)?.includes('\n') && !items.slice(0, -1).join().includes('\n');
  return callee + (items.length === 1 || breaksOnlyAtEnd ? `(${items.join(', ')})` : layOut('(', items, ')'));
}

export function printData(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (value instanceof Call) return printCall(value);
  if (value instanceof RegExp) return `new RegExp(${quote(value.source)}${value.flags && `, ${quote(value.flags)}`})`;
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `BigInt(${quote(String(value))})`;
  if (isDate(value)) return `new Date(${value.getTime()})`;
  if (Array.isArray(value)) return layOut('[', value.map(printData), ']');
  if (typeof value !== 'object' || value === null) return String(value as number);
  const entries = Object.entries(value).filter(([, entry]) => entry !== undefined);
  return layOut(
    '{',
    entries.map(([key, entry]) => `${printKey(key)}: ${printData(entry)}`),
    '}',
  );
}

/** The imports that the printed code turns out to need. */
export class Imports {
  private readonly names = new Map<string, Set<string>>();

  /** Imports a name, and returns its local name. */
  use(from: string, name: string, local = name): string {
    return this.add('import', from, name === local ? name : `${name} as ${local}`, local);
  }

  /** Imports a module as a namespace, and returns the namespace's name. */
  useAll(from: string, local: string): string {
    this.names.set(`import * as ${local} from ${quote(from)};`, new Set());
    return local;
  }

  useType(from: string, name: string): string {
    return this.add('import type', from, name, name);
  }

  print(): string {
    return [...this.names]
      .map(([form, names]) => form.replace('{}', () => layOut('{', [...names].sort(), '}')))
      .sort()
      .join('\n');
  }

  private add(keyword: string, from: string, specifier: string, local: string): string {
    const form = `${keyword} {} from ${quote(from)};`;
    this.names.set(form, (this.names.get(form) ?? new Set<string>()).add(specifier));
    return local;
  }
}
