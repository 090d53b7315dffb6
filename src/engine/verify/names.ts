import type { BoundRule, StaticLocation } from '../../core/definition';
import type { Model } from '../../core/model';
import { holdsData, typesOfOption, type OptionType } from '../../core/option';
import type { Fault } from '../../core/problem';
import { hasCondition, optionNames, optionsWithReferences, specsOf } from '../../core/rule';
import { innermostShape, printShape } from '../../core/shape';
import { suggestName } from '../../core/suggest';
import { isRecord, listOf, ownEntry, typeNames } from '../../core/value-type';
import { analyseExpression } from '../../expression';
import { comparableTypes } from '../../values/read';
import { isKnownZone } from '../../values/time-zones';
import { expressionScope } from '../plan/condition';
import { comparisonFaults } from './comparisons';
import { pathFault, referencedMeanings, referenceFault } from './paths';
import { patternFault } from './patterns';
import { ownTypeFaults, surroundingFaults } from './surroundings';

/** Where a rule stands, as far as the start-up checks care. */
export interface VerifyContext extends StaticLocation {
  readonly model: Model;
  readonly inSchema: boolean;
  /** Whether the owning type has `stored`. */
  readonly hasRecord: boolean;
  /** Whether the value is a whole field, and not the object, an element or a key of JSON. */
  readonly isOnField: boolean;
  /** Sets of groups that some operation asks for together. */
  readonly askedTogether: readonly (readonly string[])[];
  /** False where lookups, providers and callbacks are not at hand, as in a tool that reads only files. */
  readonly knowsFunctions: boolean;
  /** Whether the owning object's methods can be called: undefined if only a value will tell. */
  readonly hasMethod: (name: string) => boolean | undefined;
}

export function unknownFunction(
  kind: string,
  option: string,
  name: string,
  table: object | undefined,
): Fault | undefined {
  if (ownEntry(table as Record<string, unknown> | undefined, name) !== undefined) return undefined;
  const mend = `Add it to the option \`${option}\`.`;
  const suggestion = suggestName(name, Object.keys(table ?? {}), mend);
  return { cause: `There is no ${kind} "${name}".`, mend: suggestion.startsWith('Did') ? suggestion : mend };
}

function* referenceFaults({ refs, definition }: BoundRule, context: VerifyContext): Generator<Fault | undefined> {
  for (const [name, reference] of refs) {
    const { path } = reference;
    yield referenceFault(reference, context, path.includes('?.'));
    const spec = definition.options[name];
    const types = spec && typesOfOption(spec);
    if (!types) continue;
    const shape = referencedMeanings(reference, context).find(
      (one) => one.shape && (comparableTypes(spec.list ? one.innermost : one, 'order') & types) === 0,
    )?.shape;
    if (!shape) continue;
    yield {
      cause: `The option "${name}" of ${definition.name} takes ${typeNames(types).join(' or ')}, but "${path}" is ${printShape(shape)}.`,
      mend: 'Refer to a field of that type.',
    };
  }
}

/** A rule that reads the record would pass in silence where there is none. */
function recordFault(rule: BoundRule, { hasRecord, isOnField }: VerifyContext): Fault | undefined {
  const { name, readsRecord } = rule.definition;
  if (readsRecord && hasRecord && !isOnField)
    return {
      cause: `${name} compares a whole field, so it cannot stand on a part of one.`,
      mend: 'Move it to the field.',
    };
  if (hasRecord) return undefined;
  const readsStored = [...rule.refs.values()].some(({ from }) => from === 'stored');
  if (!readsRecord && !readsStored && !(hasCondition(rule) && namesStored(rule))) return undefined;
  return {
    cause: `${name} ${readsRecord ? 'compares with the stored record' : 'reads `stored`'}, but nothing loads a record here.`,
    mend: 'Put @stored(lookup:, key:) on the input type that has the rule, or for a rule on an argument, on its field.',
  };
}

function namesStored({ options, definition }: BoundRule): boolean {
  const sources = optionNames(definition, 'expression')?.map((name) => options[name]) ?? [];
  const isHidden = isRecord(options.values) && Object.hasOwn(options.values, 'stored');
  return !isHidden && sources.some((one) => typeof one === 'string' && analyseExpression(one).names.includes('stored'));
}

function expressionFaults(source: string, rule: BoundRule, context: VerifyContext): (Fault | undefined)[] {
  const scope = expressionScope(rule, context);
  const faults = ownTypeFaults(source, scope, rule, context.model);
  if (faults.length > 0) return faults;
  return [
    ...surroundingFaults(source, scope, rule, context.model),
    ...analyseExpression(source).patterns.map((one) => patternFault(one.source, one.flags, context.model.settings)),
  ];
}

function cascadeFault({ options }: BoundRule, { shape, inSchema, model }: VerifyContext): Fault | undefined {
  const named = options.type as string | undefined;
  if (!inSchema) {
    if (named === undefined || model.declarations.has(named)) return undefined;
    return {
      cause: `No mapping has the type "${named}".`,
      mend: suggestName(named, model.declarations.keys(), 'Add it.'),
    };
  }
  const innermost = shape && innermostShape(shape);
  if (innermost?.kind !== 'object')
    return { cause: 'valid leads into input objects, and this is none.', mend: 'Use collection for JSON.' };
  if (named === undefined || model.type(innermost.name).lineage.includes(named)) return undefined;
  return { cause: `valid names the type "${named}", but the value is ${innermost.name}.`, mend: 'Leave `type` out.' };
}

/** Checks one name, pattern or expression in an option of this type. */
function textFaults(type: OptionType, text: string, rule: BoundRule, context: VerifyContext): (Fault | undefined)[] {
  const { settings } = context.model;
  if (type === 'field' || type === 'target') return [pathFault(text, context.ownerShape, context.fieldShapes)];
  if (type === 'expression') return expressionFaults(text, rule, context);
  if (type === 'pattern') return [patternFault(text, (rule.options.flags as string | undefined) ?? '', settings)];
  if (!context.knowsFunctions) return [];
  if (type === 'lookup') return [unknownFunction(type, 'lookups', text, settings.lookups)];
  if (type === 'callback') return [unknownFunction(type, 'callbacks', text, settings.callbacks)];
  if (type === 'schema') return [unknownFunction(type, 'schemas', text, settings.schemas)];
  if (type === 'registry') return [unknownFunction(type, 'registries', text, settings.registries)];
  return type === 'method' && context.hasMethod(text) === false ? [missingMethod(text)] : [];
}

/**
 * The time zones to verify a rule in: the configured one, or both extremes if a function chooses it. An unknown zone is
 * left out, since the check of the options reports it.
 */
function zonesOf({ settings: { timeZone } }: Model): (string | undefined)[] {
  if (typeof timeZone === 'function') return ['Etc/GMT+12', 'Etc/GMT-14'];
  return [isKnownZone(timeZone) ? timeZone : undefined];
}

/** Checks all that a rule's options name: fields, functions, enum values, and what its expressions read. */
export function nameFaults(rule: BoundRule, context: VerifyContext): (Fault | undefined)[] {
  const { definition, options, declared } = rule;
  const faults = rule.refs.size > 0 ? [...referenceFaults(rule, context)] : [];
  faults.push(recordFault(rule, context));
  if (definition.cascades) faults.push(cascadeFault(rule, context));
  faults.push(...comparisonFaults(rule, context));
  for (const { name, spec } of specsOf(definition)) {
    if (holdsData(spec)) continue;
    for (const text of listOf(spec.type === 'pattern' ? options[name] : declared.options[name]))
      if (typeof text === 'string') faults.push(...textFaults(spec.type, text, rule, context));
  }
  faults.push(definition.verifyLocation?.(optionsWithReferences(rule), context, zonesOf(context.model)));
  return faults;
}

export function missingMethod(name: string): Fault {
  return {
    cause: `The object has no method "${name}".`,
    mend: 'In a schema, only a decorated class has methods. Add it there, or name a function.',
  };
}
