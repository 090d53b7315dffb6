// Evaluates the plans that traverse the fields of an object.
import { UNKNOWN_MEANING } from '../../core/meaning';
import { runsUserCheck } from '../../core/rule';
import { getterNames, type FieldModel, type TypeModel } from '../../core/model';
import { abandon, synchronous } from '../../core/synchronous';
import { BOOLEAN, isPlainObject, readProperty } from '../../core/value-type';
import type { AfterSiblingsPlan, FieldsPlan, ObjectPlan, Part } from '../plan/plan';
import { acceptedTypes } from '../plan/type-tests';
import { join, later, prefix, type Item } from '../run/outcome';
import { Owner } from '../run/owner';
import type { Evaluate, Evaluation } from './evaluate';

export function evaluateObject({ type, inner }: ObjectPlan, evaluation: Evaluation): Evaluate {
  const [evaluate, meaning] = [evaluation.of(inner), type?.meaning ?? UNKNOWN_MEANING];
  return (object, outer, run, depth) => evaluate(object, new Owner(object, meaning, outer), run, depth);
}

export function getterReader({ name, rules }: FieldModel, type: TypeModel | undefined): (owner: object) => unknown {
  const names = getterNames(name);
  // A lone isTrue or isFalse marks a computed check, such as isPasswordSafe(). Read as absent, it would always pass.
  const isComputed = rules.every((rule) => acceptedTypes(rule) === BOOLEAN && !rule.definition.declaresType);
  const mayBeAwaited = rules.every(runsUserCheck);
  const subject = `The getter for "${name}"`;
  return (owner) => {
    const instance = type?.instantiate?.(owner) ?? owner;
    const found = names.find((candidate) => candidate in instance);
    if (found === undefined && !isComputed && isPlainObject(instance)) return undefined;
    if (found === undefined)
      throw new TypeError(`The object has no getter for "${name}". Add one of: ${names.join(', ')}.`);
    const member = readProperty(instance, found);
    const value = typeof member === 'function' ? (member.call(instance) as unknown) : member;
    if (!mayBeAwaited) return synchronous(value, subject);
    abandon(value);
    return value;
  };
}

/** Returns a function that runs one part on the whole object. The paths in its outcome start at that object. */
export function evaluatePart(
  { field, plan, awaits }: Part,
  type: TypeModel | undefined,
  evaluation: Evaluation,
): Evaluate {
  const inner = evaluation.of(plan);
  const name = field?.name;
  const plainName = field && !field.isGetter && !(field.name in Object.prototype) ? name : undefined;
  // In an update, a getter's value is never sent. The getter's rules read it from the merged object.
  const readGetter = field?.isGetter && (type?.stored ? (): undefined => undefined : getterReader(field, type));
  const readRare =
    readGetter || ((object: object): unknown => (name === undefined ? object : readProperty(object, name)));
  return (object, owner, run, depth) => {
    const value = plainName !== undefined ? (object as Record<string, unknown>)[plainName] : readRare(object as object);
    const wait = awaits.length > 0 ? owner.waiterFor(awaits) : undefined;
    // All of the field's rules wait for the siblings, so that its lookups still come after its synchronous rules.
    const found = wait ? postponed(wait, inner, value, owner, run, depth) : inner(value, owner, run, depth);
    return found && prefix(found, 'field', name);
  };
}

function postponed(wait: () => Promise<void>, inner: Evaluate, ...at: Parameters<Evaluate>): Item[] {
  return later(
    at[2],
    async (settle) => {
      await wait();
      return at[2].stopped ? undefined : settle(inner(...at));
    },
    'siblings',
  );
}

export function evaluateFields(plan: FieldsPlan, evaluation: Evaluation): Evaluate {
  return runningParts(plan, evaluation, evaluatePart);
}

/** Takes `evaluateOne` as an argument, so that a form's bundle can do without getters and waiting. */
export function runningParts(
  { type, parts, runOrder }: FieldsPlan,
  evaluation: Evaluation,
  evaluateOne: typeof evaluatePart,
): Evaluate {
  const steps = (runOrder ?? parts).map((part) => ({
    evaluate: evaluateOne(part, type, evaluation),
    position: parts.indexOf(part),
    // Only the issues of fields are recorded: a violation of the whole object makes none of its fields invalid.
    isRecorded: runOrder !== undefined && part.field !== undefined,
  }));
  return (object, owner, run, depth) => {
    let byPosition: Item[][] | undefined;
    for (let index = 0, step; (step = steps[index]); index++) {
      const found = step.evaluate(object, owner, run, depth);
      if (found === undefined) continue;
      (byPosition ??= [])[step.position] = found;
      if (run.stopped) break;
      if (step.isRecorded) owner.record(found);
    }
    return byPosition?.reduce(join);
  };
}

export function evaluateAfterSiblings({ paths, inner }: AfterSiblingsPlan, evaluation: Evaluation): Evaluate {
  const evaluate = evaluation.of(inner);
  return (value, owner, run, depth) => (owner.hasFailedAt(paths) ? undefined : evaluate(value, owner, run, depth));
}
