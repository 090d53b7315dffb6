import type { CheckTools } from '../../core/check';
import { isPromiseLike } from '../../core/value-type';
import { Answer } from '../run/answer';
import type { Link, Pending, Settled, Settler } from '../run/outcome';
import type { Owner } from '../run/owner';
import type { Run } from '../run/run';
import type { FindingsReader } from './findings';

/** What all the calls of one check have in common. */
export interface CheckCaller {
  readonly call: (value: unknown, owner: Owner, tools: CheckTools) => unknown;
  readonly outcomeOf: FindingsReader;
  readonly deferredUntil: Pending['waitsFor'];
}

/** A call of a check that waits for the synchronous rules. A list may have thousands, so it is a single object. */
export class DeferredCheck implements Pending {
  readonly waitsFor: Pending['waitsFor'];
  settled: Settled = undefined;

  constructor(
    private readonly caller: CheckCaller,
    private readonly value: unknown,
    private readonly owner: Owner,
    private readonly run: Run,
    private readonly depth: number,
    public link: Link | undefined,
  ) {
    this.waitsFor = caller.deferredUntil;
    run.countAsyncCheck();
  }

  resume(settler: Settler): Settled {
    const found = this.caller.call(this.value, this.owner, this.run.deferredTools());
    const goOn = (findings: unknown): Settled =>
      findings === undefined
        ? undefined
        : settler.settle(this, this.caller.outcomeOf(findings, this.value, this.owner, this.run, this.depth));
    if (found instanceof Answer) return found.map(goOn);
    return isPromiseLike(found) ? found.then(goOn) : goOn(found);
  }
}
