// Nest tells a pipe nothing of the field that it serves. Where `VerdictPipe` needs that, the field's resolver runs in an
// async context that holds it. Such a context slows all promises down on Node 20 and 22, so no other field gets one.
import { AsyncLocalStorage } from 'node:async_hooks';
import { Logger, type ArgumentMetadata } from '@nestjs/common';
import type { Path } from '../../core/path';
import type { Class } from '../../decorators/classes';
import { callOf } from '../../graphql/enforce/call';
import { tellObserver } from '../../graphql/enforce/observer';
import type { FieldCall, ValidationEvent, ValidationOptions } from '../../graphql/options';
import type { ParameterKey } from './pipe-application';

export type Observer = NonNullable<ValidationOptions['onValidated']>;

export interface PipedParameter extends ParameterKey {
  /** The class of its input type or of its arguments, whose decorators of ours the schema runs. */
  readonly inputClass: Class | undefined;
  /** The class of its argument, if `metatype` does not say it: for a list, or a generic type. */
  readonly hiddenClass: Class | undefined;
}

export interface PipedField {
  readonly coordinate: string;
  readonly parameters: readonly PipedParameter[];
}

const OUTCOMES: readonly ValidationEvent['outcome'][] = ['passed', 'reported', 'failed', 'refused'];
const SEVERITIES = ['error', 'warning', 'report'];

function joined(one: ValidationEvent, other: ValidationEvent): ValidationEvent {
  return {
    ...one,
    outcome: OUTCOMES.indexOf(other.outcome) > OUTCOMES.indexOf(one.outcome) ? other.outcome : one.outcome,
    violations: [...one.violations, ...other.violations].sort(
      (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity),
    ),
    truncated: one.truncated || other.truncated,
    error: one.error ?? other.error,
    durationMs: one.durationMs + other.durationMs,
  };
}

const complainedOf = new WeakSet<Observer>();

export function tell(observers: Iterable<Observer>, event: ValidationEvent): void {
  for (const onValidated of observers) {
    const warnOnce = (message: string, error: unknown): void => {
      if (!complainedOf.has(onValidated))
        new Logger('VerdictPipe').warn(`graphql-verdict: ${message} ${String(error)}`);
      complainedOf.add(onValidated);
    };
    tellObserver({ options: { onValidated }, warnOnce }, event);
  }
}

/** One call of a field. The module and the pipe of each parameter have their say, and observers get a single event. */
export class PipedCall {
  /** Set if the module has ended the call before its pipes: for a refusal, or for a dry run. */
  isStopped = false;
  private readonly observers = new Set<Observer>();
  private event: ValidationEvent | undefined;
  /** The first field of an atomic mutation or a dry run gets the module's events and the early checks of all fields. */
  private readonly ofModule: [Observer, ValidationEvent][] = [];
  private readonly ahead: PipedCall[] = [];
  private isOver = false;

  constructor(
    readonly field: PipedField,
    readonly call: FieldCall,
    /** Set while the pipes run before their turn, in an atomic mutation or a dry run. */
    private readonly isAhead: boolean,
  ) {
    if (isAhead) currentPipedCall()?.ahead.push(this);
  }

  parameterFor({ type, metatype, data }: ArgumentMetadata): PipedParameter | undefined {
    // Nest calls `@Args` a body.
    if (this.isOver || type !== 'body') return undefined;
    return this.field.parameters.find((one) => one.metatype === metatype && one.data === data);
  }

  /** Pipes get lists without the elements that `skipInvalid` has taken out. */
  pathAsSent(path: Path): Path {
    return callOf(this.call.info)?.advice?.removal?.pathAsSent(path) ?? path;
  }

  add(observers: readonly Observer[], event: ValidationEvent): void {
    for (const observer of observers) this.observers.add(observer);
    this.event = this.event ? joined(this.event, event) : event;
  }

  /** Keeps an event of the module until the pipes have run. False once they have. */
  holdsBack(observer: Observer, event: ValidationEvent): boolean {
    if (!this.isOver) this.ofModule.push([observer, event]);
    return !this.isOver;
  }

  end(): void {
    this.isOver = true;
    if (this.isAhead) return;
    // If the mutation goes on, each field's pipes run again at its turn.
    const piped = this.isStopped ? this.ahead : [this];
    const unpaired = new Set(piped.filter(({ event }) => event?.outcome !== 'refused' || !this.isStopped));
    for (const [observer, event] of this.ofModule) {
      const own = [...unpaired].find(({ field }) => field.coordinate === event.coordinate);
      if (own && unpaired.delete(own)) own.add([observer], event);
      else tell([observer], event);
    }
    for (const { observers, event } of piped) if (event) tell(observers, event);
  }
}

const calls = new AsyncLocalStorage<PipedCall>();

export function currentPipedCall(): PipedCall | undefined {
  return calls.getStore();
}

export async function runPiped<Result>(piped: PipedCall, resolve: () => Result): Promise<Awaited<Result>> {
  try {
    return await calls.run(piped, resolve);
  } finally {
    piped.end();
  }
}

/** The module's `onValidated`, which waits for the pipes of a call. */
export function afterPipes(observer: Observer): Observer {
  return (event) => currentPipedCall()?.holdsBack(observer, event) || observer(event);
}
