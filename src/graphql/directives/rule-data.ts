import type { Catalogue } from '../../constraints/catalogue';
import type { Definition, Rule } from '../../core/definition';
import type { Fault, SourceLocation } from '../../core/problem';
import { isRule, optionNames } from '../../core/rule';
import { suggestName } from '../../core/suggest';
import { isPlainObject, listOf, ownEntry } from '../../core/value-type';

export interface RuleReading {
  readonly catalogue: Catalogue;
  readonly source: SourceLocation | undefined;
  readonly report: (fault: Fault) => void;
}

/** Replaces a refused nested rule, so that the enclosing rule is not also reported as empty. */
const STAND_IN: Rule = {
  definition: { name: 'unknown', description: '', options: {}, messages: {}, onObjects: true, check: () => undefined },
  options: {},
};

function nestedRules(data: unknown, reading: RuleReading): Rule[] {
  return listOf(data).flatMap((entry) => {
    if (isRule(entry)) return [entry];
    if (!isPlainObject(entry) || Object.keys(entry).length === 0) {
      reading.report({
        cause: 'A nested constraint is malformed.',
        mend: 'Write { name: { options } }, as in { length: { min: 3 } }.',
      });
      return [STAND_IN];
    }
    return Object.entries(entry).flatMap(([name, options]) => {
      const definition = reading.catalogue.get(name);
      if (definition) return [ruleOfData(definition, options, reading)];
      reading.report({ cause: `There is no constraint "${name}".`, mend: suggestName(name, reading.catalogue.keys()) });
      return [STAND_IN];
    });
  });
}

/** Makes a rule of a directive's arguments, in which nested constraints are written `{ name: { options } }`. */
export function ruleOfData(definition: Definition, data: unknown, reading: RuleReading): Rule {
  const { source } = reading;
  // Options that are not an object are left for the start-up checks to refuse.
  if (!isPlainObject(data)) return { definition, options: (data ?? {}) as Rule['options'], source };
  if (!optionNames(definition, 'constraints') && !optionNames(definition, 'constraintMap'))
    return { definition, options: data, source };
  const options = Object.entries(data).map(([name, value]): [string, unknown] => {
    const type = ownEntry(definition.options, name)?.type;
    if (type === 'constraints' && value !== null) return [name, nestedRules(value, reading)];
    if (type !== 'constraintMap' || !isPlainObject(value)) return [name, value];
    return [
      name,
      Object.fromEntries(Object.entries(value).map(([key, rules]) => [key, nestedRules(rules ?? [], reading)])),
    ];
  });
  return { definition, options: Object.fromEntries(options), source };
}
