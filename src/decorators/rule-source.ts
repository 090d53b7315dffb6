// What the option `rulesFrom` takes: a reader of the rules that another library's decorators have put on classes.
import type { GraphQLInputType } from 'graphql';
import type { AdoptedRules, RuleLists } from '../core/mapping';
import { accepting } from '../core/option-rows';
import type { OptionTable } from '../core/option-table';
import type { Rule } from '../core/definition';
import type { Class } from './classes';

export interface SourceField {
  /** The key of its value in the input. */
  readonly key: string;
  readonly coordinate: string;
  /** Absent outside a schema. */
  readonly type?: GraphQLInputType;
  /** The input class of the field's values, inside any lists. */
  readonly nested?: Class;
  /** The name of that class's mapping, outside a schema. */
  readonly nestedName?: string;
}

/** How a framework hands a parameter to its handler. */
export interface Intake {
  /** The parameter's type as TypeScript reflects it, where the framework validates by that. */
  readonly reflected?: unknown;
  /** The options of a pipe that runs the library's rules on the parameter, so that the schema must not. */
  readonly pipeOptions?: object;
}

/** An argument that is no property of a class. */
export interface SourceArgument extends SourceField, Intake {}

/** A class as one input type uses it, or as the arguments of one field do. */
export interface SourceClass {
  readonly target: Class;
  /**
   * The fields by property. Outside a schema any property may hold input, so only those with an input class are listed.
   */
  readonly fields: ReadonlyMap<string, SourceField>;
  /** Set for a class of arguments. */
  readonly intake?: Intake & { readonly coordinate: string };
}

export interface SourceRequest {
  readonly classes: readonly SourceClass[];
  readonly arguments: readonly SourceArgument[];
  readonly inSchema: boolean;
  readonly cascade: 'auto' | 'explicit';
  /** The groups that operations ask for by name. */
  readonly askedGroups: readonly string[];
  /** Whether an operation may ask for `Default` together with another group. */
  readonly mixesDefault: boolean;
  /** Whether the framework makes instances of nested inputs and of list arguments itself. */
  readonly makesInstances: boolean;
  /** The options with which the framework would have called the library. */
  readonly validatorOptions?: object;
  /** Whether an `onValidated` hears of the rules that only report. Undefined outside a schema. */
  readonly isObserved?: boolean;
}

export interface SourceReading {
  readonly rules: ReadonlyMap<SourceClass | SourceArgument, AdoptedRules>;
  readonly warnings: readonly string[];
}

export interface RuleSource {
  read(request: SourceRequest): SourceReading;
  /** The classes that the library says a class's properties hold, by property. */
  nestedClassesOf(target: Class): ReadonlyMap<string, Class>;
  /** The options that this source calls the library with, to compare with those of a validation pipe. */
  readonly options?: object;
}

export interface RulesFromOption {
  /** Also enforces another library's decorators: `[classValidator()]`. Default: none. */
  readonly rulesFrom?: readonly RuleSource[];
}

const isSource = (one: Partial<RuleSource> | undefined): boolean => typeof one?.read === 'function';

export const RULES_FROM_OPTION: OptionTable<RulesFromOption> = {
  rulesFrom: accepting(
    (value) => Array.isArray(value) && value.every(isSource),
    'Give a list, as in [classValidator()].',
  ),
};

function joinLists(lists: readonly RuleLists[]): RuleLists {
  const properties = new Map<string, readonly Rule[]>();
  for (const [key, rules] of lists.flatMap((list) => Object.entries(list.properties)))
    if (rules.length > 0) properties.set(key, [...(properties.get(key) ?? []), ...rules]);
  return { properties: Object.fromEntries(properties), constraints: lists.flatMap((list) => list.constraints) };
}

export function joinAdopted(all: readonly AdoptedRules[]): AdoptedRules {
  if (all.length === 1) return all[0] as AdoptedRules;
  return {
    enforced: joinLists(all.map(({ enforced }) => enforced)),
    described: joinLists(all.map(({ described }) => described)),
  };
}

export function readSources(sources: readonly RuleSource[], request: SourceRequest): SourceReading {
  const readings = sources.map((source) => source.read(request));
  const rules = new Map<SourceClass | SourceArgument, AdoptedRules>();
  for (const one of [...request.classes, ...request.arguments]) {
    const found = readings.flatMap((reading) => reading.rules.get(one) ?? []);
    if (found.length > 0) rules.set(one, joinAdopted(found));
  }
  return { rules, warnings: readings.flatMap(({ warnings }) => warnings) };
}
