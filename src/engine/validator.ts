import { bindRules } from '../core/bind';
import { DEFAULT_GROUP, type Groups } from '../core/groups';
import { createMemory } from '../core/memory';
import { Model } from '../core/model';
import { throwIfAny } from '../core/problem';
import type { Rule } from '../core/rule';
import type { ValidatorOptions } from '../core/settings';
import { suggestName } from '../core/suggest';
import type { Violation } from '../core/violation';
import { createFullEngine } from './full-engine';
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
  const model = new Model(settings.mappings ?? [], settings);
  throwIfAny(verifyModel(model, { inSchema: false }));
  const engine = createFullEngine(model, { limits: { maxViolations: Infinity } });
  const { planner, limits } = engine;
  const kept = createMemory<CompiledCheck>();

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
    const step = planner.stepOf(planner.root(rules, cascade, groups, bail));
    return (value, call) => {
      const run = new Run(engine, value, call?.context, limits.maxViolations, undefined);
      const outcome = step(value, undefined, run, 0);
      return outcome === undefined ? [] : engine.finish(outcome, run, call?.locale);
    };
  }

  function checkFor(options: CompileOptions): CompiledCheck {
    if (options.constraints) return compile(options);
    return kept(JSON.stringify([options.type, options.groups, options.bail]), () => compile(options));
  }

  return { compile, validate: async (value, options = {}) => checkFor(options)(value, options) };
}
