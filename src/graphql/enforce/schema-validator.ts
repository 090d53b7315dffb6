import { DirectiveLocation, OperationTypeNode, type GraphQLError, type GraphQLSchema } from 'graphql';
import type { Messages } from '../../core/messages';
import { synchronous } from '../../core/synchronous';
import type { Engine } from '../../engine/engine';
import { Transformer, type Transform } from '../../engine/evaluate/transforms';
import { Checker, type Rules } from '../../engine/passes/checker';
import type { Listed } from '../../engine/passes/result';
import { unknownGroup } from '../../engine/verify/groups';
import type { FieldCall, ValidationOptions } from '../options';
import type { SchemaReading } from '../read/read-schema';
import { attachedTo, type Attached } from '../schema/attached';
import type { Field } from '../schema/inputs';
import { violationsError } from './errors';
import { createRepeatLimit, type RepeatLimit } from './repeated-input';
import { acceptLanguageOf } from './server-request';

/** What runs before one field's resolver. */
export interface FieldCheck extends Pick<Attached, 'authorize' | 'authorizeAhead'> {
  /** The field, such as `Mutation.register`. */
  readonly coordinate: string;
  /** Absent for a field without rules, which may still need a wrapper for transforms, `atomic` or a dry run. */
  readonly rules: Rules | undefined;
  /** Gives the arguments that access checks, rules and the resolver see. Absent for a field without transforms. */
  readonly transform: Transform | undefined;
  /** Throws for a request that would have too much of its input checked more than once. */
  readonly limitRepeats: RepeatLimit;
  /** In a merged schema, this validator has the options that the field's own schema was validated with. */
  readonly validator: SchemaValidator;
}

/** The checks of one schema's fields, under one set of options. It changes nothing in the schema. */
export class SchemaValidator {
  readonly options: ValidationOptions;
  readonly checker: Checker;
  /** The engine that runs the rules with the severity `error`. */
  readonly engine: Engine;
  /** Whether a mutation may be checked as a whole before its first field runs. */
  readonly checksWholeMutations: boolean;
  /** By coordinate: `Mutation.register`. */
  readonly checks = new Map<string, FieldCheck>();
  /** An empty check, for a field that was wrapped only by another server on this schema. */
  readonly noCheck: FieldCheck;
  /** Whether a response may have `extensions.warnings`. */
  readonly mayWarn: boolean;
  private readonly warned = new Set<string>();

  constructor(
    readonly schema: GraphQLSchema,
    readonly reading: SchemaReading,
    readonly onWarning: (message: string) => void = console.warn,
    /** Gives the validator of a field whose options differ from `reading.options`, as in a merged schema. */
    private readonly validatorFor?: (field: Field) => SchemaValidator | undefined,
  ) {
    const { options, inputs } = reading;
    const model = reading.model.enforced();
    this.options = options;
    this.checksWholeMutations =
      options.atomic === true || schema.getDirective('dryRun')?.locations.includes(DirectiveLocation.MUTATION) === true;
    this.checker = new Checker(model, {
      cascades: options.cascade !== 'explicit',
      isObserved: options.onValidated !== undefined,
      refuseGroup,
      warn: onWarning,
    });
    this.engine = this.checker.engine;
    const { limits } = this.engine;
    const transformer = new Transformer(this.engine.planner.model, limits.maxDepth);
    // Fields that have only warnings and reports must not count towards a limit that refuses other fields.
    const refusing = new Set<string>();
    const all = new Set<string>();
    const limitOfRefusing = createRepeatLimit(limits.maxRepeatedInput, refusing);
    const limitOfAll = createRepeatLimit(limits.maxRepeatedInput, all);
    this.noCheck = {
      coordinate: '',
      rules: undefined,
      transform: undefined,
      limitRepeats: limitOfRefusing,
      validator: this,
    };
    for (const { name, holder, members, parentType } of inputs) {
      if (!parentType) continue;
      const other = validatorFor?.(holder);
      if (other) {
        const check = other.checks.get(name);
        if (check) this.checks.set(name, check);
        continue;
      }
      const rules = members.length > 0 ? this.checker.rulesOf(name) : undefined;
      const transform = members.length > 0 ? transformer.ofType(this.engine.planner.model.type(name)) : undefined;
      // A mutation without rules may still throw a `violationError`, which only a wrapper can turn into data.
      const needsWrapper =
        parentType === schema.getMutationType() && (this.checksWholeMutations || options.onViolations);
      if (!(rules ?? transform ?? needsWrapper)) continue;
      if (rules ?? transform) all.add(holder.name);
      if (rules?.mayRefuse || transform) refusing.add(holder.name);
      const limitRepeats = rules && !rules.mayRefuse && !transform ? limitOfAll : limitOfRefusing;
      const { authorize, authorizeAhead } = attachedTo(holder);
      this.checks.set(name, {
        coordinate: name,
        rules,
        transform,
        limitRepeats,
        validator: this,
        authorize,
        authorizeAhead,
      });
    }
    this.mayWarn = [...this.checks.values()].some(({ rules }) => rules?.mayWarn);
  }

  /** Warns once of a problem that a request has revealed, since every later request would reveal it again. */
  warnOnce(message: string, error: unknown): void {
    if (this.warned.has(message)) return;
    this.warned.add(message);
    this.warn(`${message} ${String(error)}`);
  }

  warn(message: string): void {
    this.onWarning(`graphql-verdict: ${message}`);
  }

  optionsOf(field: Field): ValidationOptions {
    return (this.validatorFor?.(field) ?? this).options;
  }

  localeOf(context: unknown): string | undefined {
    return synchronous(this.options.locale?.(context), 'The option "locale"') ?? acceptLanguageOf(context);
  }

  messagesFor(context: unknown): Messages {
    return this.engine.reporter.messagesFor(this.localeOf(context));
  }

  errorFor({ violations, truncated }: Listed, { context, info }: Pick<FieldCall, 'context' | 'info'>): GraphQLError {
    // A subscription has no HTTP status, and graphql-ws would send `extensions.http` to the client.
    const httpStatus =
      info.operation.operation === OperationTypeNode.SUBSCRIPTION ? undefined : this.options.httpStatus;
    return violationsError({ violations, truncated, httpStatus, messages: this.messagesFor(context) }, info);
  }
}

function refuseGroup(group: string, known: ReadonlySet<string>): never {
  const { cause, mend } = unknownGroup(group, known);
  throw new Error(`A group that was chosen at run time is unknown. ${cause} ${mend}`);
}
