import type { BoundRule, Wording } from './definition';
import { DEFAULT_GROUP } from './groups';
import { Reference } from './reference';
import { changesArguments, isPartialWithoutOption, optionNames, optionsWithReferences, reportsItself } from './rule';
import type { Advisory } from './severity';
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

/** Whether a composite has no nested rules left, as when a model filters out its warnings or reports. */
export function isEmptied({ definition, children }: BoundRule): boolean {
  const arranges = definition.constraints ?? (definition.plan && optionNames(definition, 'constraints'));
  return Boolean(arranges) && !reportsItself(definition) && !definition.onlyInside && children.every(isEmptied);
}

const SEVERITY_LABELS = { warning: 'Warning only', report: 'Report only' };

/**
 * Describes a rule in plain words. Adds its severity and its non-default groups, unless the outer rule has the same.
 */
export function describeRule(
  rule: BoundRule,
  outerGroups: readonly string[] = [DEFAULT_GROUP],
  outerSeverity?: Advisory,
): string {
  const { definition, groups, children, memberOf, severity } = rule;
  const rules = (nested: readonly BoundRule[]): string =>
    nested
      .filter((child) => definition.alternatives ?? !isEmptied(child))
      .map((child) => describeRule(child, groups, severity))
      .join(' ')
      .trim();
  const wording: Wording = { show, rules };
  const text =
    rule.description ??
    synchronous(definition.describe?.(optionsWithReferences(rule), wording), `\`describe\` of ${definition.name}`) ??
    (definition.constraints ? rules(children) : definition.description);
  const goesWithoutSaying =
    changesArguments(definition) || memberOf.has(DEFAULT_GROUP) || groups.join() === outerGroups.join();
  const label = severity && severity !== outerSeverity ? `${SEVERITY_LABELS[severity]}: ` : '';
  const line = label + (isPartialWithoutOption(rule) ? `${text} Not checked if it is left out.` : text);
  return goesWithoutSaying ? line : `${line} Only in ${listGroups(groups)}.`;
}

/** In an update, a field that is left out has its stored value. Only a new record must have it. */
export function wordedForUpdate(sentence: string): string {
  return sentence
    .replace(/^Required\./, 'Not null. Required for a new record.')
    .replace(/^Required, and not blank\./, 'Not blank. Required for a new record.');
}

/** The description that tells clients how a type with `stored` is validated. */
export function describeStored(stored: StoredModel | undefined): string[] {
  if (!stored) return [];
  const merge = 'Updates a stored record. To the rules, a field that is not sent has its stored value.';
  return [stored.allowUnchanged ? `${merge} A rule passes if the values that it reads are unchanged.` : merge];
}
