import { OperationTypeNode, type GraphQLResolveInfo, type OperationDefinitionNode } from 'graphql';
import type { MaybePromise } from '../../core/value-type';
import type { FieldCall } from '../options';
import type { Guard } from '../schema/attached';
import { executionOf, type Execution } from './execution';
import type { FieldCheck, SchemaValidator } from './schema-validator';
import { serverRequestOf } from './server-request';
import type { Advice, Decision, Failed } from './verdict';

/** Read once, because each of graphql's exports is a chain of getters. */
const { MUTATION, SUBSCRIPTION } = OperationTypeNode;

export function hasDryRunDirective({ directives }: OperationDefinitionNode): boolean {
  return directives?.some(({ name }) => name.value === 'dryRun') === true;
}

/** One call of a guarded field, with the state that the stages of `runStages` share. */
export class Call {
  /** The arguments after their transforms. */
  args: unknown;
  /** Set if a transform threw. */
  transformFailure: Failed | undefined = undefined;
  /** True if the option `reportOnly` lets this call run as if it had no rules. */
  isReportOnly = false;
  /** How long the rules took. Measured only for `onValidated`. */
  durationMs = 0;
  /** The warnings and skipped elements that the decision has passed on. */
  advice: Advice | undefined = undefined;
  /** Runs the stages that wait for a framework's access checks. */
  resume: (() => MaybePromise<Decision>) | undefined = undefined;

  constructor(
    /** Absent while a root mutation field is checked before GraphQL has reached it. */
    readonly guard: Guard | undefined,
    /** The validator of the whole schema. In a merged schema, `check.validator` has the options of this field. */
    readonly schemaValidator: SchemaValidator,
    readonly check: FieldCheck,
    readonly source: unknown,
    readonly sentArgs: unknown,
    readonly context: unknown,
    readonly info: GraphQLResolveInfo,
  ) {
    this.args = sentArgs;
  }

  get resolverArgs(): unknown {
    if (this.isReportOnly) return this.sentArgs;
    if (this.advice?.removal) return this.advice.value;
    // Returns a copy, because a framework may remove skipped elements from it, and a retry must check what was sent.
    return this.resume && this.check.rules?.maySkip ? Object.assign(Object.create(null), this.args) : this.args;
  }

  /** Removes the skipped elements from arguments that a framework converted before the rules ran. */
  withoutSkipped(mappedArgs: unknown): unknown {
    return this.advice?.removal ? this.advice.removal.apply(this.args, mappedArgs) : mappedArgs;
  }

  get execution(): Execution {
    return executionOf(this.info, this.context);
  }

  get isRootMutation(): boolean {
    return this.info.path.prev === undefined && this.info.operation.operation === MUTATION;
  }

  get isRootSubscription(): boolean {
    return this.info.path.prev === undefined && this.info.operation.operation === SUBSCRIPTION;
  }

  /** Read from the operation and not the schema, since a merged schema may get `@dryRun` from another subschema. */
  get isDryRun(): boolean {
    return (
      this.isRootMutation &&
      (hasDryRunDirective(this.info.operation) || serverRequestOf(this.context)?.isDryRun === true)
    );
  }

  /** True in an atomic mutation or a dry run, where all root fields are checked before the first one runs. */
  get isCheckedAsWhole(): boolean {
    return this.isDryRun || (this.schemaValidator.options.atomic === true && this.isRootMutation);
  }

  /** What users' functions, such as `authorize`, get to see of the call. */
  toFieldCall(): FieldCall {
    return { source: this.source, args: this.args, context: this.context, info: this.info };
  }
}

const CALL = Symbol('graphql-verdict');

/** The call is stored on `info`, which GraphQL creates for each call of a field and every framework passes on. */
type Info = GraphQLResolveInfo & { [CALL]?: Call };

export function beginCall(call: Call): Call {
  return ((call.info as Info)[CALL] = call);
}

export function callOf(info: Info): Call | undefined {
  return info[CALL];
}
