import type { Failure } from '../../core/check';
import { defineConstraint } from '../../core/define';
import type { Rule } from '../../core/definition';
import { isRecord, type UserValue } from '../../core/value-type';

/**
 * A custom format, which refuses a value by throwing or returning false. `args` are the arguments of its `@constraint`.
 */
export type Format = (value: string, args: UserValue) => unknown;

const INVALID_FORMAT: Failure = { code: 'INVALID_FORMAT' };

function failureOf(thrown: unknown): Failure {
  const message = isRecord(thrown) ? thrown.message : thrown;
  return typeof message === 'string' && message !== '' ? { ...INVALID_FORMAT, message } : INVALID_FORMAT;
}

const ownFormat = /* @__PURE__ */ defineConstraint({
  name: 'format',
  description: 'Requires a format that a function in `formats` checks.',
  appliesTo: 'string',
  options: {
    format: { type: 'string', required: true, fixed: true },
    args: { type: 'value', fixed: true },
    callback: { type: 'callback', required: true },
  },
  // graphql-constraint-directive calls a format last, so the function may rely on the length or pattern beside it.
  deferred: true,
  messages: { INVALID_FORMAT: 'Use the required format.' },
  describe: ({ format }, { show }) => `In the format ${show(format)}.`,
  async check(text, { callback, args }) {
    try {
      return (await (callback as Format)(text, args)) === false ? INVALID_FORMAT : undefined;
    } catch (error) {
      return failureOf(error);
    }
  },
});

/**
 * The rule for a custom format. Without `format`, as in a tool that reads only files, it can be described but not run.
 */
export function ownFormatRule(name: string, format: Format | undefined, args: object): Rule {
  return ownFormat({ format: name, args, callback: format ?? name });
}
