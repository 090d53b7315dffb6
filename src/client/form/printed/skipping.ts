// `skipInvalid` in a form. The server's own code removes the invalid elements, so that the rules see what is left.
import type { Meaning } from '../../../core/meaning';
import type { Path } from '../../../core/path';
import { innermostShape } from '../../../core/shape';
import { then } from '../../../core/then';
import { isRecord, ownEntry, type MaybePromise } from '../../../core/value-type';
import { elementFinder, type SkippingField } from '../../../engine/passes/element-finder';
import { skipInvalidElements, type Pass, type Remainder } from '../../../engine/passes/skipping';
import { conditionOf } from '../../../engine/plan/condition';
import { pathOf, type Issue } from '../../../engine/run/outcome';
import type { Owner } from '../../../engine/run/owner';
import type { Run } from '../../../engine/run/run';
import type { Node } from '../../../expression/ast';
import { compileTree } from '../../../expression/compile';
import { ALL_FEATURES } from '../../../expression/features';
import type { Form } from '../form';
import type { CertainErrors, SkipCondition } from '../spec';
import { parseShape } from '../types';
import { DEEPEST_WALK, readUnknown, unlessMisled } from '../unknown';
import { meaningOfType } from './meanings';

/** The option `if` of `skipInvalid`. It counts as true if it reads a `parent` or `args` that the form lacks. */
export function skipIf(source: string, tree: object, variables: readonly string[]): SkipCondition {
  return (form, self, value) => {
    const holds = conditionOf(
      compileTree(
        tree as Node,
        source,
        { self, value, variables, fieldShapes: (): undefined => undefined },
        ALL_FEATURES,
      ),
      true,
    );
    const surelyFails = unlessMisled({ kind: 'condition' }, (...at) => (holds(at[0], at[1], at[2]) ? undefined : []));
    return (list, owner, run) => {
      const isLacking = variables.some((name) => name === 'args' || owner.outer?.object === undefined);
      return (isLacking && !form.isOperation) || !surelyFails(list, owner as Owner, run as Run, 0);
    };
  };
}

interface FormType {
  readonly meaning: Meaning;
  readonly fields: Map<string, SkippingField<FormType>>;
}

/** The form's types, as far as skipping needs them. */
function skippingTypeOf(form: Form, name: string, known = new Map<string, FormType>()): FormType {
  let type = known.get(name);
  if (type) return type;
  const meaning = meaningOfType(form, name);
  known.set(name, (type = { meaning, fields: new Map() }));
  for (const [key, { type: text, skips }] of Object.entries(form.types.get(name)?.fields ?? {})) {
    const shape = parseShape(text, form.types);
    const levels = [];
    for (let list = meaning.field(key); list.shape?.kind === 'list'; list = list.element)
      levels.push(
        (skips?.[levels.length] ?? []).map((one) => (one === true ? (): boolean => true : one(form, meaning, list))),
      );
    const inner = innermostShape(shape);
    type.fields.set(key, {
      levels,
      nested: inner.kind === 'object' ? skippingTypeOf(form, inner.name, known) : undefined,
    });
  }
  return type;
}

/**
 * Copies the value so that reading a list with `skipInvalid` counts as an unknown read, which drops the rule's result.
 */
function withUnknownLists(value: unknown, { levels, nested }: SkippingField<FormType>, depth = 0): unknown {
  if (depth > DEEPEST_WALK) return value;
  const [tests, ...inner] = levels;
  if (tests && Array.isArray(value)) {
    const list = value.map((element) => withUnknownLists(element, { levels: inner, nested }, depth + 1));
    return tests.length > 0
      ? new Proxy(list, { get: (_list, key): unknown => readUnknown() ?? Reflect.get(list, key) })
      : list;
  }
  if (!nested || !isRecord(value)) return value;
  const fields = [...nested.fields].filter(([name]) => ownEntry(value, name) !== undefined);
  return Object.fromEntries(fields.map(([name, field]) => [name, withUnknownLists(value[name], field, depth + 1)]));
}

type Check = (value: unknown) => MaybePromise<Pass>;

export interface Sifted extends Pick<Remainder, 'value' | 'removal'> {
  /** The errors for which the server surely refuses the call. */
  readonly refusing: readonly Issue[];
  /** The errors of elements that the server would skip. */
  readonly skipped: readonly Issue[];
}

/** Gives a function that splits a value's errors into those that refuse the call and those of skipped elements. */
export function sifterOf(
  form: Form,
  typeName: string,
  certainErrors: CertainErrors,
  check: Check,
): (value: unknown) => MaybePromise<Sifted> {
  const root = skippingTypeOf(form, typeName);
  const finderFor = (run: Run): ((path: Path) => number) =>
    elementFinder(root, ({ fields }, name) => fields.get(name), run);
  const samePlace = (one: Issue, other: Issue): boolean =>
    one.rule.declared === other.rule.declared && String(pathOf(one.link)) === String(pathOf(other.link));
  return (sent) =>
    then(skipInvalidElements(sent, check, finderFor), ({ value, removal, errors, decisive, skipped: elements }) => {
      const refuses = new Set(decisive);
      const skipped = [...elements.flatMap(({ issues }) => issues), ...errors.filter((one) => !refuses.has(one))];
      const sifted = { value, removal, skipped, refusing: removal && certainErrors !== 'all' ? [] : decisive };
      if (certainErrors !== 'apartFromLists' || sifted.refusing.length === 0) return sifted;
      return then(check(withUnknownLists(sent, { levels: [], nested: root })), ({ issues }) => ({
        ...sifted,
        refusing: decisive.filter((one) => issues.some((other) => samePlace(one, other))),
      }));
    });
}
