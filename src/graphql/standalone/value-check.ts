import { getNamedType, isInputObjectType, type GraphQLInputType } from 'graphql';
import { createCache } from '../../core/cache';
import type { Groups } from '../../core/groups';
import { printPath } from '../../core/path';
import type { UserValue } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { Rules } from '../../engine/passes/checker';
import type { Listed, Subject } from '../../engine/passes/result';
import { typesAround } from '../../engine/plan/survey';
import { Session } from '../../engine/run/session';
import { coercionViolations, UNEXPLAINED } from '../coercion/explain';
import { createArgumentsCoercer } from '../coercion/find-errors';
import { SchemaValidator } from '../enforce/schema-validator';
import type { ValidationOptions } from '../options';
import { readModel } from '../read/read-schema';
import type { Input } from '../schema/inputs';
import { inputNamed, VALUE_ARGUMENT } from './input-of';
import { refuseOuterReads } from './outer-reads';

export interface ValidateOptions<Context = UserValue> {
  /** What lookups, providers, callbacks and expressions see as `context`. */
  readonly context?: Context;
  /** Default: `['Default']` for a type, and what `@validate` says for a field. */
  readonly groups?: Groups;
  /** A language tag, or an `Accept-Language` header. Default: what a request with this context would get. */
  readonly locale?: string;
}

export interface ValidationResult<Value = UserValue> {
  /** What a resolver would get. It is valid only if there are no violations, and undefined if a type is wrong. */
  value: Value | undefined;
  violations: Violation[];
  /** Those of warning rules, and why each skipped element was taken out. */
  warnings: Violation[];
  /** Set if `limits.maxViolations` has cut one of the lists short. */
  truncated?: true;
}

/** In a merged schema, a type has the options of the one part whose fields take it, or else those of the whole. */
function optionsFor(input: Input, type: GraphQLInputType | undefined, whole: SchemaValidator): ValidationOptions {
  const { model, inputs } = whole.reading;
  const names = new Set(
    type ? typesAround('args', getNamedType(type).name, model).map(({ name }) => name) : [input.name],
  );
  const parts = new Set(
    inputs.flatMap((one) => (one.parentType && names.has(one.name) ? whole.optionsOf(one.holder) : [])),
  );
  return (parts.size === 1 ? [...parts][0] : undefined) ?? whole.options;
}

/** Takes values of one type, or the arguments of one field, through the request path's coercion, transforms and rules. */
export class ValueCheck {
  private readonly validator: SchemaValidator;
  private readonly coordinate: string;
  private readonly isOfType: boolean;
  private readonly coerce: ReturnType<typeof createArgumentsCoercer>;
  private readonly rulesByGroups = createCache<{ readonly rules: Rules | undefined }>();

  constructor(
    private readonly text: string,
    whole: SchemaValidator,
  ) {
    const { schema, reading } = whole;
    const { input, type } = inputNamed(text, reading);
    const named = getNamedType(type);
    if (isInputObjectType(named)) refuseOuterReads(named.name, whole.engine.planner.model, reading.inputs);
    // Nobody observes these calls, so report rules need not run.
    const options = { ...optionsFor(input, type, whole), onValidated: undefined };
    const { model } = readModel(schema, type ? [...reading.inputs, input] : reading.inputs, options);
    this.validator = new SchemaValidator(schema, { ...reading, options, model, inputs: [input] }, whole.onWarning);
    this.coordinate = input.name;
    this.isOfType = type !== undefined;
    this.coerce = createArgumentsCoercer(schema, input.members, this.validator.engine.limits, options.scalars);
  }

  async validate(given: unknown, { context, groups, locale: chosen }: ValidateOptions): Promise<ValidationResult> {
    const { validator } = this;
    const { limits, reporter } = validator.engine;
    const check = validator.checks.get(this.coordinate);
    const rules = groups === undefined ? check?.rules : this.rulesUnder(groups);
    const locale = (): string | undefined =>
      chosen ?? (context === undefined ? undefined : validator.localeOf(context));

    const { args, failures } = this.coerce(this.isOfType ? { [VALUE_ARGUMENT]: given } : given);
    if (failures) {
      const listed = failures.length > 0 ? failures.slice(0, limits.maxViolations) : UNEXPLAINED;
      const violations = coercionViolations(listed, reporter, reporter.messagesFor(locale()));
      return this.resultOf(undefined, { violations, truncated: violations.length < failures.length });
    }
    const sessions = new Map<object, Session>();
    const subject: Subject = {
      value: check?.transform ? check.transform(args) : args,
      context,
      locale,
      allowance: () => limits.maxViolations,
      sessionOf: (engine) =>
        sessions.get(engine) ?? (sessions.set(engine, new Session(context)).get(engine) as Session),
    };
    const found = await rules?.check(subject);
    if (!found) return this.resultOf(subject.value);
    if (found.crashes.length > 0)
      validator.warnOnce(`A warning rule of ${this.text} has thrown. The call went on without it.`, found.crashes[0]);
    return this.resultOf(found.value, found.error, [found.skipped, found.warning]);
  }

  private rulesUnder(groups: Groups): Rules | undefined {
    const { checker, engine } = this.validator;
    const steps = engine.planner.knownSteps(groups);
    return this.rulesByGroups(JSON.stringify(steps), () => ({
      rules: checker.rulesOf(this.coordinate, (planner) => {
        const type = planner.model.type(this.coordinate);
        return planner.operation({ ...type, selection: { sequence: { steps }, bail: type.selection?.bail } });
      }),
    })).rules;
  }

  private resultOf(args: unknown, errors?: Listed, warnings: readonly Listed[] = []): ValidationResult {
    const fromValue = (violation: Violation): Violation => {
      if (!this.isOfType) return violation;
      const path = violation.path.slice(1);
      return { ...violation, path, propertyPath: printPath(path) };
    };
    return {
      value: this.isOfType ? (args as Record<string, unknown> | undefined)?.[VALUE_ARGUMENT] : args,
      violations: errors?.violations.map(fromValue) ?? [],
      warnings: warnings.flatMap(({ violations }) => violations.map(fromValue)),
      ...([errors, ...warnings].some((listed) => listed?.truncated) && { truncated: true }),
    };
  }
}
