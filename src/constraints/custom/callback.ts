import type { Callback, CheckTools, Failure } from '../../core/check';
import { defineBuiltIn } from '../../core/define';
import type { Definition, Findings, RuleLocation } from '../../core/definition';
import { placeholdersOf } from '../../core/template';
import { isPromiseLike, readProperty } from '../../core/value-type';
import type { EngineTools } from '../../engine/run/run';
import { BUILT_IN_CODES } from '../generated/built-in-codes';

function toFindings(result: unknown, ifNull: string, tools: CheckTools): Findings {
  if (result === null) (tools as EngineTools).environment.warnOnce?.(ifNull);
  if (typeof result === 'string') return { code: 'CALLBACK_FAILED', message: result };
  if (typeof result === 'boolean') return result ? undefined : { code: 'CALLBACK_FAILED' };
  return result as Findings;
}

/** The message of a built-in code, unless the failure lacks a param that it shows. */
function messageSource({ code, params = {} }: Failure): Pick<Definition, 'name' | 'messages'> | undefined {
  const [, name, message] =
    BUILT_IN_CODES.find(([one, , text]) => one === code && placeholdersOf(text).every((key) => key in params)) ?? [];
  return name === undefined ? undefined : { name, messages: { [code]: message as string } };
}

/**
 * The warning for a callback that returns null. Null passes, as "no error", but `record && record.isLive` also gives
 * null for a missing record.
 */
function nullWarning(name: string, { ownerShape }: RuleLocation): string {
  const subject = [
    name ? `The callback "${name}"` : 'A callback',
    ownerShape?.kind === 'object' && `of ${ownerShape.name}`,
  ];
  return `${subject.filter(Boolean).join(' ')} returned null, which lets the value pass. Return false to refuse it, or true or undefined to accept it.`;
}

function methodCaller(name: string, { instantiate, onObject }: RuleLocation): Callback {
  return (value, tools) => {
    const instance = instantiate(tools.parent) as object;
    const method = readProperty(instance, name);
    if (typeof method !== 'function') throw new TypeError(`The object has no method "${name}".`);
    return (onObject ? method.call(instance, tools) : method.call(instance, value, tools)) as unknown;
  };
}

function withParent(tools: CheckTools, parent: unknown): Parameters<Callback>[1] {
  const { context, root, lookup } = tools;
  // Getters, because a signal and a clock reading cost more than most callbacks do.
  return {
    context: context as unknown,
    root: root as unknown,
    lookup,
    parent,
    get stored(): unknown {
      return tools.stored as unknown;
    },
    get signal(): AbortSignal {
      return tools.signal;
    },
    get now(): Date {
      return tools.now;
    },
    get timeZone(): string | undefined {
      return tools.timeZone;
    },
  };
}

export const callback = defineBuiltIn({
  name: 'callback',
  description:
    'Runs a function or a method of your own. It returns true or nothing to accept, and false, a message or findings to refuse.',
  example: { options: { callback: 'isEven' }, passes: 4, fails: 3 },
  onObjects: true,
  checksNull: true,
  receives: 'parsed',
  options: {
    callback: { type: 'callback', description: 'A name in `callbacks`, or the function itself.' },
    method: { type: 'method', description: 'A method of the object.' },
    deferred: {
      type: 'boolean',
      default: false,
      fixed: true,
      description: 'Runs only if the synchronous rules on the same value pass. Needed to use lookups.',
    },
  },
  defaultOption: 'callback',
  deferred: (options) => options.deferred === true,
  messages: { CALLBACK_FAILED: 'Check this value.' },
  messageSource,
  verify: ({ callback: named, method }) =>
    (named === undefined) === (method === undefined)
      ? { cause: 'callback needs either `callback` or `method`.', mend: 'Give one of the two.' }
      : undefined,
  describe: () => 'Checked on the server.',
  prepare: ({ callback: named, method = '' }, location) => ({
    call: named ?? methodCaller(method, location),
    ifNull: nullWarning(named?.name ?? method, location),
  }),
  check: (value, { call, ifNull }, tools, parent) => {
    const result = call(value, withParent(tools, parent));
    return isPromiseLike(result)
      ? result.then((one) => toFindings(one, ifNull, tools))
      : toFindings(result, ifNull, tools);
  },
});
