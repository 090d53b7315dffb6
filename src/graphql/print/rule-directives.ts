import { present, sequentially, when } from '../../constraints';
import { isBuiltIn } from '../../constraints/catalogue';
import { handedOnBy, type Inherited } from '../../core/bind';
import type { BoundRule } from '../../core/definition';
import { isEmptied } from '../../core/describe';
import { staticSteps, toSequence, type Selection, type Sequence } from '../../core/groups';
import type { Model, TypeModel } from '../../core/model';
import {
  changesArguments,
  everyRule,
  expandCompounds,
  hasCascade,
  isPartialWithoutOption,
  optionsOfType,
  reportsItself,
} from '../../core/rule';
import { isDate } from '../../core/value-type';
import { readsOf } from '../../engine/plan/rule-reads';
import { knownGroups, selectionsIn, typesAround } from '../../engine/plan/survey';
import { isFromConstraintDirective } from '../constraint-directive/rules';
import type { DirectiveUse } from '../directives/uses';
import { flatGroups, survivesFlattening, withoutInherited, writtenOptions } from './flat-rules';
import { literalOf } from './literal';
import { needsServer, serverOnlyTransform } from './server-only';

/** Clients get only the built-in rules that a form can run, and no payload or provider's name. */
export type Audience = 'server' | 'clients';

/**
 * The placeholder for a function. No server defines it, so serving a printed schema fails instead of skipping the rule.
 */
const SERVER_ONLY = 'serverOnly';
const SERVER_ONLY_CONDITION = `context.${SERVER_ONLY}`;

/** The severities of what a rule reports, with undefined for an error. */
function severitiesOf(rule: BoundRule): BoundRule['severity'][] {
  const reporting = everyRule([rule]).filter((one) => one.children.length === 0 || reportsItself(one.definition));
  return [...new Set(reporting.map(({ severity }) => severity))];
}

function serverOnly(rule: BoundRule, typeName: string, cascades: boolean): DirectiveUse {
  if (rule.definition.skipsInvalid) return { name: rule.definition.name, args: { if: SERVER_ONLY_CONDITION } };
  const [groups, { description }] = [flatGroups(rule, typeName, false), rule];
  const markers = severitiesOf(rule).map((severity) => ({ callback: SERVER_ONLY, groups, severity }));
  if (!cascades && markers.length === 1) return { name: 'callback', args: { ...markers[0], description } };
  // The placeholder keeps the rule's `valid`, without which the field would always cascade.
  const constraints = [...(cascades ? [{ valid: {} }] : []), ...markers.map((callback) => ({ callback }))];
  return { name: 'when', args: { expression: SERVER_ONLY_CONDITION, constraints, description } };
}

/** For a server, a `@constraint` stays as it was written: our `@email` and `@url` refuse some of what its formats accept. */
export function needsDirective({ declared }: BoundRule, audience: Audience): boolean {
  return audience === 'clients' || !isFromConstraintDirective(declared);
}

/**
 * Expands compound constraints, which clients have no definition of. In `sequentially` or among alternatives, the parts
 * are wrapped in a `when` to remain one rule.
 */
function spellOutCompounds(rules: readonly BoundRule[], around?: BoundRule): readonly BoundRule[] {
  if (!around?.definition.alternatives && around?.definition !== sequentially.definition) return expandCompounds(rules);
  return rules.map((rule) =>
    rule.definition.constraints
      ? {
          ...rule,
          definition: when.definition,
          options: { expression: 'true', constraints: rule.children },
          refs: new Map(),
        }
      : rule,
  );
}

/** Whether `partial` has relaxed a presence rule in a compound, whose own directive would require the value again. */
function hasRelaxedParts({ isPartial, children }: BoundRule): boolean {
  return isPartial === true && everyRule(children).some(({ definition }) => definition.checksNull);
}

/** A partial `present`. It needs a directive only to keep its place in another rule, or the names of its groups. */
function refusesNothing({ definition, isPartial }: BoundRule): boolean {
  return isPartial === true && definition === present.definition;
}

function ruleUses(
  rules: readonly BoundRule[],
  typeName: string,
  audience: Audience,
  around?: { rule: BoundRule; handedOn: Inherited },
): DirectiveUse[] {
  return rules
    .flatMap((rule) =>
      audience === 'clients' || hasRelaxedParts(rule) ? spellOutCompounds([rule], around?.rule) : rule,
    )
    .filter((rule) => audience === 'server' || around?.rule.definition.alternatives === true || !isEmptied(rule))
    .filter((rule) => around || rule.namesGroups || !refusesNothing(rule))
    .map((rule) => ruleUse(rule, typeName, audience, around?.handedOn ?? {}));
}

function ruleUse(rule: BoundRule, typeName: string, audience: Audience, inherited: Inherited): DirectiveUse {
  const { definition, children, message, description } = rule;
  if (audience === 'clients' && definition.transform && !isBuiltIn(definition))
    return { name: serverOnlyTransform.definition.name, args: {} };
  if (audience === 'clients' && (!isBuiltIn(definition) || needsServer(rule)))
    return serverOnly(rule, typeName, hasCascade([rule]));
  const payload = audience === 'server' ? rule.payload : undefined;
  const derivesGroups = definition.constraints ? children.some((child) => child.namesGroups) : children.length > 0;
  const groups = flatGroups(rule, typeName, derivesGroups);
  if (refusesNothing(rule))
    return { name: 'expression', args: { expression: 'true', ...withoutInherited({ groups }, inherited) } };
  const handedOn = { ...handedOnBy(rule), groups };
  const options = writtenOptions(rule, (rules) =>
    ruleUses(rules, typeName, audience, { rule, handedOn }).map(({ name, args }) => ({ [name]: args })),
  );
  for (const [name, { type }] of Object.entries(definition.options)) {
    const value = options[name];
    if (type === 'bound' && isDate(value)) options[name] = value.toISOString();
    if (type === 'callback' && typeof value === 'function') options[name] = SERVER_ONLY;
    if (type === 'expression' && typeof value === 'function') options[name] = SERVER_ONLY_CONDITION;
  }
  // A compound whose parts differ in severity has none itself, but passes its declared severity on to them.
  const given = definition.constraints && !definition.options.severity ? rule.declared.options.severity : undefined;
  const severity = rule.severity ?? (given as Inherited['severity']);
  const common = withoutInherited({ groups, message, code: rule.code, severity, payload }, inherited);
  const args = {
    ...options,
    ...(changesArguments(definition) ? {} : common),
    ...(description !== undefined && { description }),
  };
  return literalOf(args) && survivesFlattening(rule, typeName) && !isPartialWithoutOption(rule)
    ? { name: definition.name, args }
    : serverOnly(rule, typeName, hasCascade([rule]));
}

/** Whether a rule reads a field that only a record has. Without the `rulesOf` that brings it, the name would be unknown. */
function readsRecordOnly(rule: BoundRule, type: TypeModel, model: Model): boolean {
  if (!model.hasStored) return false;
  const targets = everyRule([rule]).flatMap((one) => optionsOfType(one, 'target'));
  const reads = [
    ...readsOf(rule, type.name, type.rules.includes(rule)),
    ...targets.map((at) => ({ from: 'this', path: [at] })),
  ];
  return reads.some(({ from, path }) => {
    const holders = from === 'this' ? [type] : from === 'stored' ? [] : typesAround(from, type.name, model);
    return holders.some(({ fields }) => fields.some(({ name, isRecordOnly }) => isRecordOnly && name === path[0]));
  });
}

/** For the rules that stand directly on a type or on one of its fields. */
export function outermostUses(
  rules: readonly BoundRule[],
  type: TypeModel,
  model: Model,
  audience: Audience,
): DirectiveUse[] {
  return rules.flatMap((rule) =>
    readsRecordOnly(rule, type, model)
      ? serverOnly(rule, type.name, hasCascade([rule]))
      : ruleUses([rule], type.name, audience),
  );
}

function storedUses({ stored }: TypeModel, audience: Audience): DirectiveUse[] {
  if (!stored) return [];
  const { lookup, key, allowUnchanged } = stored;
  const source =
    audience === 'server'
      ? { lookup, key: key.path }
      : { lookup: SERVER_ONLY, key: key.from === 'context' ? SERVER_ONLY_CONDITION : key.path };
  return [{ name: 'stored', args: { ...source, allowUnchanged: allowUnchanged || undefined } }];
}

function writtenSteps({ steps }: Sequence): unknown[] {
  return steps.map((step) => (step.length === 1 ? step[0] : step));
}

function providerName(provider: TypeModel['provider'], audience: Audience): string | undefined {
  return provider === undefined || (typeof provider === 'string' && audience === 'server') ? provider : SERVER_ONLY;
}

export function selectionUses(selection: Selection | undefined, audience: Audience): DirectiveUse[] {
  if (!selection) return [];
  const { groups, sequence, provider, bail, skip } = selection;
  const args = {
    groups: groups && [groups].flat(),
    sequence: sequence && writtenSteps(toSequence(sequence)),
    provider: providerName(provider, audience),
    bail,
    skip,
  };
  return [{ name: 'validate', args }];
}

/** Adds a no-op rule that keeps a group known, if the type chooses it but only unpublished `report` rules are in it. */
function emptiedGroupUses(type: TypeModel, model: Model): DirectiveUse[] {
  if (!model.filter) return [];
  const chosen = [...selectionsIn([type]).flatMap(staticSteps), ...(type.sequence?.steps ?? [])].flat();
  const known = chosen.length > 0 ? knownGroups(model) : undefined;
  const groups = [...new Set(chosen)].filter((group) => !known?.has(group));
  return groups.length > 0 ? [{ name: 'expression', args: { expression: 'true', groups } }] : [];
}

/** The directives for an input type, or for a field with arguments. `isOwn` selects the rules to print. */
export function typeUses(
  type: TypeModel,
  model: Model,
  isOwn: (rule: BoundRule) => boolean,
  audience: Audience,
): DirectiveUse[] {
  const { name, sequence, provider } = type;
  const onGetters = type.fields.flatMap(({ isGetter, rules }) => (isGetter ? rules : []));
  return [
    ...selectionUses(type.selection, audience),
    ...(sequence ? [{ name: 'groupSequence', args: { steps: writtenSteps(sequence) } }] : []),
    ...(provider ? [{ name: 'groupProvider', args: { name: providerName(provider, audience) } }] : []),
    ...storedUses(type, audience),
    ...emptiedGroupUses(type, model),
    ...outermostUses(type.rules.filter(isOwn), type, model, audience),
    ...onGetters.filter(isOwn).map((rule) => serverOnly(rule, name, false)),
  ];
}
