import type { BoundRule } from '../../core/definition';
import { coordinateOf, Model, modelTypes, rulesOfType, type TypeModel } from '../../core/model';
import type { Fault } from '../../core/problem';
import { codesOf, everyRule, optionsOfType } from '../../core/rule';
import { distance } from '../../core/suggest';
import { messageDoubts } from './messages';
import { patternDoubt } from './patterns';

/** The codes that the server's own table of messages plainly misspells. Others may be a callback's. */
function tableDoubts(model: Model): Fault[] {
  const keys = Object.keys(model.settings.messages ?? {});
  const rules = keys.length > 0 ? everyRule(modelTypes(model).flatMap(rulesOfType)) : [];
  const known = rules.flatMap((rule) => codesOf(rule).flatMap((code) => [code, `${rule.definition.name}.${code}`]));
  return keys.flatMap((key) => {
    const meant = known.includes(key)
      ? undefined
      : known.find((one) => !keys.includes(one) && distance(key.toLowerCase(), one.toLowerCase()) <= 1);
    return meant ? { cause: `No rule gives the code "${key}" in \`messages\`.`, mend: `Did you mean "${meant}"?` } : [];
  });
}

/** `@equalTo(value: "password")` on a confirmation would accept only that word. */
function siblingDoubt({ definition, options: { value } }: BoundRule, { shapes }: TypeModel): Fault[] {
  const isEquality = definition.name === 'equalTo' || definition.name === 'notEqualTo';
  if (!isEquality || typeof value !== 'string' || !shapes?.has(value)) return [];
  return [
    {
      cause: `${definition.name} compares with the text "${value}", not with the field of that name.`,
      mend: `For the field, write refs: { value: "${value}" } in SDL, or value: ref('${value}') in code. For the text, use choice.`,
    },
  ];
}

/** What looks like a mistake in a sound model, but may be meant. */
export function modelWarnings(model: Model): string[] {
  const warnings = new Set(tableDoubts(model).map(({ cause, mend }) => `options: ${cause} ${mend}`));
  for (const type of modelTypes(model)) {
    for (const holder of [type, ...type.fields]) {
      for (const rule of everyRule(holder.rules)) {
        const patterns = optionsOfType(rule, 'pattern') as string[];
        for (const { cause, mend } of [
          ...messageDoubts(rule, model),
          ...siblingDoubt(rule, type),
          ...patterns.flatMap((one) => patternDoubt(one) ?? []),
        ])
          warnings.add(`${coordinateOf(rule.owner, holder === type ? undefined : holder.name)}: ${cause} ${mend}`);
      }
    }
  }
  return [...warnings];
}
