import { coordinateOf, Model, modelTypes, rulesOfType } from '../../core/model';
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

/** What looks like a mistake in a sound model, but may be meant. */
export function modelWarnings(model: Model): string[] {
  const warnings = new Set(tableDoubts(model).map(({ cause, mend }) => `options: ${cause} ${mend}`));
  for (const type of modelTypes(model)) {
    for (const holder of [type, ...type.fields]) {
      for (const rule of everyRule(holder.rules)) {
        const patterns = optionsOfType(rule, 'pattern') as string[];
        for (const { cause, mend } of [
          ...messageDoubts(rule, model),
          ...patterns.flatMap((one) => patternDoubt(one) ?? []),
        ])
          warnings.add(`${coordinateOf(rule.owner, holder === type ? undefined : holder.name)}: ${cause} ${mend}`);
      }
    }
  }
  return [...warnings];
}
