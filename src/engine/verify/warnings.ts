import type { BoundRule, Definition } from '../../core/definition';
import { coordinateOf, Model, type TypeModel } from '../../core/model';
import type { Fault } from '../../core/problem';
import { codesOf, everyRule, optionsOfType } from '../../core/rule';
import { distance } from '../../core/suggest';
import { definitionDoubts } from './definitions';
import { messageDoubts } from './messages';
import { mixedFormatsDoubt } from './orderings';
import { patternDoubt } from './patterns';
import { weakenedRuleWarnings } from './weakened-rules';

/** Finds misspelt codes in the option `messages`. Other unknown codes are accepted, since a callback may give them. */
function tableDoubts(model: Model): Fault[] {
  const keys = Object.keys(model.settings.messages ?? {});
  const rules = keys.length > 0 ? model.allTypes.flatMap(({ allRules }) => allRules) : [];
  const known = rules.flatMap((rule) => codesOf(rule).flatMap((code) => [code, `${rule.definition.name}.${code}`]));
  return keys.flatMap((key) => {
    const meant = known.includes(key)
      ? undefined
      : known.find((one) => !keys.includes(one) && distance(key.toLowerCase(), one.toLowerCase()) <= 1);
    return meant ? { cause: `No rule gives the code "${key}" in \`messages\`.`, mend: `Did you mean "${meant}"?` } : [];
  });
}

/** `@equalTo(value: "password")` on a confirmation would accept only that word. */
function siblingDoubt({ definition, options: { value } }: BoundRule, { shapes }: TypeModel): Fault | undefined {
  const isEquality = definition.name === 'equalTo' || definition.name === 'notEqualTo';
  if (!isEquality || typeof value !== 'string' || !shapes?.has(value)) return undefined;
  return {
    cause: `${definition.name} compares with the text "${value}", not with the field of that name.`,
    mend: `For the field, write refs: { value: "${value}" } in SDL, or value: ref('${value}') in code. For the text, use choice.`,
  };
}

function ruleDoubts(rule: BoundRule, type: TypeModel, model: Model): Fault[] {
  const doubts = messageDoubts(rule, model);
  const ofSibling = siblingDoubt(rule, type);
  if (ofSibling) doubts.push(ofSibling);
  for (const pattern of optionsOfType(rule, 'pattern')) {
    const ofPattern = patternDoubt(pattern as string);
    if (ofPattern) doubts.push(ofPattern);
  }
  return doubts;
}

function definitionWarnings(model: Model): string[] {
  const used = new Set<Definition>(model.allTypes.flatMap(({ allRules }) => allRules.map((rule) => rule.definition)));
  return [...used].flatMap((definition) =>
    [...definitionDoubts(definition)].map(({ cause, mend }) => `${definition.name}: ${cause} ${mend}`),
  );
}

/** Warnings about declarations that are valid, but look like mistakes. */
export function modelWarnings(model: Model): string[] {
  const warnings = new Set(tableDoubts(model).map(({ cause, mend }) => `options: ${cause} ${mend}`));
  for (const type of model.allTypes) {
    for (const field of type.fields) {
      const doubt = mixedFormatsDoubt(field, type);
      if (doubt) warnings.add(`${coordinateOf(type.name, field.name)}: ${doubt.cause} ${doubt.mend}`);
    }
    for (const rule of type.allRules) {
      for (const { cause, mend } of ruleDoubts(rule, type, model)) {
        const field = type.fields.find(({ rules }) => everyRule(rules).includes(rule));
        warnings.add(`${coordinateOf(rule.owner, field?.name)}: ${cause} ${mend}`);
      }
    }
  }
  return [...warnings, ...definitionWarnings(model), ...weakenedRuleWarnings(model)];
}
