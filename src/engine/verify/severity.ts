// Deleting a `warning` or `report` rule must not change any error. This module refuses such rules where it would.
import type { BoundRule } from '../../core/definition';
import type { Fault } from '../../core/problem';
import { changesArguments, reportsItself } from '../../core/rule';

const nameOf = ({ severity }: BoundRule): string => severity ?? 'error';

function isRegistered(rule: BoundRule, outer: BoundRule): boolean {
  const cases = outer.options.cases as ReadonlyMap<string, readonly BoundRule[]> | undefined;
  return outer.options.registry !== undefined && ![...(cases?.values() ?? [])].some((rules) => rules.includes(rule));
}

function faultAgainstOuter(rule: BoundRule, outer: BoundRule): Fault | undefined {
  const [{ name, onlyInside }, around] = [rule.definition, outer.definition.name];
  const mend = `Give the severity to ${around} as a whole, or write a second ${around} with that severity.`;
  if (outer.definition.alternatives)
    return {
      cause: `One alternative of ${around} cannot have a severity of its own: it decides the verdict of the whole.`,
      mend,
    };
  if (onlyInside)
    return { cause: `${name} cannot have a severity of its own, because ${around} reports a missing key.`, mend };
  if (isRegistered(rule, outer)) return { cause: `A rule in a registry cannot have a severity of its own.`, mend };
  if (!outer.severity) return undefined;
  return {
    cause: `${name} has the severity "${nameOf(rule)}", but the ${around} around it has "${nameOf(outer)}".`,
    mend,
  };
}

export function severityFault(rule: BoundRule, outer: BoundRule | undefined): Fault | undefined {
  const { name, cascades } = rule.definition;
  if (rule.severity && cascades)
    return {
      cause: `${name} reports nothing that could be a ${rule.severity}.`,
      mend: 'Give the severity to the rules of the nested type.',
    };
  if (rule.severity && changesArguments(rule.definition))
    return {
      cause: `${name} changes what the resolver gets, so it cannot be part of a ${nameOf(rule)}.`,
      mend: 'Put it on the field itself.',
    };
  const decides = outer && (reportsItself(outer.definition) || outer.severity);
  return decides && outer.severity !== rule.severity ? faultAgainstOuter(rule, outer) : undefined;
}
