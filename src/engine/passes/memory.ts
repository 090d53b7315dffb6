import type { Rule } from '../../core/definition';
import { isObject } from '../../core/value-type';
import { Keys } from '../../values/keys';
import type { Answer } from '../run/answer';
import type { Environment, Load, PassMemory } from '../run/run';

function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  if (!map.has(key)) map.set(key, create());
  return map.get(key) as Value;
}

/** All object values of one owner share a key, because a check may get a fresh copy of the object in each pass. */
const keyOfValue = (value: unknown): unknown => (isObject(value) ? Object : value);

/**
 * Caches the results of users' functions during one call, so that later passes over its input do not call them again.
 */
export class Memory implements PassMemory {
  readonly crashes: unknown[] = [];
  private readonly lookups = new Map<
    string,
    { readonly keys: Keys; readonly answers: Map<unknown, Answer<unknown>> }
  >();
  private readonly findings = new Map<Rule, Map<unknown, Map<unknown, unknown>>>();
  private readonly objects = new Map<unknown, Map<unknown, object>>();
  private readonly groups = new Map<unknown, Map<unknown, unknown>>();

  /** The engine's environment with this memory attached and its lookups cached. */
  environmentFor({ settings, limits, load, warnOnce }: Environment): Environment {
    const remembering: Load = (run, name, key) => {
      const { keys, answers } = entryOf(this.lookups, name, () => ({ keys: new Keys('cautious'), answers: new Map() }));
      return entryOf(answers, keys.of(key), () => (load as Load)(run, name, key));
    };
    return { settings, limits, warnOnce, load: load && remembering, memory: this };
  }

  remember(rule: Rule, owner: unknown, value: unknown, findings: unknown): void {
    const byOwner = entryOf(this.findings, rule, () => new Map<unknown, Map<unknown, unknown>>());
    entryOf(byOwner, owner, () => new Map<unknown, unknown>()).set(keyOfValue(value), findings);
  }

  recall(rule: Rule, owner: unknown, value: unknown): unknown {
    return this.findings.get(rule)?.get(owner)?.get(keyOfValue(value));
  }

  derived(from: unknown, by: unknown, make: () => object): object {
    return entryOf(
      entryOf(this.objects, by, () => new Map<unknown, object>()),
      from,
      make,
    );
  }

  groupsOf(provider: unknown, value: unknown, ask: () => unknown): unknown {
    const byValue = entryOf(this.groups, provider, () => new Map<unknown, unknown>());
    return entryOf(byValue, value, ask);
  }

  /** Call after removing elements. Checks and providers may read the whole input, so only lookup results stay valid. */
  keepOnlyRecords(): void {
    this.findings.clear();
    this.groups.clear();
    this.objects.clear();
  }
}
