import { bindRules } from '../core/bind';
import { createCache } from '../core/cache';
import type { Rule } from '../core/definition';
import { DEFAULT_GROUP, type Groups } from '../core/groups';
import { Model } from '../core/model';
import { throwIfAny } from '../core/problem';
import { everyRule } from '../core/rule';
import type { ValidatorOptions } from '../core/settings';
import { suggestName } from '../core/suggest';
import type { Violation } from '../core/violation';
import { createFullEngine } from './full-engine';
import type { Plan } from './plan/plan';
import { Planner } from './plan/planner';
import { NO_OWNER } from './run/owner';
import { Run } from './run/run';
import { verifyModel, verifyValueRules } from './verify';

/** What to check a value against. */
export interface CompileOptions {
  /** The type's name in the mappings. Default: the value's class, unless there are `constraints`. */
  readonly type?: string;
  /** Rules for the value itself. */
  readonly constraints?: Rule | readonly Rule[];
  /** Default: `['Default']`. */
  readonly groups?: Groups;
  /** Default: the validator's `bail`. */
  readonly bail?: boolean;
}

export interface CallOptions {
  /** What providers, lookups, callbacks and expressions see as `context`. */
  readonly context?: unknown;
  /** A language tag, or an `Accept-Language` header. Default: English. */
  readonly locale?: string;
}

/** Gives the violations at once, unless a rule is async. */
export type CompiledCheck = (value: unknown, options?: CallOptions) => Violation[] | Promise<Violation[]>;

export interface Validator {
  validate(value: unknown, options?: CompileOptions & CallOptions): Promise<Violation[]>;
  compile(options?: CompileOptions): CompiledCheck;
}

/** Validates plain objects, class instances and single values. Throws a `DeclarationError` for faulty rules. */
export function createValidator(settings: ValidatorOptions = {}): Validator {
  const declared = new Model(settings.mappings ?? [], settings);
  throwIfAny(verifyModel(declared, { inSchema: false }));
  const model = declared.enforced();
  const engine = createFullEngine(model, { limits: { maxViolations: Infinity } });
  const { evaluator, limits } = engine;
  const kept = createCache<CompiledCheck>();

  function compile({
    type,
    constraints,
    groups = DEFAULT_GROUP,
    bail = settings.bail ?? false,
  }: CompileOptions = {}): CompiledCheck {
    if (type !== undefined && !model.declarations.has(type)) {
      throw new TypeError(
        `No mapping has the type "${type}". ${suggestName(type, model.declarations.keys(), 'Add it to `mappings`.')}`,
      );
    }
    const rules = bindRules(constraints, { settings, owner: 'value', typeNames: [] });
    throwIfAny(verifyValueRules(constraints ?? [], rules, model));
    const cascade = type !== undefined || constraints === undefined ? { typeName: type } : undefined;
    const plan = (planner: Planner): Plan | undefined => planner.root(rules, cascade, steps, bail);
    const steps = engine.planner.knownSteps(groups, everyRule(rules));
    const key = JSON.stringify([type, steps, bail]);
    const evaluate = constraints ? evaluator.optimised(plan(engine.planner)) : evaluator.chosen(model, key, plan);
    return (value, call) => {
      const run = new Run(engine, value, call?.context, limits.maxViolations, undefined);
      const outcome = evaluate(value, NO_OWNER, run, 0);
      return outcome === undefined ? [] : engine.finish(outcome, run, call?.locale);
    };
  }

  function checkFor(options: CompileOptions): CompiledCheck {
    if (options.constraints) return compile(options);
    return kept(JSON.stringify([options.type, options.groups, options.bail]), () => compile(options));
  }

  return { compile, validate: async (value, options = {}) => checkFor(options)(value, options) };
}
