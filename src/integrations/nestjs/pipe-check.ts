import type { ValidationError, ValidatorOptions } from 'class-validator';
import { printPath, type Path } from '../../core/path';
import { isObject, isPlainObject } from '../../core/value-type';
import type { Class } from '../../decorators/classes';
import { propertyRules } from '../class-validator/class-rules';
import type { Converter } from '../class-validator/conversion';
import { InstanceWalk, type WalkSettings } from '../class-validator/instance-walk';
import { inOrderOfPositions } from '../class-validator/refusals';
import { libraryTextOf, toValidationErrors, type WordedFailure } from '../class-validator/validation-errors';
import { withErrorsOf, type ControllerRules } from './controller-rules';
import { leadsToEntries } from './declared-classes';
import type { PipeApplication } from './pipe-application';
import type { PipedCall } from './piped-calls';
import { pipeRules } from './pipe-rules';
import { violationsOf, violationsOfErrors, type PipeViolation } from './pipe-violations';

export interface PipeCheckSettings {
  readonly application: PipeApplication;
  readonly options: ValidatorOptions;
  readonly converter: Converter;
  readonly reportsSkipped: boolean;
  /** Whether the handler gets instances also where `ValidationPipe` made none, since rules now judge those. */
  readonly keepsInstances: boolean;
  /** Skipped rules report only if an `onValidated` hears them. */
  readonly isObserved: boolean;
  /** The path of the value: an argument's name, or nothing. */
  readonly start: Path;
  /** Undefined outside GraphQL, and where the pipe need not know the call. */
  readonly call: PipedCall | undefined;
  readonly ourRules: ControllerRules | undefined;
}

interface Found extends Pick<WordedFailure, 'position'> {
  readonly violations: readonly PipeViolation[];
}

/** Copies lists, plain objects and the instances of classes with rules. Any other object, such as an upload, stays itself. */
function copyOfInstances<Value>(value: Value, copies = new Map<unknown, unknown>()): Value {
  if (!isObject(value)) return value;
  if (copies.has(value)) return copies.get(value) as Value;
  const isData =
    Array.isArray(value) ||
    isPlainObject(value) ||
    (typeof value.constructor === 'function' && leadsToEntries(value.constructor as Class));
  if (!isData) return value instanceof Date ? (new Date(value) as Value) : value;
  const copy = (Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value) as object | null)) as object;
  copies.set(value, copy);
  for (const [key, member] of Object.entries(value)) {
    const described = {
      value: copyOfInstances<unknown>(member, copies),
      enumerable: true,
      writable: true,
      configurable: true,
    };
    if (key in copy) Object.defineProperty(copy, key, described);
    else Reflect.set(copy, key, described.value);
  }
  return copy as Value;
}

/** One value on its way through `VerdictPipe`, with all that its rules have found. */
export class PipeCheck {
  /** What rules that refuse nothing have thrown. */
  readonly crashes: unknown[] = [];
  warnings: readonly PipeViolation[] = [];
  /** Whether the pipe has gone on to make its error. Anything else that it throws comes from a validator. */
  isRefused = false;
  private readonly failures: WordedFailure[] = [];
  private readonly refusing: Found[] = [];
  private readonly reporting: Found[] = [];
  private others: PipeViolation[] = [];
  private otherReports: readonly PipeViolation[] = [];
  private instance: object | undefined;

  constructor(readonly settings: PipeCheckSettings) {}

  get hasFailed(): boolean {
    return this.failures.length + this.others.length > 0;
  }

  get hasOurRules(): boolean {
    return this.settings.ourRules !== undefined;
  }

  get refusals(): PipeViolation[] {
    return this.listed(this.refusing, this.others);
  }

  get reports(): PipeViolation[] {
    return this.listed(this.reporting, this.otherReports);
  }

  /** Runs the rules of an instance. With `whitelist`, it removes the properties that have none. */
  validate(instance: object): Promise<unknown> | undefined {
    const walked = this.walk(instance, (walk, one) => walk.object(one));
    return this.hasOurRules ? Promise.resolve(walked).then(() => this.runOurRules(instance)) : walked;
  }

  async runOurRules(instance: object): Promise<void> {
    const { ourRules, start } = this.settings;
    this.instance = instance;
    const found = await ourRules?.validate(instance, start);
    if (!found) return;
    [this.others, this.warnings, this.otherReports] = [found.error, found.warning, found.report];
    this.crashes.push(...found.crashes);
  }

  /** Runs the rules of a value that `ValidationPipe` passes over, because its parameter's type does not name its class. */
  validateSkipped(value: unknown, declaredClass: Class): Promise<unknown> | undefined {
    const rules = propertyRules({ target: declaredClass, name: '', entries: [] }, { declaredClass });
    return this.walk(value, (walk, one) => walk.skippedValue(one, rules));
  }

  /** `options` say whether the errors have `target` and `value`. */
  toErrors(options: ValidatorOptions, errors = toValidationErrors(this.failures, options)): ValidationError[] {
    return this.instance ? withErrorsOf(this.others, errors, this.instance, this.settings.start, options) : errors;
  }

  /** Takes the errors that the pipe is about to throw, in case they are not those of this check. */
  noteRefusal(errors: readonly ValidationError[], target: Class): void {
    this.isRefused = true;
    if (this.hasFailed) return;
    const { start, application } = this.settings;
    // Nest reports a value that is no object under the name of the parameter itself.
    const isWhole = errors.length === 1 && errors[0]?.constraints?.isObject && !('value' in errors[0]);
    const below = isWhole ? [{ ...errors[0], property: undefined } as unknown as ValidationError] : errors;
    this.others = violationsOfErrors(below, start, target.name, application.reporter);
  }

  private listed(found: readonly Found[], others: readonly PipeViolation[]): PipeViolation[] {
    return [...inOrderOfPositions(found).flatMap(({ violations }) => violations), ...others].map(
      ({ violation, rule }) => {
        const path = [...(this.settings.call?.pathAsSent(violation.path) ?? violation.path)];
        return { rule, violation: { ...violation, path, propertyPath: printPath(path) } };
      },
    );
  }

  private walk<Value>(value: Value, start: (walk: InstanceWalk, value: Value) => void): Promise<unknown> | undefined {
    const { reportsSkipped, isObserved } = this.settings;
    // A validator may write to its object, so those that only report get a copy, made before `whitelist` changes anything.
    const reported =
      reportsSkipped && isObserved ? this.report((walk) => start(walk, copyOfInstances(value))) : undefined;
    const walked = this.walkOf(reportsSkipped ? 'usual' : 'both', this.refusing).run((walk) => start(walk, value));
    return reported ? Promise.all([Promise.resolve(walked), reported]) : walked;
  }

  /** A rule that only reports fails no request, whether it throws or never answers. */
  private report(start: (walk: InstanceWalk) => void): Promise<unknown> | undefined {
    const note = (error: unknown): void => void this.crashes.push(error);
    let walked;
    try {
      walked = this.walkOf('skipped', this.reporting).run(start);
    } catch (error) {
      note(error);
    }
    if (!walked) return undefined;
    const { timeout } = this.settings.application.limits;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_resolve, reject) => {
      if (timeout !== Infinity) timer = setTimeout(reject, timeout, new Error(`Validation took over ${timeout} ms.`));
    });
    return Promise.race([walked, late])
      .catch(note)
      .finally(() => clearTimeout(timer));
  }

  private walkOf(runs: WalkSettings['runs'], found: Found[]): InstanceWalk {
    const { options, converter, start, application } = this.settings;
    return new InstanceWalk({
      rulesOf: pipeRules(options),
      options,
      runs,
      keepsInstances: this.settings.keepsInstances,
      instantiate: (plain, { declaredClass }) =>
        declaredClass ? converter.copyToInstance(declaredClass, plain) : plain,
      onFailure: (failure): boolean => {
        const worded = { ...failure, text: libraryTextOf(failure, options) };
        if (runs !== 'skipped') this.failures.push(worded);
        // The pipe's own error lists every failure, but one past the limit is enough to call the violations truncated.
        if (found.length > application.limits.maxViolations) return runs === 'skipped';
        found.push({
          position: failure.position,
          violations: violationsOf(worded, start, options, application.reporter),
        });
        return false;
      },
    });
  }
}
