// Keys for Maps and Sets, so that many values are compared in linear time.
import { isDate, isObject, isPlainObject } from '../core/value-type';
import { contentOf, isContainer } from './content';
import { exactNumber, isNumeral } from './decimal';
import { DateText, Id, withoutInterpretation } from './interpreted';
import { decimalOf, isNumeric } from './numbers';
import { jsonOf, unwrap } from './read';
import type { Spellings } from './spellings';
import { withoutCase } from './text';
import { timeOf } from './time';

type KeyMode =
  /** The same key only for values that are `equal`. Values from one position get the same key whenever they are. */
  | 'exact'
  /** Values that are `equal` share a key, but so may others. Exact keys must have recorded their `Spellings` first. */
  | 'loose'
  /** The same key only for values that nothing could tell apart, as a lookup needs. */
  | 'cautious';

/** The key of a list, an object, a date or a number that no double holds. */
interface Token {
  readonly id: number;
}

/** Gives values their keys. An instance remembers every object that it has seen, so it must not outlive one check. */
export class Keys {
  /** False once a non-JSON value was seen, since that may equal a value with a different exact key. */
  isPlain = true;
  /** False once a value was seen that may equal one with a different loose key. */
  isComplete = true;
  private readonly byContent = new Map<string, Token>();
  private readonly byValue = new Map<unknown, Token>();
  private nextId: number;

  /** With `base`, the new keys are comparable with those of `base`, which is not modified. */
  constructor(
    private readonly mode: KeyMode,
    private readonly base?: Keys,
    private readonly ignoresCase = false,
    private readonly spellings: Spellings | undefined = base?.spellings,
  ) {
    this.nextId = base?.nextId ?? 0;
  }

  of(value: unknown): unknown {
    if (typeof value !== 'object' && typeof value !== 'bigint' && this.mode !== 'loose' && !this.ignoresCase)
      return value;
    const inner = unwrap(value);
    return isContainer(inner) ? this.ofContainer(inner) : this.ofLeaf(inner);
  }

  private ofLeaf(value: unknown): unknown {
    const { mode, spellings } = this;
    if (mode === 'loose' && spellings) return this.looseKeyOf(value, spellings);
    if (isObject(value)) {
      this.isPlain = false;
      spellings?.note(value);
    }
    const time = isObject(value) ? timeOf(value) : NaN;
    return Number.isNaN(time)
      ? this.ofNumberOrText(value, mode === 'exact' && isNumeric(value))
      : this.intern(`time ${time}`);
  }

  private looseKeyOf(value: unknown, { hasDates, hasNumerals, dateFormats, enumNames }: Spellings): unknown {
    const plain = withoutInterpretation(value);
    const text = typeof plain === 'string' ? (enumNames.get(plain) ?? plain) : undefined;
    const inFormats = text === undefined ? [] : [...dateFormats].map((read) => read(text).time);
    const times = hasDates ? [timeOf(value), timeOf(text), ...inFormats].filter((one) => !Number.isNaN(one)) : [];
    // An ID equals the integer that is written like it.
    const isNumber = text === undefined || hasNumerals || /^-?[1-9]\d*$/.test(text) || String(Number(text)) === text;
    const [time] = times;
    if (time === undefined) return this.ofNumberOrText(text ?? value, isNumber);
    // Text that reads as several dates, or as a date and a number, equals values with different keys.
    const isAmbiguous =
      times.some((other) => other !== time) || ((hasNumerals || value instanceof Id) && isNumeral(text ?? ''));
    if (isAmbiguous || (value instanceof DateText && !value.read)) this.isComplete = false;
    return this.intern(`time ${time}`);
  }

  private ofNumberOrText(value: unknown, isNumber: boolean): unknown {
    const decimal = isNumber && typeof value !== 'number' ? decimalOf(value) : undefined;
    if (!decimal) {
      const plain = withoutInterpretation(value);
      return this.ignoresCase && typeof plain === 'string' ? withoutCase(plain) : plain;
    }
    return exactNumber(decimal) ?? this.intern(`number ${decimal.sign} ${decimal.digits} ${decimal.exponent}`);
  }

  /** Each container gets its key from those of its parts, once and without recursion. A cycle equals only itself. */
  private ofContainer(root: object): Token {
    const pending: [container: object, parts?: unknown[]][] = [[root]];
    for (let task = pending.pop(); task; task = pending.pop()) {
      const [container, knownParts] = task;
      if (knownParts) this.byValue.set(container, this.intern(knownParts.map((part) => this.idOf(part)).join()));
      else if (!this.byValue.has(container)) {
        this.byValue.set(container, { id: this.nextId++ });
        const parts = this.partsOf(container);
        if (parts) pending.push([container, parts]);
        for (const part of parts ?? []) if (isContainer(part)) pending.push([part]);
      }
    }
    return this.byValue.get(root) as Token;
  }

  private partsOf(container: object): unknown[] | undefined {
    if (Array.isArray(container)) return ['list', ...Array.from(container, unwrap)];
    // A class instance without `toJSON` may differ in private fields, so it is keyed by identity.
    if (this.mode === 'cautious' && !isPlainObject(container) && jsonOf(container) === undefined) return undefined;
    const { entries, json } = contentOf(container);
    // An instance equals the data that its `toJSON` gives.
    if (this.mode === 'loose' && isContainer(json)) return this.partsOf(json);
    if (json !== undefined) this.isPlain = this.isComplete = false;
    const sorted = [...entries].sort(([one], [other]) => (one < other ? -1 : 1));
    // `ignoresCase` applies to values only: field names keep their case.
    const nameOf = (name: unknown): unknown => (this.ignoresCase ? this.intern(`name ${String(name)}`).id : name);
    return ['object', json, ...sorted.flatMap(([name, part]) => [nameOf(name), part])].map(unwrap);
  }

  private idOf(part: unknown): number {
    const key = isContainer(part) ? this.byValue.get(part) : this.ofLeaf(part);
    if (isObject(key) && !isDate(key)) return (key as Token).id;
    let token = this.base?.byValue.get(key) ?? this.byValue.get(key);
    if (!token) this.byValue.set(key, (token = { id: this.nextId++ }));
    return token.id;
  }

  private intern(content: string): Token {
    let token = this.base?.byContent.get(content) ?? this.byContent.get(content);
    if (!token) this.byContent.set(content, (token = { id: this.nextId++ }));
    return token;
  }
}
