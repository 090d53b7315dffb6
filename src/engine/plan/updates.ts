// Plans the rules of a type with `stored`, and the rules that read values of such a type from outside it.
import type { BoundRule } from '../../core/definition';
import { DEFAULT_GROUP } from '../../core/groups';
import type { FieldModel, Model, TypeModel } from '../../core/model';
import type { Path } from '../../core/path';
import { pathBelowOrigin } from '../../core/reference';
import { everyRule, hasCascade, isDeferred, optionsOfType } from '../../core/rule';
import type { StoredModel } from '../../core/stored';
import { listOf } from '../../core/value-type';
import { expressionReadsOf } from './expression-reads';
import { pathsReadFromBelow, stopsOf, typeInside, typesBelow } from './outer-reads';
import type { OnUpdatePlan, Plan } from './plan';
import { callsUserCode, readsOf, type Read } from './rule-reads';
import { groupsHandedOn, takesPart, type GroupScope } from './scope';

/** Goes around the plan of each rule that stands directly on a field or a type. Without a rule, around a cascade. */
export type Wrap = (inner: Plan, rule?: BoundRule) => Plan | undefined;

export function holdsUpdates(field: FieldModel, model: Model): boolean {
  return model.hasStored && typesBelow(field, model).some(({ stored }) => stored);
}

/** The key's path, if the key lies in the type itself. A path from `args` may lead back into it. */
function ownKeyPath(type: TypeModel, { key }: StoredModel, model: Model): Path | undefined {
  const path = pathBelowOrigin(key);
  if (key.from === 'args') return stopsOf(path, type, model).findLast((stop) => stop.type === type)?.rest;
  return key.from ? undefined : path;
}

/** The type with only the field that holds its key. No provider is asked, since it would need the record. */
export function withOnlyKey(type: TypeModel, stored: StoredModel, model: Model): TypeModel | undefined {
  const [name] = ownKeyPath(type, stored, model) ?? [];
  const fields = type.fields.filter((field) => field.name === name && !field.isGetter);
  const selection = type.selection && { ...type.selection, provider: undefined };
  return fields.length > 0 ? { ...type, fields, rules: [], provider: undefined, selection } : undefined;
}

function keyFieldsOf(type: TypeModel | undefined, model: Model): string[] | undefined {
  return type?.stored && (ownKeyPath(type, type.stored, model) ?? []).slice(0, 1).map(String);
}

function namesIn(reads: readonly Read[]): string[] {
  return [...new Set(reads.flatMap(({ from, path }) => (from === 'this' && path.length > 0 ? String(path[0]) : [])))];
}

function readsWholeObject(reads: readonly Read[]): boolean {
  return reads.some(({ from, path }) => from === 'this' && path.length === 0);
}

/** A function as a condition reaches `parent` only through its second parameter. */
function mayReadParent(rule: BoundRule): boolean {
  return optionsOfType(rule, 'expression').some((one) => typeof one === 'function' && one.length > 1);
}

function readsOfCascade(type: TypeModel, field: FieldModel, model: Model): Read[] {
  const readsAny = typeInside(field, model)?.allRules.some(mayReadParent);
  return (readsAny ? [[]] : pathsReadFromBelow(type, field, model)).map((path) => ({ from: 'this', path }));
}

const typesInUpdates = /* @__PURE__ */ new WeakMap<Model, Set<TypeModel>>();

function isInsideUpdate(type: TypeModel, model: Model): boolean {
  const find = (): TypeModel[] =>
    model.allTypes.flatMap(({ stored, fields }) => (stored ? fields.flatMap((one) => typesBelow(one, model)) : []));
  if (!typesInUpdates.has(model)) typesInUpdates.set(model, new Set(find()));
  return typesInUpdates.get(model)?.has(type) === true;
}

interface Position {
  readonly model: Model;
  readonly type: TypeModel;
  readonly field: FieldModel | undefined;
  readonly scope: GroupScope;
}

function onUpdate(
  inner: Plan,
  rule: BoundRule | undefined,
  stored: StoredModel,
  at: Position,
): OnUpdatePlan | undefined {
  const { model, field, scope } = at;
  // The plan for the key has a copy of the type without its provider.
  const type = model.type(at.type.name);
  const rules = rule ? everyRule([rule]) : [];
  const cascades = field !== undefined && (!rule || hasCascade(rules));
  const isNested = isInsideUpdate(type, model);
  const ownReads = rule ? readsOf(rule, type.name, !field) : [];
  if (isNested && rules.some(mayReadParent)) ownReads.push({ from: 'parent', path: [] });
  const reads = cascades ? [...ownReads, ...readsOfCascade(type, field, model)] : ownReads;
  const keyPath = ownKeyPath(type, stored, model);
  const keyName = keyPath?.length === 1 ? String(keyPath[0]) : undefined;
  const isOuterKey = ({ from, path }: Read): boolean =>
    from === stored.key.from && String(path) === String(pathBelowOrigin(stored.key));

  const siblings = namesIn(reads).filter((name) => name !== field?.name && name !== keyName);
  const outer = reads.filter((read) => (read.from === 'parent' || read.from === 'args') && !isOuterKey(read));
  const readsAll = readsWholeObject(reads) || (field?.isGetter === true && !field.isRecordOnly);
  const readsRecord = readsAll || reads.some(({ from }) => from === 'stored');
  const readsOtherFields = readsAll || siblings.length + outer.length > 0;
  const holdsOthers = cascades && holdsUpdates(field, model);
  const isOnKey = field !== undefined && field.name === keyPath?.[0];
  const hasProvider = (type.provider ?? type.selection?.provider) !== undefined;
  if (field?.isRecordOnly && !readsOtherFields && !hasProvider) return undefined;
  const dependsOnProvider = hasProvider && (cascades || rules.some(({ memberOf }) => !memberOf.has(DEFAULT_GROUP)));
  const handedOn = rule
    ? rules.flatMap((one) => (one.definition.cascades ? groupsHandedOn(one, scope) : []))
    : scope.cascaded;
  return {
    kind: 'onUpdate',
    type,
    field,
    keyName,
    siblings,
    outer,
    // A rule on the whole type that reads the record, such as a lock, concerns a change of any field.
    readsAll: readsAll || (!field && readsRecord),
    isNested,
    nested: holdsOthers
      ? { keys: keyFieldsOf(typeInside(field, model), model), types: typesBelow(field, model), conditions: ownReads }
      : undefined,
    needsRecord: readsRecord || rules.some(callsUserCode),
    runs:
      isOnKey && !readsRecord && siblings.length === 0 && !dependsOnProvider
        ? 'beforeLoad'
        : holdsOthers
          ? 'ifSent'
          : (field ? field.name === keyName : !readsOtherFields || (readsRecord && !stored.allowUnchanged))
            ? 'always'
            : 'ifAffected',
    providedRules: hasProvider ? rules.filter((one) => takesPart(one, scope)) : [],
    providedGroups: hasProvider ? handedOn.filter((group) => group !== DEFAULT_GROUP) : [],
    inner,
  };
}

/** The other fields whose nested updates a rule looks into. */
function siblingsWithUpdates(
  rule: BoundRule,
  type: TypeModel,
  field: FieldModel | undefined,
  model: Model,
): FieldModel[] {
  const reads = readsOf(rule, type.name, !field);
  const names = namesIn(reads.filter(({ path }) => path.length > 1));
  const readsAll = !field && readsWholeObject(reads);
  return type.fields.filter(
    (one) => one !== field && (readsAll || names.includes(one.name)) && holdsUpdates(one, model),
  );
}

/** The siblings that these rules wait for, because their records must be loaded first. */
export function awaitedUpdates(
  rules: readonly BoundRule[],
  type: TypeModel,
  field: FieldModel | undefined,
  model: Model,
): Path[] {
  return model.hasStored
    ? rules.flatMap((rule) => siblingsWithUpdates(rule, type, field, model).map(({ name }) => [name]))
    : [];
}

/** Whether a rule on a field with nested updates reads a field of theirs that a client may leave out. */
function looksIntoOwnUpdates(outer: BoundRule, field: FieldModel, model: Model): boolean {
  const shapes = typeInside(field, model)?.shapes;
  const looksInto = (rule: BoundRule): boolean =>
    callsUserCode(rule) ||
    optionsOfType(rule, 'expression').some((one) => typeof one === 'function') ||
    expressionReadsOf(rule).some(({ name, path }) => name === 'value' && path.length > 0 && path[0] !== 'length') ||
    (rule.definition.reportsAtElements !== undefined &&
      listOf((rule.options.fields ?? []) as string[]).some((name) => !shapes?.get(name)?.nonNull));
  return holdsUpdates(field, model) && !hasCascade([outer]) && everyRule([outer]).some(looksInto);
}

function withRecords(inner: Plan, rule: BoundRule | undefined, { model, type, field }: Position): Plan {
  if (!rule) return inner;
  const siblings = siblingsWithUpdates(rule, type, field, model);
  const own = field && looksIntoOwnUpdates(rule, field, model) ? field : undefined;
  if (siblings.length === 0 && !own) return inner;
  return {
    kind: 'withRecords',
    siblings,
    own,
    onObject: !field,
    isDeferred: everyRule([rule]).some(isDeferred),
    inner,
  };
}

/** Undefined unless the type has `stored`, or holds one that has. */
export function wrapForUpdates(at: Position): Wrap | undefined {
  const { model, type } = at;
  const { stored } = type;
  if (!stored && !type.fields.some((field) => holdsUpdates(field, model))) return undefined;
  return (plan, rule) => {
    const inner = withRecords(plan, rule, at);
    return stored ? onUpdate(inner, rule, stored, at) : inner;
  };
}
