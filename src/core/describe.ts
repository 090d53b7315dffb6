import type { BoundRule, Wording } from './definition';
import { DEFAULT_GROUP } from './groups';
import { Reference } from './reference';
import { changesArguments, isPartialWithoutOption, optionsWithReferences } from './rule';
import type { StoredModel } from './stored';
import { synchronous } from './synchronous';
import { showValue } from './template';

function show(option: unknown): string {
  if (option instanceof Reference) return `\`${option.path}\``;
  if (Array.isArray(option)) return option.map(show).join(', ');
  return typeof option === 'string' ? JSON.stringify(option) : showValue(option);
}

export function listGroups(groups: readonly string[]): string {
  return `the group${groups.length === 1 ? '' : 's'} ${groups.map(show).join(', ')}`;
}

/** A rule in plain words. It names its groups unless it is in `Default`, or the rule around it has named the same. */
export function describeRule(rule: BoundRule, outerGroups: readonly string[] = [DEFAULT_GROUP]): string {
  const { definition, groups, children, memberOf } = rule;
  const rules = (nested: readonly BoundRule[]): string =>
    nested
      .map((child) => describeRule(child, groups))
      .join(' ')
      .trim();
  const wording: Wording = { show, rules };
  const text =
    rule.description ??
    synchronous(definition.describe?.(optionsWithReferences(rule), wording), `\`describe\` of ${definition.name}`) ??
    (definition.constraints ? rules(children) : definition.description);
  const goesWithoutSaying =
    changesArguments(definition) || memberOf.has(DEFAULT_GROUP) || groups.join() === outerGroups.join();
  const line = isPartialWithoutOption(rule) ? `${text} Not checked if it is left out.` : text;
  return goesWithoutSaying ? line : `${line} Only in ${listGroups(groups)}.`;
}

/** What `stored` means to a client. */
export function describeStored(stored: StoredModel | undefined): string[] {
  if (!stored) return [];
  const merge = 'Updates a stored record. To the rules, a field that is not sent has its stored value.';
  return [stored.allowUnchanged ? `${merge} A rule passes if the values that it reads are unchanged.` : merge];
}
