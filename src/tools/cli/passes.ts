import type { BoundRule } from '../../core/definition';
import { choosesGroups, DEFAULT_GROUP, staticSteps, type Selection } from '../../core/groups';
import type { FieldModel, Model, TypeModel } from '../../core/model';
import { hasCascade } from '../../core/rule';
import { takesPart } from '../../engine/plan/scope';
import type { GroupScope } from '../../engine/plan/scope';
import { namedGroups } from '../../engine/plan/survey';
import type { SchemaReading } from '../../graphql/read/read-schema';

/** One run over an object's rules. Under a provider, `groups` are all that it could choose. */
export interface Pass extends GroupScope {
  readonly step?: { readonly index: number; readonly of: number };
  readonly provider?: string;
}

function providerName(provider: NonNullable<TypeModel['provider']>): string {
  return typeof provider === 'object'
    ? `${provider.method}()`
    : typeof provider === 'string'
      ? provider
      : provider.name || 'function';
}

function inSteps(steps: readonly (readonly string[])[], bail: boolean): Pass[] {
  const step = (index: number): Pass['step'] => (steps.length > 1 ? { index: index + 1, of: steps.length } : undefined);
  return steps.map((groups, index) => ({ groups, cascaded: groups, bail, step: step(index) }));
}

/** What `@validate` on a field or on an argument asks for. */
export function selectedPasses(model: Model, selection: Selection = {}, outerBail = model.settings.bail): Pass[] {
  const { skip, provider, bail = outerBail ?? false } = selection;
  if (skip) return [];
  if (!provider) return inSteps(staticSteps(selection), bail);
  const groups = namedGroups(model);
  return [{ groups, cascaded: groups, bail, provider: providerName(provider) }];
}

/** A type's own sequence or provider replaces `Default`. Other groups run beside it. */
export function typePasses(model: Model, type: TypeModel, groups: readonly string[], bail: boolean): Pass[] {
  const plain = (own: readonly string[]): Pass[] => inSteps(own.length > 0 ? [own] : [], bail);
  if (!groups.includes(DEFAULT_GROUP) || !(type.sequence ?? type.provider)) return plain(groups);
  const replaced = type.provider
    ? [{ groups: namedGroups(model), bail, provider: providerName(type.provider) }]
    : inSteps(type.sequence?.steps ?? [], bail);
  return [
    ...replaced.map((pass, index) => ({ ...pass, cascaded: index === 0 ? [DEFAULT_GROUP] : [] })),
    ...plain(groups.filter((group) => group !== DEFAULT_GROUP)),
  ];
}

export function choosesItself({ selection }: FieldModel): boolean {
  return selection !== undefined && choosesGroups(selection);
}

/** The groups that a `valid` rule hands to the nested object. */
function handedOnGroups({ namesGroups, memberOf }: BoundRule, scope: GroupScope): readonly string[] {
  return namesGroups ? scope.groups.filter((group) => memberOf.has(group)) : scope.cascaded;
}

function cascadesUnasked({ options }: SchemaReading, { rules }: FieldModel): boolean {
  return options.cascade !== 'explicit' && !hasCascade(rules);
}

/** Each set of groups in which the field's nested object is validated. */
export function cascadeGroups(reading: SchemaReading, field: FieldModel, scope: GroupScope): (readonly string[])[] {
  const within = (rules: readonly BoundRule[]): (readonly string[])[] =>
    rules
      .filter((rule) => takesPart(rule, scope))
      .flatMap((rule) => (rule.definition.cascades ? [handedOnGroups(rule, scope)] : within(rule.children)));
  return (cascadesUnasked(reading, field) ? [scope.cascaded] : within(field.rules)).filter(({ length }) => length > 0);
}
