// Warnings and reports run in their own pass, where the error rules run again to block the same rules as before. Checks
// that call users' code or a database must not run twice, so that pass replays their results from the first.
import type { BoundRule, Definition } from '../../core/definition';
import type { EngineTools } from '../run/run';
import { callsLookupOrCallback } from './size-bounds';

type Check = NonNullable<Definition['check']>;

/** Wraps the check of a rule that must not run twice, so that it records its results or replays them. */
export function forReplay(rule: BoundRule, mode: 'record' | 'replay'): BoundRule {
  const { definition, declared } = rule;
  if (rule.severity || !(definition.hasForeignCheck === true || callsLookupOrCallback(rule))) return rule;
  const record: Check = (...given) => {
    const found = definition.check?.(...given);
    const [value, , tools, owner] = given as [unknown, unknown, EngineTools, unknown];
    if (found !== undefined) tools.environment.memory?.remember(declared, owner, value, found);
    return found;
  };
  const replay: Check = (value, _options, tools, owner) =>
    (tools as EngineTools).environment.memory?.recall(declared, owner, value) as ReturnType<Check>;
  const replaced = mode === 'record' ? { check: record } : { check: replay, prepare: undefined };
  return { ...rule, definition: { ...definition, ...replaced } };
}
