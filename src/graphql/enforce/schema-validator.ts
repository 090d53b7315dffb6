import { OperationTypeNode, type GraphQLError, type GraphQLResolveInfo, type GraphQLSchema } from 'graphql';
import type { Messages } from '../../core/messages';
import type { MaybePromise } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { Engine, Start } from '../../engine/engine';
import { Transformer, type Transform } from '../../engine/evaluate/transforms';
import { createFullEngine } from '../../engine/full-engine';
import { LookupLimitError } from '../../engine/run/lookups';
import type { Item } from '../../engine/run/outcome';
import { Run } from '../../engine/run/run';
import { unknownGroup } from '../../engine/verify/groups';
import type { FieldCall, ValidationOptions } from '../options';
import type { SchemaReading } from '../read/read-schema';
import { attachedTo, type Attached } from '../schema/attached';
import type { Field } from '../schema/inputs';
import { allowance, spend } from './budget';
import { clientError, forbidden, violationsError } from './errors';
import { markReplaceable } from './errors-as-data';
import { acceptLanguageOf, executionOf, existingExecutionOf } from './request';
import { then } from './then';

/** What runs before one field's resolver. */
export interface FieldCheck extends Pick<Attached, 'authorize' | 'authorizeAhead'> {
  /** Absent for a field without rules, which is checked only in an atomic mutation or a dry run. */
  readonly rules: Start | undefined;
  /** Gives the arguments that access checks, rules and the resolver see. Absent for a field without transforms. */
  readonly transform: Transform | undefined;
  /** Runs the check. In a merged schema it has the options that the field's own schema was validated with. */
  readonly validator: SchemaValidator;
}

/** The call to make to the resolver, or a result that stands for the resolver's. A refusal with an error is thrown. */
export type Verdict = FieldCall | { readonly result: unknown };

/** Authorises and validates the fields of one schema, with one set of options. It changes nothing in the schema. */
export class SchemaValidator {
  readonly options: ValidationOptions;
  readonly engine: Engine;
  /** Whether a mutation may be checked as a whole before its first field runs. */
  readonly hasPreflight: boolean;
  /** By coordinate: `Mutation.register`. */
  readonly checks = new Map<string, FieldCheck>();

  constructor(
    readonly schema: GraphQLSchema,
    readonly reading: SchemaReading,
    warn?: (message: string) => void,
    /** The validator of a field that has other options than the reading's. */
    private readonly validatorFor?: (field: Field) => SchemaValidator | undefined,
  ) {
    const { options, inputs } = reading;
    const model = reading.model.enforced();
    this.options = options;
    this.hasPreflight = options.atomic === true || Boolean(schema.getDirective('dryRun'));
    this.engine = createFullEngine(model, { cascades: options.cascade !== 'explicit', refuseGroup, warn });
    const { planner, limits } = this.engine;
    const transformer = new Transformer(model, limits.maxDepth);
    for (const { name, holder, members, parentType } of inputs) {
      if (!parentType) continue;
      const other = validatorFor?.(holder);
      if (other) {
        const check = other.checks.get(name);
        if (check) this.checks.set(name, check);
        continue;
      }
      const plan = members.length > 0 ? planner.operation(model.type(name)) : undefined;
      const transform = members.length > 0 ? transformer.ofType(model.type(name)) : undefined;
      // A mutation without rules may still throw a `violationError`, which only a wrapper can turn into data.
      const needsWrapper = parentType === schema.getMutationType() && (this.hasPreflight || options.onViolations);
      const { authorize, authorizeAhead } = attachedTo(holder);
      if (plan ?? transform ?? needsWrapper)
        this.checks.set(name, {
          rules: plan && this.engine.starterOf(plan),
          transform,
          validator: this,
          authorize,
          authorizeAhead,
        });
    }
  }

  /** Runs the option `authorize`, then the field's own access check, then its rules. */
  check(check: FieldCheck, call: FieldCall): MaybePromise<Verdict> {
    if (check.validator !== this) return check.validator.check(check, call);
    const { authorize } = this.options;
    if (!authorize && !check.authorize) return this.validate(check, call);
    return then(authorize ? authorize(call) : true, (answer) => {
      // Undefined refuses too, or `context.user?.isAdmin` would let anonymous callers in.
      if (!answer) throw forbidden(call.info);
      return then(check.authorize?.(call) ?? true, (isAllowed) =>
        isAllowed ? this.validate(check, call) : { result: null },
      );
    });
  }

  optionsOf(field: Field): ValidationOptions {
    return (this.validatorFor?.(field) ?? this).options;
  }

  messagesFor(context: unknown): Messages {
    return this.engine.reporter.messagesFor(this.localeOf(context));
  }

  errorFor(found: readonly Violation[], wasStopped: boolean, call: Pick<FieldCall, 'context' | 'info'>): GraphQLError {
    const violations = spend(executionOf(call), found, this.engine.limits);
    // A stream has no status, and graphql-ws would send the key to the client.
    const httpStatus =
      call.info.operation.operation === OperationTypeNode.SUBSCRIPTION ? undefined : this.options.httpStatus;
    const truncated = wasStopped || violations.length < found.length;
    const messages = this.messagesFor(call.context);
    const error = violationsError({ violations, truncated, httpStatus, messages }, call.info);
    markReplaceable(error, violations, this.options, call);
    return error;
  }

  private validate({ rules }: FieldCheck, call: FieldCall): MaybePromise<Verdict> {
    if (!rules) return call;
    const { engine } = this;
    const { args, context, info } = call as FieldCall & { args: unknown; context: unknown };
    const budget = allowance(existingExecutionOf(info), engine.limits);
    const run = new Run(engine, args, context, budget, () => executionOf(call).sessionOf(this));
    const outcome = rules(run);
    return outcome === undefined ? call : this.conclude(outcome, run, call);
  }

  private conclude(outcome: Item[], run: Run, call: FieldCall): MaybePromise<Verdict> {
    const judge = (violations: Violation[]): Verdict => {
      if (violations.length > 0) throw this.errorFor(violations, run.stopped, call);
      return call;
    };
    const violations = this.engine.finish(outcome, run, this.localeOf(call.context));
    return Array.isArray(violations)
      ? judge(violations)
      : violations.then(judge, (error: unknown) => rethrow(error, call.info));
  }

  private localeOf(context: unknown): string | undefined {
    return this.options.locale?.(context) ?? acceptLanguageOf(context);
  }
}

function rethrow(error: unknown, info: GraphQLResolveInfo): never {
  throw error instanceof LookupLimitError ? clientError(error.message, { code: 'TOO_MANY_LOOKUPS' }, info) : error;
}

function refuseGroup(group: string, known: ReadonlySet<string>): never {
  const { cause, mend } = unknownGroup(group, known);
  throw new Error(`A group that was chosen at run time is unknown. ${cause} ${mend}`);
}
