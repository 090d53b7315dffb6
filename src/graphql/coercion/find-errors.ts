// Every call of graphql's coercion is here, because these calls differ between its major versions.
import {
  coerceInputValue,
  getArgumentValues,
  getNullableType,
  GraphQLInputObjectType,
  GraphQLNonNull,
  isEnumType,
  isInputObjectType,
  isInputType,
  isListType,
  isNonNullType,
  Kind,
  ProvidedRequiredArgumentsRule,
  typeFromAST,
  validate,
  ValuesOfCorrectTypeRule,
  versionInfo,
  type ArgumentNode,
  type DocumentNode,
  type FieldNode,
  type GraphQLError,
  type GraphQLInputType,
  type GraphQLLeafType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type ObjectFieldNode,
  type OperationDefinitionNode,
  type ValueNode,
  type VariableDefinitionNode,
} from 'graphql';
import type { Failure } from '../../core/check';
import type { PathKey } from '../../core/path';
import type { Limits } from '../../core/settings';
import { isObject, isRecord, ownEntry } from '../../core/value-type';
import type { ValidationOptions } from '../options';
import { hasDefault } from '../schema/defaults';
import type { Field, Member } from '../schema/inputs';

/** Why GraphQL cannot coerce a part of an input. Only a scalar's own message may hold the value. */
export interface CoercionFailure extends Pick<Failure, 'code' | 'variant' | 'params' | 'message'> {
  readonly path: PathKey[];
}

/** An input as the client wrote it: in the document, or in the variables. */
type RawInput =
  { readonly node: ValueNode; readonly value?: undefined } | { readonly node?: undefined; value: unknown };

type Entries = ReadonlyMap<string, RawInput>;

/** The deepest nesting that is walked, to protect the stack even where `maxDepth` is unlimited. */
const DEEPEST_WALK = 256;

export function argumentsOf(info: GraphQLResolveInfo): Record<string, unknown> {
  const field = info.parentType.getFields()[info.fieldName] as Field;
  return getArgumentValues(field, info.fieldNodes[0] as FieldNode, info.variableValues);
}

/** The first errors that validating a document gives for its literals, as opposed to its structure. */
export function literalErrors(schema: GraphQLSchema, document: DocumentNode, count: number): readonly GraphQLError[] {
  return validate(schema, document, [ValuesOfCorrectTypeRule, ProvidedRequiredArgumentsRule], { maxErrors: count });
}

export function isStackOverflow(error: unknown): boolean {
  if (!isRecord(error)) return false;
  return (
    (error.name === 'RangeError' && String(error.message).includes('call stack')) ||
    isStackOverflow(error.originalError)
  );
}

export function tooDeep({ maxDepth }: Limits): CoercionFailure[] {
  return [{ path: [], code: 'TOO_DEEP', params: { maxDepth: Math.min(maxDepth, DEEPEST_WALK) } }];
}

/** On graphql 17, a scalar may define only `coerceInputLiteral`, the new name of `parseLiteral`. */
function parseLiteral(type: GraphQLLeafType, node: ValueNode): unknown {
  const scalar = type as { coerceInputLiteral?: (node: ValueNode) => unknown };
  return scalar.coerceInputLiteral ? scalar.coerceInputLiteral(node) : type.parseLiteral(node, undefined);
}

function wrongType(type: GraphQLInputType, variant?: string): CoercionFailure[] {
  return [{ path: [], code: 'INVALID_TYPE', variant, params: { type: [String(type)] } }];
}

/** A scalar's message may quote a huge value, and is repeated for each alias. */
const LONGEST_MESSAGE = 500;

function inOwnWords(type: GraphQLInputType, error: unknown): CoercionFailure[] {
  const { message, extensions } = isRecord(error) ? error : { message: error, extensions: undefined };
  const code = isRecord(extensions) ? extensions.code : undefined;
  const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
  const shorten = (text: string): string =>
    text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE).replace(/\p{Surrogate}$/u, '')}…` : text;
  return wrongType(type).map((failure) => ({
    ...failure,
    ...(isText(code) && { code }),
    ...(isText(message) && { message: shorten(message) }),
  }));
}

const MISSING: readonly CoercionFailure[] = [{ path: [], code: 'MISSING_FIELD' }];
const UNKNOWN: readonly CoercionFailure[] = [{ path: [], code: 'NO_SUCH_FIELD' }];

function isNull({ node, value }: RawInput): boolean {
  return node ? node.kind === Kind.NULL : value === null || value === undefined;
}

function entriesOfNodes(nodes: readonly (ArgumentNode | ObjectFieldNode)[]): Entries {
  return new Map(nodes.map(({ name, value }) => [name.value, { node: value }]));
}

function entriesOf({ node, value }: RawInput, type: GraphQLInputObjectType): Entries | undefined {
  if (node) return node.kind === Kind.OBJECT ? entriesOfNodes(node.fields) : undefined;
  if (!isRecord(value)) return undefined;
  // GraphQL reads inherited properties too, so it refuses a variable that leaves out a field named `constructor`.
  const fields = type.getFields();
  const names = [...Object.keys(value), ...Object.keys(fields)];
  // graphql 16 refuses an unknown key even if its value is undefined.
  const counts = (name: string): boolean => value[name] !== undefined || (!fields[name] && versionInfo.major < 17);
  return new Map(names.filter(counts).map((name) => [name, { value: value[name] }]));
}

/** A single value stands for a list of one, and has the index that a rule would report. */
function elementsOf(given: RawInput): RawInput[] {
  if (given.node?.kind === Kind.LIST) return given.node.values.map((node) => ({ node }));
  const isList = isObject(given.value) && Symbol.iterator in given.value;
  return isList ? Array.from(given.value as Iterable<unknown>, (value) => ({ value })) : [given];
}

/**
 * Finds out why GraphQL has refused the inputs of an operation. GraphQL's own errors have the path only in their text,
 * stop at a fixed count, and know nothing of the argument that a variable feeds.
 */
export class CoercionFailureFinder {
  private readonly definitions: ReadonlyMap<string, VariableDefinitionNode>;
  /** The variables and default values that were already walked as a part of some argument. */
  private readonly used = new Set<VariableDefinitionNode | ValueNode>();
  /** A variable is walked once, however many aliases use it. */
  private readonly walked = new Map<string, readonly CoercionFailure[]>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly limits: Limits,
    private readonly scalars: ValidationOptions['scalars'],
    operation: OperationDefinitionNode | undefined,
    /** Undefined for an operation that the request does not run. */
    private readonly variables: Readonly<Record<string, unknown>> | undefined,
  ) {
    this.definitions = new Map(operation?.variableDefinitions?.map((one) => [one.variable.name.value, one]));
  }

  inArguments(members: readonly Member[], nodes: readonly ArgumentNode[] = []): readonly CoercionFailure[] {
    const entries = entriesOfNodes(nodes);
    return this.gather(members, (member) => [member.name, this.inMember(member, entries, 0)]);
  }

  /** For arguments that are given as one object instead of in an operation. That object adds no level of depth. */
  inArgumentsObject(type: GraphQLInputType, value: unknown): readonly CoercionFailure[] {
    return this.inValue(type, { value }, -1);
  }

  /** The failures of variables that feed no argument. Their paths start with the name of the variable. */
  inOtherVariables(): readonly CoercionFailure[] {
    return this.gather(this.definitions, ([name, definition]) => {
      const { defaultValue: node } = definition;
      const type = this.typeOf(definition);
      const inValue = this.used.has(definition) ? [] : this.inVariable(name, undefined, 0);
      return [name, [...inValue, ...(type && node && !this.used.has(node) ? this.inValue(type, { node }, 0) : [])]];
    });
  }

  /** Collects one failure more than `maxViolations`, so that the error can say that its list is truncated. */
  private gather<T>(parts: Iterable<T>, find: (part: T) => [PathKey, readonly CoercionFailure[]]): CoercionFailure[] {
    const all: CoercionFailure[] = [];
    for (const part of parts) {
      const [key, found] = find(part);
      for (const failure of found) {
        if (failure.code === 'TOO_DEEP' && all.some(({ code }) => code === 'TOO_DEEP')) continue;
        if (all.push({ ...failure, path: [key, ...failure.path] }) > this.limits.maxViolations) return all;
      }
    }
    return all;
  }

  private inValue(expected: GraphQLInputType, given: RawInput, depth: number): readonly CoercionFailure[] {
    if (given.node?.kind === Kind.VARIABLE) return this.inVariable(given.node.name.value, expected, depth);
    if (isNull(given)) return isNonNullType(expected) ? wrongType(expected) : [];
    const type = getNullableType(expected);
    if (!isListType(type) && !isInputObjectType(type)) return this.inLeaf(type, given, depth);
    if (this.isTooDeep(depth)) return tooDeep(this.limits);
    if (isInputObjectType(type)) return this.inObject(type, given, depth + 1);
    return this.gather(elementsOf(given).entries(), ([index, one]) => [
      index,
      this.inValue(type.ofType, one, depth + 1),
    ]);
  }

  private inObject(type: GraphQLInputObjectType, given: RawInput, depth: number): readonly CoercionFailure[] {
    const entries = entriesOf(given, type);
    if (!entries) return wrongType(type);
    const fields = type.getFields();
    const names = new Set([...Object.keys(fields), ...entries.keys()]);
    if (type.isOneOf && [...entries.keys()].every((name) => fields[name]) && entries.size !== 1) return wrongType(type);
    return this.gather(names, (name) => {
      const field = fields[name];
      if (!field) return [name, UNKNOWN];
      const isChosen = type.isOneOf && entries.has(name);
      const member = isChosen ? { ...field, type: new GraphQLNonNull(getNullableType(field.type)) } : field;
      return [name, this.inMember(member, entries, depth)];
    });
  }

  private inMember(member: Member, entries: Entries, depth: number): readonly CoercionFailure[] {
    const given = entries.get(member.name);
    if (given) return this.inValue(member.type, given, depth);
    return isNonNullType(member.type) && !hasDefault(member) ? MISSING : [];
  }

  private inLeaf(type: GraphQLLeafType, { node, value }: RawInput, depth: number): readonly CoercionFailure[] {
    try {
      const parsed: unknown = node ? parseLiteral(type, node) : type.parseValue(value);
      if (parsed !== undefined) return node ? this.inScalarLiteral(node, depth) : [];
    } catch (error) {
      if (isStackOverflow(error)) return tooDeep(this.limits);
      if (ownEntry(this.scalars, type.name)?.keepMessage && !isEnumType(type)) return inOwnWords(type, error);
    }
    if (isEnumType(type)) return [{ path: [], code: 'NO_SUCH_CHOICE' }];
    const isTooLarge = type.name === 'Int' && (node ? node.kind === Kind.INT : Number.isInteger(value));
    return wrongType(type, isTooLarge ? 'digits' : undefined);
  }

  /** The literal of a JSON scalar may hold variables. */
  private inScalarLiteral(node: ValueNode, depth: number): readonly CoercionFailure[] {
    if (node.kind === Kind.VARIABLE) return this.inVariable(node.name.value, undefined, depth);
    if (node.kind !== Kind.LIST && node.kind !== Kind.OBJECT) return [];
    if (this.isTooDeep(depth)) return tooDeep(this.limits);
    const parts: Iterable<readonly [PathKey, ValueNode]> =
      node.kind === Kind.LIST ? node.values.entries() : node.fields.map(({ name, value }) => [name.value, value]);
    return this.gather(parts, ([key, part]) => [key, this.inScalarLiteral(part, depth + 1)]);
  }

  private inVariable(name: string, expected: GraphQLInputType | undefined, depth: number): readonly CoercionFailure[] {
    const definition = this.definitions.get(name);
    const type = definition && this.typeOf(definition);
    if (!type || !this.variables) return [];
    this.used.add(definition);
    const given: RawInput | undefined = Object.hasOwn(this.variables, name)
      ? { value: this.variables[name] }
      : definition.defaultValue && { node: definition.defaultValue };
    if (!given) return isNonNullType(type) ? MISSING : [];
    if (given.node) this.used.add(given.node);
    // A default value lets a nullable variable stand where null is not allowed.
    if (isNull(given) && isNonNullType(expected)) return wrongType(expected);
    const key = `${name} ${depth}`;
    const found = this.walked.get(key) ?? this.inValue(type, given, depth);
    this.walked.set(key, found);
    return found;
  }

  private typeOf(definition: VariableDefinitionNode): GraphQLInputType | undefined {
    const type = typeFromAST(this.schema, definition.type);
    return isInputType(type) ? type : undefined;
  }

  private isTooDeep(depth: number): boolean {
    return depth >= Math.min(this.limits.maxDepth, DEEPEST_WALK);
  }
}

/** Reads a field's arguments as GraphQL would if each came in a variable. A failure has the path that it would have there. */
export function createArgumentsCoercer(
  schema: GraphQLSchema,
  members: readonly Member[],
  limits: Limits,
  scalars: ValidationOptions['scalars'],
): (given: unknown) => { args: unknown; failures?: readonly CoercionFailure[] } {
  const fields = Object.fromEntries(members.map((member) => [member.name, { ...member, astNode: undefined }]));
  const type = new GraphQLNonNull(new GraphQLInputObjectType({ name: 'Arguments', fields }));
  const finder = new CoercionFailureFinder(schema, limits, scalars, undefined, undefined);
  return (given) => {
    let args: unknown;
    try {
      args = coerceInputValue(given, type);
    } catch {
      // Where graphql 16 throws, 17 gives undefined.
    }
    return args === undefined ? { args, failures: finder.inArgumentsObject(type, given) } : { args };
  };
}
