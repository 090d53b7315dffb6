import type { Model } from '../core/model';
import { throwIfAny } from '../core/problem';
import { Engine, type EngineOptions } from './engine';
import { batchedLookups } from './run/lookups';
import { verifyValueRules } from './verify';

/** An engine with all that a server needs. */
export function createFullEngine(model: Model, options: EngineOptions): Engine {
  return new Engine(model, {
    createLoad: batchedLookups,
    verifyLate: (declared, rules, site): void => {
      throwIfAny(verifyValueRules(declared, rules, model, site));
    },
    ...options,
  });
}
