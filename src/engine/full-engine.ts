import type { Model } from '../core/model';
import { throwIfAny } from '../core/problem';
import { emit } from './emit/emitter';
import { Engine, type EngineOptions } from './engine';
import { batchedLookups } from './run/lookups';
import { verifyValueRules } from './verify';

/** An engine with all that a server needs. */
export function createFullEngine(model: Model, options: EngineOptions): Engine {
  return new Engine(model, {
    createLoad: batchedLookups,
    optimise: emit,
    verifyLate: (declared, rules, site): void => {
      throwIfAny(verifyValueRules(declared, rules, model, site));
    },
    ...options,
  });
}
