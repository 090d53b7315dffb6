import { Model } from '../core/model';
import { throwIfAny } from '../core/problem';
import { emit } from './emit/emitter';
import { Engine, type EngineOptions } from './engine';
import { batchedLookups } from './run/lookups';
import { verifyValueRules } from './verify';

export interface FullEngineOptions extends EngineOptions {
  /** Gets the warnings that only a request can reveal. Default: the option `onWarning`, or the console. */
  readonly warn?: (message: string) => void;
}

/** Creates an engine with the lookups, code generation and run-time checks of rules that a server needs. */
export function createFullEngine(model: Model, options: FullEngineOptions): Engine {
  const { settings } = model;
  const warn = (message: string): void =>
    (options.warn ?? settings.onWarning ?? console.warn)(`graphql-verdict: ${message}`);
  const warned = new Set<string>();
  return new Engine(model, {
    warnOnce(message): void {
      if (!warned.has(message)) warn(message);
      warned.add(message);
    },
    createLoad: (limits) => batchedLookups(settings, limits, warn),
    optimise: emit,
    verifyLate: (declared, rules, location): void => {
      throwIfAny(verifyValueRules(declared, rules, model, location));
    },
    ...options,
  });
}
