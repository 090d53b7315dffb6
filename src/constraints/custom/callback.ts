import type { Callback, CheckTools } from '../../core/check';
import { defineBuiltIn } from '../../core/define';
import type { Findings, RuleLocation } from '../../core/definition';
import { isPromiseLike, readProperty } from '../../core/value-type';

function toFindings(result: unknown): Findings {
  if (typeof result === 'string') return { code: 'CALLBACK_FAILED', message: result };
  if (typeof result === 'boolean') return result ? undefined : { code: 'CALLBACK_FAILED' };
  return result as Findings;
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
      description: "Runs only if the field's synchronous rules pass. Needed to use lookups.",
    },
  },
  defaultOption: 'callback',
  deferred: (options) => options.deferred === true,
  messages: { CALLBACK_FAILED: 'Check this value.' },
  verify: ({ callback: named, method }) =>
    (named === undefined) === (method === undefined)
      ? { cause: 'callback needs either `callback` or `method`.', mend: 'Give one of the two.' }
      : undefined,
  describe: () => 'Checked on the server.',
  prepare: ({ callback: named, method = '' }, location): Callback => named ?? methodCaller(method, location),
  check: (value, call, tools, parent) => {
    const result = call(value, withParent(tools, parent));
    return isPromiseLike(result) ? result.then(toFindings) : toFindings(result);
  },
});
