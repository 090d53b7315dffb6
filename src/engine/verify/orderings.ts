// Finds the fields that a rule compares by order, with a bound as in `range` or with `<` in an expression.
import type { BoundRule } from '../../core/definition';
import type { FieldModel, Model, TypeModel } from '../../core/model';
import { notationsInBranches } from '../../core/notation';
import type { Fault } from '../../core/problem';
import { everyRule, expandCompounds, optionNames, optionsOfType } from '../../core/rule';

function wordsIn(text: string): string[] {
  return text.match(/\w+/g) ?? [];
}

/**
 * The names in the rule's referenced bounds, and in its expressions that contain `<` or `>`. May include extra words.
 */
function namesOrderedBy(rule: BoundRule): string[] {
  const paths = (optionNames(rule.definition, 'bound') ?? []).map((name) => rule.refs.get(name)?.path ?? '');
  const sources = optionsOfType(rule, 'expression').filter((one) => typeof one === 'string' && /[<>]/.test(one));
  return [...paths, ...(sources as string[])].flatMap(wordsIn);
}

export function ordersValue(rule: BoundRule): boolean {
  const { definition } = rule;
  const isTense = definition.name === 'past' || definition.name === 'future';
  return isTense || optionNames(definition, 'bound') !== undefined || namesOrderedBy(rule).includes('value');
}

const orderedNames = /* @__PURE__ */ new WeakMap<Model, ReadonlySet<string>>();

/** False only if no rule in the model orders the field. */
export function mayBeOrdered(field: FieldModel, model: Model): boolean {
  const names =
    orderedNames.get(model) ?? new Set(model.allTypes.flatMap(({ allRules }) => allRules.flatMap(namesOrderedBy)));
  orderedNames.set(model, names);
  return names.has(field.name) || everyRule(field.rules).some(ordersValue);
}

/** A rule outside the branches cannot tell which of their formats a value is in. */
export function mixedFormatsDoubt(field: FieldModel, type: TypeModel): Fault | undefined {
  if (field.meaning.notation || field.rules.every(({ children }) => children.length === 0)) return undefined;
  const formats = notationsInBranches(field.rules);
  if (formats.length < 2) return undefined;
  const outside = expandCompounds([...type.rules, ...type.fields.flatMap(({ rules }) => rules)]);
  const ordering =
    expandCompounds(field.rules).find(ordersValue) ?? outside.find((rule) => namesOrderedBy(rule).includes(field.name));
  if (!ordering) return undefined;
  const names = [...new Set(formats.map(({ rule }) => rule.definition.name))].join(', ');
  return {
    cause: `Its branches declare different formats (${names}), so ${ordering.definition.name} outside them orders its text by none of those.`,
    mend: 'Put the comparison into each branch, beside the format.',
  };
}
