import { Transformer } from './evaluate/transforms';
import { bindRules } from '../core/bind';
import { createCache } from '../core/cache';
import type { BoundRule, Rule } from '../core/definition';
import { DEFAULT_GROUP, type Groups } from '../core/groups';
import { Model } from '../core/model';
import { ANYTHING, GROUPS, SWITCH, TEXT, unlessFalsy } from '../core/option-rows';
import { readCallOptions, readOptions, warnOfIgnored, type OptionTable } from '../core/option-table';
import { throwIfAny } from '../core/problem';
import { everyRule } from '../core/rule';
import { UNLIMITED_SIZE, type ValidatorOptions } from '../core/settings';
import type { Advisory } from '../core/severity';
import { suggestName } from '../core/suggest';
import type { StatedContext } from '../core/value-type';
import type { Violation } from '../core/violation';
import type { Engine } from './engine';
import { createFullEngine } from './full-engine';
import type { Plan } from './plan/plan';
import { Planner } from './plan/planner';
import { NO_OWNER } from './run/owner';
import { Run } from './run/run';
import { verifyModel, verifyValueRules } from './verify';
import { VALIDATOR_OPTIONS } from './verify/settings';
import { modelWarnings } from './verify/warnings';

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

export interface CallOptions<Context = unknown> {
  /** What providers, lookups, callbacks and expressions see as `context`. */
  readonly context?: Context;
  /** A language tag, or an `Accept-Language` header. Default: English. */
  readonly locale?: string;
}

const COMPILE_OPTIONS: OptionTable<CompileOptions> = {
  type: TEXT,
  constraints: ANYTHING,
  groups: GROUPS,
  bail: SWITCH,
};
const CALL_OPTIONS: OptionTable<CallOptions> = { context: ANYTHING, locale: unlessFalsy(TEXT) };
const VALIDATE_OPTIONS: OptionTable<CompileOptions & CallOptions> = { ...COMPILE_OPTIONS, ...CALL_OPTIONS };

/** Gives the violations at once, unless a rule is async. */
export type CompiledCheck<Context = unknown> = (
  value: unknown,
  options?: CallOptions<Context>,
) => Violation[] | Promise<Violation[]>;

export interface Validator<Context = unknown> {
  validate(value: unknown, options?: CompileOptions & CallOptions<Context>): Promise<Violation[]>;
  /** What the rules with the severity `warning` find. `validate` and `compile` give only errors. */
  warnings(value: unknown, options?: CompileOptions & CallOptions<Context>): Promise<Violation[]>;
  compile(options?: CompileOptions): CompiledCheck<Context>;
  /** The value as the rules see it, after its transforms. What changes is copied. */
  transform<Value>(value: Value, options?: Pick<CompileOptions, 'type' | 'constraints'>): Value;
}

const UNHEARD_REPORTS = 'Rules with the severity "report" do not run here, because only a server has `onValidated`.';

/** Validates plain objects, class instances and single values. Throws a `DeclarationError` for faulty rules. */
export function createValidator<Context = unknown>(
  options: ValidatorOptions<StatedContext<Context>> = {},
): Validator<NoInfer<Context>> {
  const settings = readOptions<ValidatorOptions>(VALIDATOR_OPTIONS, options);
  const declared = new Model(settings.mappings ?? [], settings);
  throwIfAny(verifyModel(declared, { inSchema: false }));
  const enforced = declared.enforced();
  const model = enforced.withAdvisories([]);
  const ofErrors = createFullEngine(model, { limits: UNLIMITED_SIZE });
  let ofWarnings: Engine | undefined;
  const { limits } = ofErrors;
  const transformer = new Transformer(model, limits.maxDepth);
  const unheard = enforced.advisories.has('report') ? [UNHEARD_REPORTS] : [];
  for (const warning of [...modelWarnings(declared), ...unheard])
    (settings.onWarning ?? console.warn)(`graphql-verdict: ${warning}`);
  const kept = createCache<CompiledCheck>();

  function readerOf<Options>(subject: string, table: OptionTable<Options>): (given: Options | undefined) => Options {
    const entryPoint = { onUnknown: warnOfIgnored(subject, settings.onWarning) };
    return (given) => readCallOptions(table, given, entryPoint);
  }
  const readCompile = readerOf<CompileOptions>('compile', COMPILE_OPTIONS);
  const readCall = readerOf<CallOptions>('A compiled check', CALL_OPTIONS);
  const readValidate = readerOf<CompileOptions & CallOptions>('validate', VALIDATE_OPTIONS);
  // One object of options often serves both `transform` and `validate`.
  const readTransform = readerOf<CompileOptions & CallOptions>('transform', VALIDATE_OPTIONS);

  function read(
    { type, constraints }: CompileOptions,
    advisories: readonly Advisory[] = [],
  ): {
    rules: BoundRule[];
    cascade?: { typeName: string | undefined };
  } {
    if (type !== undefined && !model.declarations.has(type)) {
      throw new TypeError(
        `No mapping has the type "${type}". ${suggestName(type, model.declarations.keys(), 'Add it to `mappings`.')}`,
      );
    }
    const binding = { settings, owner: 'value', typeNames: [] };
    const all = bindRules(constraints, binding);
    throwIfAny(verifyValueRules(constraints ?? [], all, model));
    const rules = everyRule(all).some(({ severity }) => severity)
      ? bindRules(constraints, { ...binding, advisories })
      : all;
    return { rules, cascade: type !== undefined || constraints === undefined ? { typeName: type } : undefined };
  }

  function compile(options: CompileOptions, { checksCall = false, warns = false } = {}): CompiledCheck {
    const { type, constraints, groups = DEFAULT_GROUP, bail = settings.bail ?? false } = options;
    const { rules, cascade } = read(options, warns ? ['warning'] : []);
    const engine = warns
      ? (ofWarnings ??= createFullEngine(enforced.withAdvisories(['warning']), { limits: UNLIMITED_SIZE }))
      : ofErrors;
    const { evaluator } = engine;
    const transform = transformer.ofValue(rules, cascade);
    const plan = (planner: Planner): Plan | undefined => planner.root(rules, cascade, steps, bail);
    const steps = engine.planner.knownSteps(groups, everyRule(rules));
    const key = JSON.stringify([type, steps, bail]);
    const evaluate = constraints ? evaluator.optimised(plan(engine.planner)) : evaluator.chosen(model, key, plan);
    let isCallUnchecked = checksCall;
    return (given, call) => {
      // A call's options are checked only until one call has passed, so that later calls pay nothing.
      if (call !== undefined && isCallUnchecked) {
        readCall(call);
        isCallUnchecked = false;
      }
      const value = transform ? transform(given) : given;
      const run = new Run(engine, value, call?.context, limits.maxViolations, undefined);
      const outcome = evaluate(value, NO_OWNER, run, 0);
      return outcome === undefined ? [] : engine.finish(outcome, run, call?.locale, warns);
    };
  }

  function checkFor(options: CompileOptions, warns = false): CompiledCheck {
    if (options.constraints) return compile(options, { warns });
    return kept(JSON.stringify([options.type, options.groups, options.bail, warns]), () => compile(options, { warns }));
  }

  function transformed<Value>(value: Value, options?: CompileOptions): Value {
    const { rules, cascade } = read(readTransform(options));
    const transform = transformer.ofValue(rules, cascade);
    return transform ? (transform(value) as Value) : value;
  }

  return {
    compile: (given) => compile(readCompile(given), { checksCall: true }),
    transform: transformed,
    validate: async (value, given) => checkFor(readValidate(given))(value, given),
    warnings: async (value, given) => checkFor(readValidate(given), true)(value, given),
  };
}
