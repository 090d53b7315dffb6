import {
  DirectiveLocation,
  OperationTypeNode,
  type GraphQLError,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql';
import type { Messages } from '../../core/messages';
import { synchronous } from '../../core/synchronous';
import type { Engine, Start } from '../../engine/engine';
import { Transformer, type Transform } from '../../engine/evaluate/transforms';
import { createFullEngine } from '../../engine/full-engine';
import { unknownGroup } from '../../engine/verify/groups';
import type { FieldCall, ValidationOptions } from '../options';
import type { SchemaReading } from '../read/read-schema';
import { attachedTo, type Attached } from '../schema/attached';
import type { Field } from '../schema/inputs';
import { violationsError } from './errors';
import { createRepeatLimit } from './repeated-input';
import { acceptLanguageOf } from './server-request';
import type { Invalid } from './verdict';

/** What runs before one field's resolver. */
export interface FieldCheck extends Pick<Attached, 'authorize' | 'authorizeAhead'> {
  /** Absent for a field without rules, which is checked only in an atomic mutation or a dry run. */
  readonly rules: Start | undefined;
  /** Gives the arguments that access checks, rules and the resolver see. Absent for a field without transforms. */
  readonly transform: Transform | undefined;
  /** In a merged schema it has the options that the field's own schema was validated with. */
  readonly validator: SchemaValidator;
}

/** The checks of one schema's fields, under one set of options. It changes nothing in the schema. */
export class SchemaValidator {
  readonly options: ValidationOptions;
  readonly engine: Engine;
  /** Whether a mutation may be checked as a whole before its first field runs. */
  readonly checksWholeMutations: boolean;
  /** By coordinate: `Mutation.register`. */
  readonly checks = new Map<string, FieldCheck>();
  /** For a field that only another server on this schema checks. */
  readonly noCheck: FieldCheck = { rules: undefined, transform: undefined, validator: this };
  /** Throws for a request that would have too much of its input checked more than once. */
  readonly limitRepeats: (info: GraphQLResolveInfo) => void;

  constructor(
    readonly schema: GraphQLSchema,
    readonly reading: SchemaReading,
    private readonly onWarning: (message: string) => void = console.warn,
    /** The validator of a field that has other options than the reading's. */
    private readonly validatorFor?: (field: Field) => SchemaValidator | undefined,
  ) {
    const { options, inputs } = reading;
    const model = reading.model.enforced();
    this.options = options;
    this.checksWholeMutations =
      options.atomic === true || schema.getDirective('dryRun')?.locations.includes(DirectiveLocation.MUTATION) === true;
    this.engine = createFullEngine(model, { cascades: options.cascade !== 'explicit', refuseGroup, warn: onWarning });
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
      const needsWrapper =
        parentType === schema.getMutationType() && (this.checksWholeMutations || options.onViolations);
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
    const withWork = [...this.checks].filter(([, { rules, transform }]) => rules ?? transform);
    this.limitRepeats = createRepeatLimit(
      limits.maxRepeatedInput,
      withWork.map(([coordinate]) => coordinate),
    );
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

  errorFor({ violations, truncated }: Invalid, { context, info }: Pick<FieldCall, 'context' | 'info'>): GraphQLError {
    // A stream has no status, and graphql-ws would send the key to the client.
    const httpStatus =
      info.operation.operation === OperationTypeNode.SUBSCRIPTION ? undefined : this.options.httpStatus;
    return violationsError({ violations, truncated, httpStatus, messages: this.messagesFor(context) }, info);
  }
}

function refuseGroup(group: string, known: ReadonlySet<string>): never {
  const { cause, mend } = unknownGroup(group, known);
  throw new Error(`A group that was chosen at run time is unknown. ${cause} ${mend}`);
}
