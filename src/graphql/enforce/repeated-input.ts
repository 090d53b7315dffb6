// A request sends a value once, but can have it checked thousands of times: through aliases, through fragments, or
// by naming a variable again and again in a list. The document tells how often, before any rule has run.
import type { GraphQLResolveInfo, SelectionSetNode, ValueNode } from 'graphql';
import { sizeOf } from '../../core/size-of';
import { isRecord } from '../../core/value-type';
import { RepeatLimitError } from '../../engine/run/limit-errors';
import { executionKeyOf } from './execution';

export type RepeatLimit = (info: GraphQLResolveInfo, args: unknown) => void;

/**
 * The size of arguments that is free for each list item, so that a long list with ordinary arguments is not refused.
 */
const FREE_FOR_EACH_ITEM = 1000;

/** What an operation or a fragment holds, without the fragments that it spreads. */
interface Definition {
  readonly argumentValues: ValueNode[];
  readonly spreads: Definition[];
  /** How many times the operation includes this definition, through any chain of spreads. */
  uses: number;
}

/** How much input the checked fields of an operation receive more than once. */
interface Repeats {
  /** The characters of literals, after their first use. */
  readonly ofLiterals: number;
  /** Each variable's uses after the first. */
  readonly ofVariables: readonly (readonly [name: string, count: number])[];
}

/** The operation and its fragments, ordered so that each comes after all those that spread it. */
function definitionsOf({ operation, fragments }: GraphQLResolveInfo, fieldNames: ReadonlySet<string>): Definition[] {
  const [known, order] = [new Map<SelectionSetNode, Definition>(), [] as Definition[]];
  function collect({ selections }: SelectionSetNode, into: Definition): void {
    for (const node of selections) {
      const fragment = (node.kind as string) === 'FragmentSpread' && 'name' in node && fragments[node.name.value];
      if (fragment) into.spreads.push(read(fragment.selectionSet));
      if ('selectionSet' in node && node.selectionSet) collect(node.selectionSet, into);
      if ('arguments' in node && fieldNames.has(node.name.value))
        for (const { value } of node.arguments ?? []) into.argumentValues.push(value);
    }
  }
  function read(selectionSet: SelectionSetNode): Definition {
    let definition = known.get(selectionSet);
    if (definition) return definition;
    known.set(selectionSet, (definition = { argumentValues: [], spreads: [], uses: 0 }));
    collect(selectionSet, definition);
    order.push(definition);
    return definition;
  }
  read(operation.selectionSet).uses = 1;
  return order.reverse();
}

function repeatsIn(definitions: readonly Definition[]): Repeats | null {
  const variableUses = new Map<string, number>();
  let ofLiterals = 0;
  for (const { argumentValues: pending, spreads, uses } of definitions) {
    for (const spread of spreads) spread.uses += uses;
    for (let node; (node = pending.pop());) {
      if ('name' in node) variableUses.set(node.name.value, (variableUses.get(node.name.value) ?? 0) + uses);
      else ofLiterals += (uses - 1) * (2 + ('value' in node ? String(node.value).length : 0));
      if ('values' in node) for (const element of node.values) pending.push(element);
      if ('fields' in node) for (const { value } of node.fields) pending.push(value);
    }
  }
  const ofVariables = [...variableUses].filter(([, uses]) => uses > 1).map(([name, uses]) => [name, uses - 1] as const);
  return ofLiterals > 0 || ofVariables.length > 0 ? { ofLiterals, ofVariables } : null;
}

function isAbove(limit: number, { ofLiterals, ofVariables }: Repeats, variables: Record<string, unknown>): boolean {
  // graphql 17 keeps the values under `coerced`. On graphql 16 a client may give a variable that name, so both count.
  const holders = [variables, variables.coerced].filter(isRecord);
  let size = ofLiterals;
  for (const [name, count] of ofVariables)
    for (const holder of holders)
      if (name in holder && size <= limit) size += count * sizeOf(holder[name], limit / count);
  return size > limit;
}

function isAfterFirstItem(path: GraphQLResolveInfo['path'] | undefined): boolean {
  return path !== undefined && ((typeof path.key === 'number' && path.key > 0) || isAfterFirstItem(path.prev));
}

/** Limits a field below a list, which runs once for each item. The number of items is known only during execution. */
function createItemLimit(limit: number): RepeatLimit {
  const byExecution = new WeakMap<object, { spent: number; readonly costs: Map<unknown, number> }>();
  return (info, args) => {
    const key = executionKeyOf(info);
    let state = byExecution.get(key);
    if (!state) byExecution.set(key, (state = { spent: 0, costs: new Map() }));
    const node = info.fieldNodes[0];
    let cost = state.costs.get(node);
    if (cost === undefined)
      state.costs.set(node, (cost = sizeOf(args, limit + FREE_FOR_EACH_ITEM) - FREE_FOR_EACH_ITEM));
    if (cost > 0 && (state.spent += cost) > limit) throw new RepeatLimitError(limit);
  };
}

/** Gives a function that throws for a call above the limit. It reads each operation once. */
export function createRepeatLimit(limit: number, fieldNames: ReadonlySet<string>): RepeatLimit {
  if (limit === Infinity) return () => undefined;
  const byOperation = new WeakMap<object, Repeats | null>();
  const byExecution = new WeakMap<object, RepeatLimitError | undefined>();
  const limitItem = createItemLimit(limit);
  return (info, args) => {
    let repeats = byOperation.get(info.operation);
    if (repeats === undefined) byOperation.set(info.operation, (repeats = repeatsIn(definitionsOf(info, fieldNames))));
    if (repeats !== null) {
      const key = executionKeyOf(info);
      if (!byExecution.has(key))
        byExecution.set(key, isAbove(limit, repeats, info.variableValues) ? new RepeatLimitError(limit) : undefined);
      const error = byExecution.get(key);
      if (error) throw error;
    }
    if (isAfterFirstItem(info.path.prev)) limitItem(info, args);
  };
}
