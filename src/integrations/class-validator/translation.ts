import { getNullableType, isEnumType, isListType, type GraphQLInputType } from 'graphql';
import type { Failure } from '../../core/check';
import { bindRules } from '../../core/bind';
import { Model } from '../../core/model';
import type { Rule } from '../../core/definition';
import type { Violation } from '../../core/violation';
import { createValidator, type CompiledCheck, type Validator } from '../../engine/validator';
import { verifyValueRules } from '../../engine/verify';
import type { Entry } from './entries';
import { equivalentsOf, isKnownRule } from './equivalents';

/** One of class-validator's common rules, in our terms. */
export interface Translation {
  /** For a value that is not null. */
  readonly rules: readonly Rule[];
  /** The type of the list's elements, if it judges those. */
  readonly elementType: GraphQLInputType | undefined;
  /** The code and params that those rules would give a refused value. */
  readonly classify: (value: unknown) => Pick<Failure, 'code' | 'params'> | undefined;
}

let validator: Validator | undefined;

let emptyModel: Model | undefined;

/** False for rules that we would refuse at start-up, such as reversed limits or an unsafe pattern. */
function areSound(rules: readonly Rule[]): boolean {
  const bound = bindRules(rules, { settings: {}, owner: 'value', typeNames: [] });
  return verifyValueRules(rules, bound, (emptyModel ??= new Model([], {}))).length === 0;
}

function translateAnew(entry: Entry, type: GraphQLInputType | undefined): Translation | undefined {
  const outer = type && getNullableType(type);
  const elementType = entry.each && isListType(outer) ? (outer.ofType as GraphQLInputType) : undefined;
  const judged = elementType ? getNullableType(elementType) : outer;
  const rules = equivalentsOf(entry, judged);
  if (!rules || !areSound(rules)) return undefined;
  let check: CompiledCheck | undefined;
  const classify: Translation['classify'] = (value) => {
    check ??= (validator ??= createValidator()).compile({ constraints: rules });
    const named = isEnumType(judged) ? judged.getValues().find((one) => one.value === value)?.name : undefined;
    // The library refuses every object for its type, and ours could not read all of them.
    const isReadable =
      typeof value !== 'object' || value === null || (Array.isArray(value) && rules[0]?.definition.name === 'count');
    const [found] = isReadable ? (check(named ?? value) as Violation[]) : [];
    if (found && found.code !== 'INVALID_TYPE') return { code: found.code, params: found.params };
    return value === null || value === undefined ? { code: 'IS_NULL' } : undefined;
  };
  return { rules, elementType, classify };
}

const byType = new WeakMap<GraphQLInputType, Map<string, Translation | undefined>>();

/** Generated classes repeat a few decorators thousands of times, so those with numbers as arguments are kept. */
export function translate(entry: Entry, type: GraphQLInputType | undefined): Translation | undefined {
  const { name, each, constraints = [] } = entry;
  if (!type || !constraints.every(Number.isFinite) || !isKnownRule(entry)) return translateAnew(entry, type);
  const [inner, key] = [getNullableType(type), `${name} ${each} ${constraints.join()}`];
  const known = byType.get(inner) ?? new Map<string, Translation | undefined>();
  if (!known.has(key)) byType.set(inner, known.set(key, translateAnew(entry, type)));
  return known.get(key);
}

const untyped = new WeakMap<Entry, Translation | undefined>();

/** For an entry that is met only at run time. */
export function translateUntyped(entry: Entry): Translation | undefined {
  if (!untyped.has(entry)) untyped.set(entry, translate(entry, undefined));
  return untyped.get(entry);
}
