// Loads the record that an object updates, and then runs the object's rules.
import type { BoundRule, Definition } from '../../core/definition';
import type { StoredModel } from '../../core/stored';
import { isRecord } from '../../core/value-type';
import { isRecordFound } from '../../values/records';
import type { StoredPlan } from '../plan/plan';
import { BUILT_IN_RULE } from '../run/built-in-rule';
import { mergeFor } from '../run/merge';
import {
  below,
  isError,
  isIssue,
  join,
  later,
  type Link,
  type Outcome,
  type Pending,
  type Settled,
  type Settler,
} from '../run/outcome';
import type { Owner } from '../run/owner';
import type { EngineTools, Run } from '../run/run';
import { Update } from '../run/update';
import type { Evaluate, Evaluation } from './evaluate';
import { atReferenced, follower, type Referenced } from './origins';

/** A key without a record is reported as `exists` would report it, in every language. */
const NOT_FOUND: Definition = {
  name: 'exists',
  description: '',
  options: {},
  messages: { NOT_FOUND: 'Choose an existing entry.' },
};

/** A list may have thousands of these, so each is a single object that shares its lookup call's promise. */
class RecordLoad implements Pending {
  readonly waitsFor = 'siblings';
  link: Link | undefined = undefined;
  settled: Settled = undefined;

  constructor(
    private readonly run: Run,
    private readonly lookup: string,
    private readonly key: unknown,
    private readonly goOn: (answer: unknown) => Outcome,
  ) {
    run.countAsyncCheck();
  }

  resume(settler: Settler): Settled {
    const answer = (this.run.deferredTools() as EngineTools).ask(this.lookup, this.key);
    return answer.map((record) => (this.run.stopped ? undefined : settler.settle(this, this.goOn(record))));
  }
}

export function evaluateStored({ type, keyRules, inner }: StoredPlan, evaluation: Evaluation): Evaluate {
  const { lookup, key: keyReference } = type.stored as StoredModel;
  const [checkKey, rules] = [keyRules && evaluation.optimised(keyRules), evaluation.optimised(inner)];
  const [findKey, merge] = [follower(keyReference, type), mergeFor(type, lookup, evaluation.planner.model)];
  const notFoundRule: BoundRule = {
    ...BUILT_IN_RULE,
    definition: NOT_FOUND,
    owner: type.name,
    declared: { definition: NOT_FOUND, options: {} },
  };
  const { sequence, provider } = type.selection ?? type;

  function runRules(update: Update, owner: Owner, run: Run, depth: number): Outcome {
    owner.update = update;
    owner.object = update.merged;
    // Without the record, a sequence has failed in its first step, and a provider has nothing to choose by.
    const isCutShort = update.record === undefined && (sequence ?? provider) !== undefined;
    return isCutShort || run.stopped ? undefined : rules(update.sent, owner, run, depth);
  }

  function notFound({ value, source, path, levels }: Referenced, run: Run): NonNullable<Outcome> {
    const items = [run.issue(notFoundRule, { code: 'NOT_FOUND' }, source === 'client' ? value : undefined)];
    if (source !== 'client') return items;
    return levels === 0 ? below(path, items) : atReferenced(items, path, levels - 1, run);
  }

  function load(update: Update, key: Referenced | undefined, owner: Owner, run: Run, depth: number): Outcome {
    if (key && (key.value ?? null) === null) update.record = null;
    if (!key || update.record !== undefined) return runRules(update, owner, run, depth);
    update.pending = new RecordLoad(run, lookup, key.value, (answer) => {
      if (!isRecordFound(answer)) {
        const items = notFound(key, run);
        if (key.levels === 0) owner.record(items);
        return join(items, runRules(update, owner, run, depth) ?? []);
      }
      if (!isRecord(answer))
        throw new TypeError(`The lookup "${lookup}" must give ${type.name} one record for each key, as an object.`);
      update.record = answer;
      update.merged = merge(update.sent, answer);
      return runRules(update, owner, run, depth);
    });
    return [update.pending];
  }

  return (sent, owner, run, depth) => {
    const key = findKey(owner, run);
    const { updates } = run;
    // The steps of a sequence, and groups that a callback returns, come back to an object whose record is loaded.
    let update = updates.get(sent);
    if (!key || !update?.record || update.type !== type || update.key !== key.value)
      updates.set(sent, (update = new Update(type, sent as object, key?.value)));

    const ofKey = checkKey?.(sent, owner, run, depth);
    if (!ofKey) return load(update, key, owner, run, depth);
    const goOn = (isKeyValid: boolean): Outcome => load(update, isKeyValid ? key : undefined, owner, run, depth);
    const hasFailed = ofKey.some(isError);
    if (hasFailed || ofKey.every(isIssue)) return join(ofKey, goOn(!hasFailed) ?? []);
    const waiting = later(
      run,
      async (settle) => {
        const issues = await settle(ofKey);
        const others = await settle(goOn(!issues?.some(isError)));
        return issues ? issues.concat(others ?? []) : others;
      },
      'siblings',
    );
    update.pending = waiting[0];
    return waiting;
  };
}
