import { handedOnBy, type Inherited } from '../../core/bind';
import type { BoundRule } from '../../core/definition';
import { toSequence, type Selection, type Sequence } from '../../core/groups';
import type { TypeModel } from '../../core/model';
import { hasCascade } from '../../core/rule';
import { isDate } from '../../core/value-type';
import type { DirectiveUse } from '../directives/uses';
import { flatGroups, survivesFlattening, withoutInherited, writtenOptions } from './flat-rules';
import { literalOf } from './literal';

/** Stands for a function. No server has it, so a printed schema that is served fails instead of skipping the rule. */
const SERVER_ONLY = 'serverOnly';
const SERVER_ONLY_CONDITION = `context.${SERVER_ONLY}`;

function serverOnly(rule: BoundRule, typeName: string, cascades: boolean): DirectiveUse {
  const groups = flatGroups(rule, typeName, false);
  // Without its `valid`, the field would cascade always.
  return cascades
    ? {
        name: 'when',
        args: {
          expression: SERVER_ONLY_CONDITION,
          constraints: [{ valid: {} }, { callback: { callback: SERVER_ONLY, groups } }],
        },
      }
    : { name: 'callback', args: { callback: SERVER_ONLY, groups } };
}

export function ruleUse(rule: BoundRule, typeName: string, inherited: Inherited = {}): DirectiveUse {
  const { definition, children, message, payload } = rule;
  const derivesGroups = definition.constraints ? children.some((child) => child.namesGroups) : children.length > 0;
  const groups = flatGroups(rule, typeName, derivesGroups);
  const handedOn = { ...handedOnBy(rule), groups };
  const options = writtenOptions(rule, (rules) =>
    rules.map((child) => ruleUse(child, typeName, handedOn)).map(({ name, args }) => ({ [name]: args })),
  );
  for (const [name, { type }] of Object.entries(definition.options)) {
    const value = options[name];
    if (type === 'bound' && isDate(value)) options[name] = value.toISOString();
    if (type === 'callback' && typeof value === 'function') options[name] = SERVER_ONLY;
    if (type === 'expression' && typeof value === 'function') options[name] = SERVER_ONLY_CONDITION;
  }
  const args = { ...options, ...withoutInherited({ groups, message, payload }, inherited) };
  return literalOf(args) && survivesFlattening(rule, typeName)
    ? { name: definition.name, args }
    : serverOnly(rule, typeName, hasCascade([rule]));
}

function writtenSteps({ steps }: Sequence): unknown[] {
  return steps.map((step) => (step.length === 1 ? step[0] : step));
}

function providerName(provider: TypeModel['provider']): string | undefined {
  return provider === undefined || typeof provider === 'string' ? provider : SERVER_ONLY;
}

export function selectionUses(selection: Selection | undefined): DirectiveUse[] {
  if (!selection) return [];
  const { groups, sequence, provider, bail, skip } = selection;
  const args = {
    groups: groups && [groups].flat(),
    sequence: sequence && writtenSteps(toSequence(sequence)),
    provider: providerName(provider),
    bail,
    skip,
  };
  return [{ name: 'validate', args }];
}

/** What stands on an input type, or on a field with arguments. `isOwn` tells the rules to print. */
export function typeUses(type: TypeModel, isOwn: (rule: BoundRule) => boolean): DirectiveUse[] {
  const { name, sequence, provider } = type;
  const onGetters = type.fields.flatMap(({ isGetter, rules }) => (isGetter ? rules : []));
  return [
    ...selectionUses(type.selection),
    ...(sequence ? [{ name: 'groupSequence', args: { steps: writtenSteps(sequence) } }] : []),
    ...(provider ? [{ name: 'groupProvider', args: { name: providerName(provider) } }] : []),
    ...type.rules.filter(isOwn).map((rule) => ruleUse(rule, name)),
    ...onGetters.filter(isOwn).map((rule) => serverOnly(rule, name, false)),
  ];
}
