// class-validator's messages, without the client's input in them.
import type { ValidationArguments } from 'class-validator';
import { synchronous } from '../../core/synchronous';
import { isDate } from '../../core/value-type';
import type { Entry } from './entries';

type Primitive = string | number | bigint | boolean | Date;
type Disguise = (value: Primitive) => unknown;
export type Wording = (args: ValidationArguments) => unknown;

const HIDDEN = 'the value';
const DAY = 86_400_000;

function otherCharacter(character: string): string {
  const [first, second] = /\p{Lu}/u.test(character) ? 'XY' : /\p{N}/u.test(character) ? '12' : 'xy';
  return String(character === first ? second : first).repeat(character.length);
}

/** Changes the content, and keeps what messages tend to choose by: the type, the length, and nearly the amount. */
function nearby(step: 1 | -1): Disguise {
  return (value) => {
    if (typeof value === 'string')
      return value.replace(/[\p{L}\p{N}]/u.test(value) ? /[\p{L}\p{N}]/gu : /[^]/gu, otherCharacter);
    if (typeof value === 'number') return value + step * Math.max(1, Math.abs(value) / 1e6);
    if (typeof value === 'bigint') return value + BigInt(step);
    return typeof value === 'boolean' ? !value : new Date(value.getTime() + step * 400.55 * DAY);
  };
}

function disguised(value: unknown, disguise: Disguise, copies = new Map<object, object>()): unknown {
  if (value === null || value === undefined || typeof value === 'function') return value;
  if (typeof value !== 'object' || isDate(value)) return disguise(value as Primitive);
  const known = copies.get(value);
  if (known) return known;
  const copy = Array.isArray(value) ? [] : (Object.create(Object.getPrototypeOf(value) as object | null) as object);
  copies.set(value, copy);
  for (const [key, member] of Object.entries(value))
    Object.defineProperty(copy, key, { value: disguised(member, disguise, copies), enumerable: true, writable: true });
  return copy;
}

function withDisguise(word: Wording, args: ValidationArguments, disguise: Disguise): unknown {
  try {
    return word({
      ...args,
      get value(): unknown {
        return disguised(args.value, disguise);
      },
      get object(): object {
        return disguised(args.object, disguise) as object;
      },
    });
  } catch {
    // The function needs the real input, so it has no text to give.
    return undefined;
  }
}

/** A text that stays the same for other input cannot be quoting this one. Any other is worded without the input. */
function withoutEcho(word: Wording, args: ValidationArguments): unknown {
  const text = synchronous(word(args), "A class-validator message's function");
  const isSafe = ([1, -1] as const).some((step) => withDisguise(word, args, nearby(step)) === text);
  return isSafe ? text : withDisguise(word, args, () => HIDDEN);
}

export function showConstraint(constraint: unknown): string {
  if (Array.isArray(constraint)) return constraint.join(', ');
  return String(typeof constraint === 'symbol' ? constraint.description : constraint);
}

function fillTokens(text: string, { property, targetName, constraints }: ValidationArguments): string {
  const named: Record<string, string> = { $value: HIDDEN, $property: property, $target: targetName };
  return text.replace(/\$(?:value|property|target|constraint(\d+))/g, (token, number?: string) => {
    const index = Number(number) - 1;
    return (
      named[token] ?? (Array.isArray(constraints) && index in constraints ? showConstraint(constraints[index]) : token)
    );
  });
}

/** Undefined where class-validator's would be empty. `isTrusted` says that the default message quotes no input. */
export function messageOf(
  { message }: Entry,
  args: ValidationArguments,
  defaultMessage?: Wording,
  isTrusted = false,
): string | undefined {
  const source = message || (isTrusted ? defaultMessage?.(args) : defaultMessage);
  const text = typeof source === 'function' ? withoutEcho(source as Wording, args) : source;
  return typeof text === 'string' && text !== '' ? fillTokens(text, args) : undefined;
}
