// Keys for Maps and Sets, so that many values are compared in linear time.
import { isDate, isObject, isPlainObject } from '../core/value-type';
import { contentOf, isContainer } from './content';
import { exactNumber } from './decimal';
import { Aliases, DateText, withoutInterpretation } from './interpreted';
import { decimalOf, isNumeric } from './numbers';
import { jsonOf, unwrap } from './read';
import { withoutCase } from './text';
import { timeOf } from './time';

type KeyMode =
  /** The same key only for values that are `equal`. Values from one position get the same key whenever they are. */
  | 'exact'
  /** The same key for all values that are `equal`, and for some others. */
  | 'loose'
  /** The same key only for values that nothing could tell apart, as a lookup needs. */
  | 'cautious';

/** The key of a list, an object, a date or a number that no double holds. */
interface Token {
  readonly id: number;
}

/** It remembers each object that it has seen, so it must not outlive one check. */
export class Keys {
  /** False once it has seen more than JSON can hold, which may equal a value that has another exact key. */
  isPlain = true;
  /** False once it has seen a value that may equal one with another loose key. */
  isComplete = true;
  private readonly byContent = new Map<string, Token>();
  private readonly byValue = new Map<unknown, Token>();
  private nextId: number;

  /** With `base`, its keys fit those of that one, which stays as it is. */
  constructor(
    private readonly mode: KeyMode,
    private readonly base?: Keys,
    private readonly ignoresCase = false,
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
    const { mode } = this;
    if (isObject(value)) this.isPlain = false;
    if (value instanceof Aliases || value instanceof DateText) this.isComplete = false;
    const time = mode === 'loose' || isObject(value) ? timeOf(value) : NaN;
    if (!Number.isNaN(time)) return this.intern(`time ${time}`);
    const isNumber = mode === 'loose' || (mode === 'exact' && isNumeric(value));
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
    // Its private fields may differ.
    if (this.mode === 'cautious' && !isPlainObject(container) && jsonOf(container) === undefined) return undefined;
    const { entries, json } = contentOf(container);
    if (json !== undefined) this.isPlain = this.isComplete = false;
    const sorted = [...entries].sort(([one], [other]) => (one < other ? -1 : 1));
    // The names of its fields keep their case.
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
