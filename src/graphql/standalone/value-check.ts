import { createCache } from '../../core/cache';
import type { Groups } from '../../core/groups';
import { printPath } from '../../core/path';
import type { UserValue } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { Rules } from '../../engine/passes/checker';
import type { Listed, Subject } from '../../engine/passes/result';
import { Session } from '../../engine/run/session';
import { coercionViolations, UNEXPLAINED } from '../coercion/explain';
import { createArgumentsCoercer } from '../coercion/find-errors';
import type { SchemaValidator } from '../enforce/schema-validator';
import type { Member } from '../schema/inputs';
import { VALUE_ARGUMENT } from './wrapper-fields';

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
  /** The violations of `warning` rules, and the reason why each skipped element was removed. */
  warnings: Violation[];
  /** Set if `limits.maxViolations` has cut one of the lists short. */
  truncated?: true;
}

/** A type or a field that values are checked against. */
interface Target {
  /** The type or field as the caller wrote it. */
  readonly name: string;
  /** The coordinate of the field whose arguments are checked. */
  readonly coordinate: string;
  readonly members: readonly Member[];
  /** True for a type, whose value is the one argument of a wrapper field. */
  readonly isWrapped: boolean;
}

/** Takes values of one type, or the arguments of one field, through the request path's coercion, transforms and rules. */
export class ValueCheck {
  private readonly coerce: ReturnType<typeof createArgumentsCoercer>;
  private readonly rulesByGroups = createCache<Rules | undefined>();

  constructor(
    private readonly target: Target,
    private readonly validator: SchemaValidator,
  ) {
    const { schema, engine, options } = validator;
    this.coerce = createArgumentsCoercer(schema, target.members, engine.limits, options.scalars);
  }

  async validate(given: unknown, { context, groups, locale: chosen }: ValidateOptions): Promise<ValidationResult> {
    const { validator } = this;
    const { limits, reporter } = validator.engine;
    const check = validator.checks.get(this.target.coordinate);
    const rules = groups === undefined ? check?.rules : this.rulesUnder(groups);
    const locale = (): string | undefined =>
      chosen ?? (context === undefined ? undefined : validator.localeOf(context));

    const { args, failures } = this.coerce(this.target.isWrapped ? { [VALUE_ARGUMENT]: given } : given);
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
      validator.warnOnce(
        `A warning rule of ${this.target.name} has thrown. The call went on without it.`,
        found.crashes[0],
      );
    return this.resultOf(found.value, found.error, [found.skipped, found.warning]);
  }

  private rulesUnder(groups: Groups): Rules | undefined {
    const { checker, engine } = this.validator;
    const steps = engine.planner.knownSteps(groups);
    return this.rulesByGroups(JSON.stringify(steps), () =>
      checker.rulesOf(this.target.coordinate, (planner) => {
        const type = planner.model.type(this.target.coordinate);
        return planner.operation({ ...type, selection: { sequence: { steps }, bail: type.selection?.bail } });
      }),
    );
  }

  private resultOf(args: unknown, errors?: Listed, warnings: readonly Listed[] = []): ValidationResult {
    const fromValue = (violation: Violation): Violation => {
      if (!this.target.isWrapped) return violation;
      const path = violation.path.slice(1);
      return { ...violation, path, propertyPath: printPath(path) };
    };
    return {
      value: this.target.isWrapped ? (args as Record<string, unknown> | undefined)?.[VALUE_ARGUMENT] : args,
      violations: errors?.violations.map(fromValue) ?? [],
      warnings: warnings.flatMap(({ violations }) => violations.map(fromValue)),
      ...([errors, ...warnings].some((listed) => listed?.truncated) && { truncated: true }),
    };
  }
}
