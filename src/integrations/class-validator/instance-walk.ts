// Validates instances by their own classes, in class-validator's order. It serves where no input type describes a value,
// and so the planner cannot: in a pipe, and inside a JSON scalar.
import type { ValidationArguments, ValidatorOptions } from 'class-validator';
import type { PathKey } from '../../core/path';
import { isObject, isPlainObject, isPromiseLike, type MaybePromise } from '../../core/value-type';
import type { Class } from '../../decorators/classes';
import { abandonAll, elementsOf, refusedParts, type Check, type Part } from './checks';
import type { ClassRules, PropertyRules } from './class-rules';
import type { Entry } from './entries';
import { skips } from './options';

/** A property of an object, or an element of a list. */
export interface Position {
  readonly outer: Position | undefined;
  readonly holder: object;
  /** Undefined for the holder as a whole. */
  readonly key: PathKey | undefined;
  readonly value: unknown;
  /** Counts the positions in the order in which they were met. */
  readonly order: number;
  readonly rules: PropertyRules | undefined;
  /** Whether class-validator would never have come here. */
  readonly isSkipped: boolean;
}

export interface RuleFailure {
  readonly kind: 'rule';
  readonly position: Position;
  readonly entry: Entry;
  /** Undefined for `@ValidateNested` on a value that is no object. */
  readonly check: Check | undefined;
  readonly args: ValidationArguments;
  readonly parts: readonly Part[];
  readonly isAsync: boolean;
}

export type WalkFailure =
  RuleFailure | { readonly kind: 'notWhitelisted' | 'unknownValue'; readonly position: Position };

export interface WalkSettings {
  readonly rulesOf: (target: Class) => ClassRules;
  readonly options: ValidatorOptions;
  /** `usual` are the rules that class-validator runs, and `skipped` those that it does not. */
  readonly runs: 'usual' | 'skipped' | 'both';
  /** Gives a plain object its class, where the rules of a property lead into it. */
  readonly instantiate: (plain: Record<string, unknown>, rules: PropertyRules, owner: object) => object;
  /** Puts the instance that skipped rules have judged in the place of its plain object. Default: false. */
  readonly keepsInstances?: boolean;
  /** Gets each failure as it is found. It returns true to end the walk. */
  readonly onFailure: (failure: WalkFailure) => boolean | void;
}

function isAround(position: Position | undefined, object: object): boolean {
  for (let one = position; one; one = one.outer) if (one.holder === object) return true;
  return false;
}

export class InstanceWalk {
  private readonly pending: PromiseLike<unknown>[] = [];
  private count = 0;
  private isStopped = false;

  constructor(private readonly settings: WalkSettings) {}

  /** Takes the first step, and gives a promise if a validator is async. */
  run(start: (walk: this) => void): Promise<void> | undefined {
    try {
      start(this);
    } catch (error) {
      abandonAll(this.pending);
      throw error;
    }
    return this.pending.length > 0 ? this.settle() : undefined;
  }

  object(object: object, outer?: Position, isSkipped = false): void {
    const { rulesOf, options, runs } = this.settings;
    const target = object.constructor as Class | undefined;
    if (typeof target !== 'function') return;
    const rules = rulesOf(target);
    if (!isSkipped && runs !== 'skipped') {
      if (!rules.isKnown && options.forbidUnknownValues !== false) {
        this.fail({ kind: 'unknownValue', position: this.positionOf(outer, object, undefined, undefined) });
        return;
      }
      if (options.whitelist) this.whitelist(object, rules, outer);
    }
    for (const property of rules.properties) this.property(object, property, outer, isSkipped);
  }

  property(object: object, rules: PropertyRules, outer?: Position, isSkipped = false): void {
    if (this.isStopped) return;
    const value = (object as Record<string, unknown>)[rules.name];
    if (rules.quickTest?.(value)) return;
    if (rules.awaitsValue && isPromiseLike(value)) this.awaitValue(value, object, rules, outer, isSkipped);
    else this.check(this.positionOf(outer, object, rules.name, value, rules, isSkipped), rules);
  }

  /** Runs the rules in a value that class-validator would not enter: an object, or lists of objects. */
  skippedValue(value: unknown, rules: PropertyRules, position?: Position): void {
    if (!isObject(value) || this.settings.runs === 'usual' || isAround(position, value)) return;
    const elements = elementsOf(value);
    if (elements) {
      for (const [key, element] of elements)
        this.skippedValue(element, rules, this.positionOf(position, value, key, element, rules, true));
    } else {
      const instance = isPlainObject(value)
        ? this.settings.instantiate(value, rules, position?.holder ?? value)
        : value;
      // `whitelist` empties an object under `@ValidateNested` without `@Type`, and the instance must not undo that.
      const isEmptied = this.settings.options.whitelist && rules.nested.length > 0 && !position?.isSkipped;
      if (this.settings.keepsInstances && instance !== value && position?.key !== undefined && !isEmptied)
        Reflect.set(position.holder, position.key, instance);
      this.object(instance, position, true);
    }
  }

  private async settle(): Promise<void> {
    // An awaited value may start more validators.
    while (this.pending.length > 0) await Promise.all(this.pending.splice(0));
  }

  private awaitValue(
    promise: PromiseLike<unknown>,
    object: object,
    rules: PropertyRules,
    outer: Position | undefined,
    isSkipped: boolean,
  ): void {
    this.pending.push(
      promise.then((value) => this.check(this.positionOf(outer, object, rules.name, value, rules, isSkipped), rules)),
    );
  }

  private positionOf(
    outer: Position | undefined,
    holder: object,
    key: PathKey | undefined,
    value: unknown,
    rules?: PropertyRules,
    isSkipped = false,
  ): Position {
    return { outer, holder, key, value, order: this.count++, rules, isSkipped };
  }

  private fail(failure: WalkFailure): void {
    if (!this.isStopped && this.settings.onFailure(failure)) this.isStopped = true;
  }

  private whitelist(object: object, { isWhitelisted }: ClassRules, outer: Position | undefined): void {
    for (const key of Object.keys(object)) {
      if (isWhitelisted(key)) continue;
      if (!this.settings.options.forbidNonWhitelisted) Reflect.deleteProperty(object, key);
      else
        this.fail({ kind: 'notWhitelisted', position: this.positionOf(outer, object, key, Reflect.get(object, key)) });
    }
  }

  private check(position: Position, rules: PropertyRules): void {
    const { holder, value, isSkipped } = position;
    const { options, runs } = this.settings;
    let applies = true;
    for (const condition of rules.conditions) if (!condition(holder, value)) applies = false;
    if (!applies) return;
    const runsOwn = isSkipped || runs !== 'skipped';
    let hasFailed = runsOwn && this.runChecks(rules.definedChecks, position, false);
    if ((value === null || value === undefined) && skips(value, options)) return;
    if (runsOwn) hasFailed = this.runChecks(rules.checks, position, hasFailed);
    if (runs !== 'usual') hasFailed = this.runChecks(rules.droppedChecks, position, hasFailed);
    if (hasFailed && options.stopAtFirstError) return;
    if (rules.nested.length > 0) this.nested(position, rules, holder);
    else if (rules.declaredClass) this.skippedValue(value, rules, position);
  }

  /** Gives whether a synchronous check of the property has failed by now. */
  private runChecks(checks: readonly Check[], position: Position, hadFailed: boolean): boolean {
    const { holder: object, value } = position;
    const { targetName } = position.rules as PropertyRules;
    let hasFailed = hadFailed;
    for (const check of checks) {
      const { entry } = check;
      if (entry.validateIf && !entry.validateIf(object, value)) continue;
      if (hasFailed && this.settings.options.stopAtFirstError) continue;
      const args = argumentsOf(entry, targetName, object, value);
      const parts = refusedParts(check, args);
      if (parts === undefined) continue;
      if (Array.isArray(parts)) hasFailed = true;
      this.record(parts, { kind: 'rule', position, entry, check, args });
    }
    return hasFailed;
  }

  private record(found: MaybePromise<Part[] | undefined>, failure: Omit<RuleFailure, 'parts' | 'isAsync'>): void {
    if (Array.isArray(found)) this.fail({ ...failure, parts: found, isAsync: false });
    else if (found) this.pending.push(found.then((parts) => parts && this.fail({ ...failure, parts, isAsync: true })));
  }

  /** Spares the rows of a long list their positions, if quick tests are all that their class has. */
  private surelyPasses(element: unknown): boolean {
    const target: unknown = isObject(element) && element.constructor;
    if (typeof target !== 'function') return false;
    const { properties, isKnown, isWhitelisted } = this.settings.rulesOf(target as Class);
    if (!isKnown || properties.length === 0) return false;
    for (const { name, quickTest } of properties)
      if (!quickTest?.((element as Record<string, unknown>)[name])) return false;
    return !this.settings.options.whitelist || Object.keys(element as object).every(isWhitelisted);
  }

  /** Like the library, it enters a value once for each `@ValidateNested`. */
  private nested(position: Position, rules: PropertyRules, owner: object): void {
    const { value, isSkipped } = position;
    const { options, runs, instantiate } = this.settings;
    if (value === undefined || (value === null && skips(value, options))) return;
    for (const entry of rules.nested) {
      if (Array.isArray(value) && value.every((element) => this.surelyPasses(element))) return;
      const elements = elementsOf(value);
      if (elements) {
        if (isAround(position, value as object)) return;
        for (const [key, element] of elements) {
          if (this.isStopped) return;
          this.nested(this.positionOf(position, value as object, key, element, rules, isSkipped), rules, owner);
        }
      } else if (isObject(value) || typeof value === 'function') {
        if (isAround(position, value)) return;
        const isPlain = isPlainObject(value);
        // Without `@Type`, class-validator finds no rules in the object, and its whitelist then empties it.
        if (isPlain && rules.declaredClass) this.skippedValue(value, rules, position);
        this.object(isPlain && !rules.declaredClass ? instantiate(value, rules, owner) : value, position, isSkipped);
      } else if (isSkipped || runs !== 'skipped') {
        const args = argumentsOf(entry, entry.target.constructor.name, entry.target as object, value);
        this.record([[undefined, value]], { kind: 'rule', position, entry, check: undefined, args });
        if (options.stopAtFirstError) return;
      }
    }
  }
}

function argumentsOf(
  { propertyName: property, constraints }: Entry,
  targetName: string,
  object: object,
  value: unknown,
): ValidationArguments {
  return { targetName, property, object, value, constraints: constraints as unknown[] };
}
