// Loads the record that an object updates, and then runs the object's rules.
import type { BoundRule, Definition } from '../../core/definition';
import type { TypeModel } from '../../core/model';
import { pathBelowOrigin, type Reference } from '../../core/reference';
import type { StoredModel } from '../../core/stored';
import { isRecord } from '../../core/value-type';
import { isRecordFound } from '../../values/records';
import type { StoredPlan } from '../plan/plan';
import { Answer } from '../run/answer';
import { BUILT_IN_RULE } from '../run/built-in-rule';
import { mergeFor } from '../run/merge';
import {
  below,
  isError,
  isIssue,
  join,
  later,
  type Item,
  type Link,
  type Outcome,
  type Pending,
  type Settled,
  type Settler,
} from '../run/outcome';
import type { Owner } from '../run/owner';
import type { EngineTools, PassMemory, Run } from '../run/run';
import { Update } from '../run/update';
import type { Evaluate, Evaluation } from './evaluate';
import { atReferenced, follower } from './origins';

/** A key without a record is reported as `exists` would report it, in every language. */
const NOT_FOUND: Definition = {
  name: 'exists',
  description: '',
  options: {},
  messages: { NOT_FOUND: 'Choose an existing entry.' },
};

interface Loader {
  readonly lookup: string;
  readonly goOn: (answer: unknown, update: Update, owner: Owner, run: Run, depth: number) => Outcome;
}

/** A list may have thousands of these, so each is a single object that shares its lookup call's promise. */
class RecordLoad implements Pending {
  readonly waitsFor = 'siblings';
  link: Link | undefined = undefined;
  settled: Settled = undefined;
  private settler: Settler | undefined = undefined;
  private answer: Answer<unknown> | undefined = undefined;

  constructor(
    private readonly loader: Loader,
    private readonly update: Update,
    private readonly owner: Owner,
    private readonly run: Run,
    private readonly depth: number,
  ) {
    run.countAsyncCheck();
  }

  resume(settler: Settler): Settled {
    this.settler = settler;
    this.answer = (this.run.deferredTools() as EngineTools).ask(this.loader.lookup, this.update.key);
    return new Answer(this.answer.ready, this, RecordLoad.finish) as Settled;
  }

  private static readonly finish = (load: RecordLoad): Settled => {
    const { loader, answer, settler, update, owner, run, depth } = load;
    return run.stopped ? undefined : settler?.settle(load, loader.goOn(answer?.value, update, owner, run, depth));
  };
}

/** Stands for a key around the object that has broken its own rules. */
const INVALID = Symbol('invalid');

function keyReader(type: TypeModel, reference: Reference): (owner: Owner, run: Run) => unknown {
  const [name, ...deeper] = pathBelowOrigin(reference);
  const isPlainField = !reference.from && deeper.length === 0 && !(String(name) in Object.prototype);
  if (isPlainField) return ({ sent }) => (sent as Record<string, unknown>)[name as string];
  const follow = follower(reference, type);
  return (owner, run) => (follow(owner, run) ?? { value: INVALID }).value;
}

export function evaluateStored({ type, keyRules, inner }: StoredPlan, evaluation: Evaluation): Evaluate {
  const { lookup, key: keyReference } = type.stored as StoredModel;
  const [checkKey, rules] = [keyRules && evaluation.optimised(keyRules), evaluation.optimised(inner)];
  const [follow, readKey] = [follower(keyReference, type), keyReader(type, keyReference)];
  const merge = mergeFor(type, lookup, evaluation.planner.model);
  const notFoundRule: BoundRule = {
    ...BUILT_IN_RULE,
    definition: NOT_FOUND,
    owner: type.name,
    declared: { definition: NOT_FOUND, options: {} },
  };
  const { sequence, provider } = type.selection ?? type;

  const mergeOnce = (memory: PassMemory, sent: object, record: object): object =>
    memory.derived(sent, record, () => merge(sent, record));

  function runRules(update: Update, owner: Owner, run: Run, depth: number): Outcome {
    owner.update = update;
    owner.object = update.merged;
    // Without the record, a sequence has failed in its first step, and a provider has nothing to choose by.
    const isCutShort = update.record === undefined && (sequence ?? provider) !== undefined;
    return isCutShort || run.stopped ? undefined : rules(update.sent, owner, run, depth);
  }

  function notFound(owner: Owner, run: Run): Item[] {
    const key = follow(owner, run);
    if (key?.source !== 'client') return [run.issue(notFoundRule, { code: 'NOT_FOUND' }, undefined)];
    const { value, path, levels } = key;
    const items = [run.issue(notFoundRule, { code: 'NOT_FOUND' }, value)];
    if (levels > 0) return atReferenced(items, path, levels - 1, run);
    owner.record(below(path, items));
    return items;
  }

  const loader: Loader = {
    lookup,
    goOn(answer, update, owner, run, depth) {
      if (!isRecordFound(answer)) return join(notFound(owner, run), runRules(update, owner, run, depth) ?? []);
      if (!isRecord(answer))
        throw new TypeError(`The lookup "${lookup}" must give ${type.name} one record for each key, as an object.`);
      update.record = answer;
      const { memory } = run.environment;
      update.merged = memory ? mergeOnce(memory, update.sent, answer) : merge(update.sent, answer);
      run.updates.hasRecords = true;
      return runRules(update, owner, run, depth);
    },
  };

  function load(update: Update, key: unknown, owner: Owner, run: Run, depth: number): Outcome {
    if (key === null || key === undefined) update.record = null;
    if (key === INVALID || update.record !== undefined) return runRules(update, owner, run, depth);
    return [(update.pending = new RecordLoad(loader, update, owner, run, depth))];
  }

  function loadIfValid(ofKey: Item[], update: Update, owner: Owner, run: Run, depth: number): Outcome {
    const goOn = (isKeyValid: boolean): Outcome => load(update, isKeyValid ? update.key : INVALID, owner, run, depth);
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
  }

  return (sent, owner, run, depth) => {
    const key = readKey(owner, run);
    const { updates } = run;
    // The steps of a sequence, and groups that a callback returns, come back to an object whose record is loaded.
    const known = updates.hasRecords ? updates.get(sent) : undefined;
    const isLoaded = known?.record && known.type === type && known.key === key;
    const update = isLoaded ? known : updates.add(new Update(type, sent as object, key));

    const ofKey = checkKey?.(sent, owner, run, depth);
    return ofKey ? loadIfValid(ofKey, update, owner, run, depth) : load(update, key, owner, run, depth);
  };
}
