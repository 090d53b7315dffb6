import { UNAFFECTED, valueOnUpdate } from '../evaluate/on-update';
import { getsRecord } from '../evaluate/record-tools';
import { inOrder } from '../plan/plan';
import { UNKNOWN_MEANING } from '../../core/meaning';
import { hasCondition } from '../../core/rule';
import { markAdvisory, noteCrash } from '../evaluate/advisory';
import { callerOf, readingOf } from '../evaluate/check';
import { DeferredCheck } from '../evaluate/deferred-check';
import { lazily, type Evaluate, type Evaluation, type Lazy } from '../evaluate/evaluate';
import { evaluatePart } from '../evaluate/fields';
import { findingsAdder } from '../evaluate/findings';
import { unlessFailed } from '../evaluate/order';
import { isWithinLength } from '../evaluate/oversized';
import { nestsDeeperThan } from '../evaluate/structure';
import {
  plansInside,
  type AdvisoryPlan,
  type CheckPlan,
  type FieldsPlan,
  type ObjectPlan,
  type OnUpdatePlan,
  type Part,
  type Plan,
  type TypePlan,
  type UntypedPlan,
} from '../plan/plan';
import { preparedFor } from '../plan/prepare';
import { needsSizeGuard, sizeBoundsIn } from '../plan/size-bounds';
import { join, joinAt, type Link } from '../run/outcome';
import { Owner } from '../run/owner';
import { code, Code, Program } from './code';
import { hasType, isChecked, isPresent, matchesTables, passesShortcut } from './conditions';

/** The expressions for an object's `Owner`. Generated code creates the `Owner` only when a call needs it. */
interface OwnerCode {
  readonly object: Code;
  /** Evaluates to undefined until `made` has created the `Owner`. */
  readonly ifMade: Code;
  readonly made: Code;
}

/** Where in the generated function a plan runs. */
interface Cursor {
  readonly value: Code;
  readonly owner: OwnerCode;
  /** How many lists and objects lie between the function's argument and `value`. */
  readonly levels: number;
  /** The variable that collects issues and pending work. Its name is also the label of the block that fills it. */
  readonly outcome: Code;
  /** The path from the value of the `outcome` block to `value`, innermost link first. */
  readonly links: readonly (readonly [Link['kind'], Code | string | undefined])[];
}

function leadsToObjects(plan: Plan): boolean {
  return plan.kind === 'nested' || plan.kind === 'untyped' || plansInside(plan).some(leadsToObjects);
}

/**
 * Generates one function for the common path through a plan, and calls the evaluator for every other case. Rare
 * branches are kept short: the longer a function is, the more calls pass before V8 optimises it.
 */
class Writer extends Program {
  constructor(
    private readonly evaluation: Evaluation,
    /** True if the function is generated to hold a single loop. */
    private readonly isForLoop: boolean,
  ) {
    super();
  }

  /** A block that collects what `body` finds in a variable of its own. */
  collect(outcome: Code, at: Omit<Cursor, 'outcome' | 'links'>, body: (inside: Cursor) => Code): Code {
    return code`${outcome}: { ${body({ ...at, outcome, links: [] })} }`;
  }

  write(plan: Plan | undefined, at: Cursor): Code {
    if (!plan) return code``;
    const { value, owner } = at;
    const unlessRare = (isCommon: Code, common: Code): Code =>
      code`if (${isCommon}) { ${common} } else { ${this.evaluated(plan, at)} }`;
    switch (plan.kind) {
      case 'together': {
        if (plan.mayOverlap) return this.evaluated(plan, at);
        const all = code`${plan.plans.map((inner) => this.write(inner, at))}`;
        if (!needsSizeGuard(plan)) return all;
        const tests = sizeBoundsIn(plan).map(
          ({ level, safeLength }) => code`${this.constant(isWithinLength)}(${value}, ${level}, ${safeLength}) &&`,
        );
        return unlessRare(code`${tests} true`, all);
      }
      case 'inOrder':
        return this.inOrder(plan.plans, at);
      case 'rule':
        return plan.sharedReads
          ? code`if (!${owner.made}.readsOversized(${this.constant(plan.sharedReads)}, run.root)) { ${this.write(plan.inner, at)} }`
          : this.write(plan.inner, at);
      case 'advisory':
        return this.advisory(plan, at);
      case 'object':
        return this.object(plan, at);
      case 'fields':
        return plan.runOrder
          ? this.dependentFields(plan, at)
          : code`${plan.parts.map((part) => this.part(part, plan, at))}`;
      case 'typeTest':
        return plan.readAs?.read
          ? this.evaluated(plan, at)
          : unlessRare(hasType(this, value, plan), this.write(plan.inner, at));
      case 'depthLimit': {
        const isTooDeep = code`${this.constant(nestsDeeperThan)}(${value}, ${this.evaluation.maxDepth} - depth - ${at.levels})`;
        return unlessRare(code`!${isTooDeep}`, this.write(plan.inner, at));
      }
      case 'elements':
        return this.deeper(
          plan,
          at,
          this.loop(plan, at, (element) => this.write(plan.inner, element)),
        );
      case 'nested':
        return this.deeper(plan, at, this.enter(plan.target, at));
      case 'untyped':
        return plan.target ? this.untyped(plan, plan.target, at) : this.evaluated(plan, at);
      case 'check':
        if (getsRecord(plan)) return this.evaluated(plan, at);
        return plan.deferredUntil ? this.deferredCheck(plan, at) : this.check(plan, at);
      case 'onUpdate':
        return this.onUpdate(plan, at);
      case 'afterSiblings':
        return code`if (${owner.ifMade}?.hasFailedAt(${this.constant(plan.paths)}) !== true) { ${this.write(plan.inner, at)} }`;
      case 'referring':
        return unlessRare(passesShortcut(this, value, owner.object, plan.shortcut), code``);
      case 'condition':
        return code`if (${this.constant(plan.holds)}(${value}, ${owner.made}, run)) { ${this.write(plan.ifTrue, at)} } else { ${this.write(plan.otherwise, at)} }`;
      default:
        return this.evaluated(plan, at);
    }
  }

  private add(outcome: Code, at: Cursor): Code {
    const joined = code`${this.constant(joinAt)}(${at.outcome}, found, ${this.link(at)})`;
    return code`if ((found = ${outcome}) !== undefined) { ${at.outcome} = ${joined}; if (run.stopped) break ${at.outcome}; }`;
  }

  /**
   * The path to the cursor. The part below the last list index is the same for every value, so it is built only once.
   */
  private link({ links }: Cursor): Code {
    const asCode = (link: Link | Code | undefined): Code => (link instanceof Code ? link : this.constant(link));
    return asCode(
      links.reduce<Link | Code | undefined>(
        (next, [kind, key]) =>
          key instanceof Code || next instanceof Code
            ? code`{ kind: ${this.constant(kind)}, key: ${key instanceof Code ? key : this.constant(key)}, next: ${asCode(next)} }`
            : { kind, key, next },
        undefined,
      ),
    );
  }

  private argumentsAt({ value, owner, levels }: Cursor): Code {
    return code`${value}, ${owner.made}, run, depth + ${levels}`;
  }

  private call(lazy: Lazy, at: Cursor): Code {
    return this.add(code`${this.constant(lazy)}.evaluate(${this.argumentsAt(at)})`, at);
  }

  private evaluated(plan: Plan, at: Cursor): Code {
    return this.call(
      lazily(() => this.evaluation.of(plan)),
      at,
    );
  }

  private inOrder([first, ...rest]: readonly Plan[], at: Cursor): Code {
    if (rest.length === 0) return this.write(first, at);
    const found = this.variable();
    const afterwards = this.constant(lazily(() => this.evaluation.of(inOrder(rest))));
    const stopped = code`${this.constant(unlessFailed)}(${found}, ${afterwards}.evaluate, ${this.argumentsAt(at)})`;
    return code`let ${found}; ${this.collect(found, at, (inside) => this.write(first, inside))}
      if (${found} === undefined) { ${this.inOrder(rest, at)} } else { ${this.add(stopped, at)} }`;
  }

  private advisory({ rule, inner }: AdvisoryPlan, at: Cursor): Code {
    const found = this.variable();
    const marked = code`${this.constant(markAdvisory)}(${found}, ${this.constant(rule)}, run)`;
    return code`let ${found}; try { ${this.collect(found, at, (inside) => this.write(inner, inside))} }
      catch (error) { ${this.constant(noteCrash)}(error, run); }
      if (${found} !== undefined) { ${this.add(marked, at)} }`;
  }

  private object({ type, inner }: ObjectPlan, at: Cursor): Code {
    const [ifMade, meaning] = [this.variable(), this.constant(type?.meaning ?? UNKNOWN_MEANING)];
    const made = code`(${ifMade} ??= new ${this.constant(Owner)}(${at.value}, ${meaning}, ${at.owner.made}))`;
    return code`let ${ifMade}; ${this.write(inner, { ...at, owner: { object: at.value, ifMade, made } })}`;
  }

  private onUpdate(plan: OnUpdatePlan, at: Cursor): Code {
    const value = this.variable();
    const chosen = code`${this.constant(valueOnUpdate(plan))}(${at.value}, ${at.owner.made}, run)`;
    return code`const ${value} = ${chosen}; if (${value} !== ${this.constant(UNAFFECTED)}) { ${this.write(plan.inner, { ...at, value })} }`;
  }

  private part(part: Part, { type }: FieldsPlan, at: Cursor): Code {
    const { field, plan, awaits } = part;
    const evaluated = (): Code =>
      this.call(
        lazily(() => evaluatePart(part, type, this.evaluation)),
        at,
      );
    if (field && (field.isGetter || field.name in Object.prototype)) return evaluated();
    const value = this.variable();
    const inside = this.write(plan, { ...at, value, links: [['field', field?.name], ...at.links] });
    const written = code`const ${value} = ${field ? code`${at.value}[${this.key(field.name)}]` : at.value}; ${inside}`;
    if (awaits.length === 0) return written;
    return code`if (${at.owner.ifMade}?.waiterFor(${this.constant(awaits)}) === undefined) { ${written} } else { ${evaluated()} }`;
  }

  /** Runs the parts in one order and reports them in another, as `evaluateFields` does. */
  private dependentFields(plan: FieldsPlan, at: Cursor): Code {
    const outcomes = new Map(plan.parts.map((part) => [part, this.variable()]));
    const all = this.variable();
    const steps = (plan.runOrder ?? []).map((part) => {
      const outcome = outcomes.get(part) as Code;
      const recorded = part.field ? code`${at.owner.made}.record(${outcome});` : code``;
      return code`${this.collect(outcome, at, (inside) => this.part(part, plan, inside))}
        if (${outcome} !== undefined) { if (run.stopped) break ${all}; ${recorded} }`;
    });
    const declared = [...outcomes.values()];
    const joined = declared.map(
      (one) => code`if (${one} !== undefined) ${all} = ${this.constant(join)}(${all}, ${one});`,
    );
    return code`let ${all}; ${declared.map((one) => code`let ${one};`)} ${all}: { ${steps} } ${joined} ${this.add(all, at)}`;
  }

  private check(plan: CheckPlan, at: Cursor): Code {
    const { rule, skips, shortcut } = plan;
    const prepared = preparedFor(plan);
    const { value, owner } = at;
    const { read, readsPrimitives } = readingOf(plan);
    const asRead = read ? code`${this.constant(read)}(${value})` : value;
    const given = !read || readsPrimitives ? asRead : code`typeof ${value} === 'object' ? ${asRead} : ${value}`;
    const around = hasCondition(rule) ? code`${owner.object}, ${owner.made}` : owner.object;
    const findings = code`${this.constant(rule.definition.check)}(${given}, ${this.constant(prepared)}, run, ${around})`;
    const adder = this.constant(findingsAdder(plan, this.evaluation));
    const added = code`${adder}(${at.outcome}, found, ${this.link(at)}, ${this.argumentsAt(at)})`;
    const surelyPasses =
      shortcut?.kind === 'pattern'
        ? matchesTables(this, value, rule.definition.passesIfMatching?.(prepared))
        : passesShortcut(this, value, owner.object, shortcut);
    return code`if (!${surelyPasses} && ${isChecked(value, skips)} && (found = ${findings}) !== undefined && (found = ${added}) !== undefined) {
      ${at.outcome} = found; if (run.stopped) break ${at.outcome};
    }`;
  }

  private deferredCheck(plan: CheckPlan, at: Cursor): Code {
    const caller = this.constant(callerOf(plan, this.evaluation));
    const pending = code`new ${this.constant(DeferredCheck)}(${caller}, ${this.argumentsAt(at)}, ${this.link(at)})`;
    const surelyPasses = passesShortcut(this, at.value, at.owner.object, plan.shortcut);
    return code`if (!${surelyPasses} && ${isChecked(at.value, plan.skips)}) { (${at.outcome} ??= []).push(${pending}); if (run.stopped) break ${at.outcome}; }`;
  }

  private deeper(plan: Plan, at: Cursor, inside: Code): Code {
    return code`if (${isPresent(at.value)}) { if (depth + ${at.levels} < ${this.evaluation.maxDepth}) { ${inside} } else { ${this.evaluated(plan, at)} } }`;
  }

  private loop(plan: Plan, at: Cursor, body: (element: Cursor) => Code): Code {
    // The loop gets its own function: after optimising a loop in mid-call, V8 may leave the rest of its function slow.
    if (!this.isForLoop && leadsToObjects(plan))
      return this.call(
        lazily(() => emit(plan, this.evaluation, true) ?? this.evaluation.of(plan)),
        at,
      );
    const [index, value] = [this.variable(), this.variable()];
    const inside = body({ ...at, value, levels: at.levels + 1, links: [['key', index], ...at.links] });
    return code`for (let ${index} = 0; ${index} < ${at.value}.length; ${index}++) { const ${value} = ${at.value}[${index}]; ${inside} }`;
  }

  private enter(target: TypePlan, at: Cursor): Code {
    const inside = { ...at, levels: at.levels + 1 };
    // Inside a list a leaf type is inlined, because a call for each element would cost as much as several checks.
    const isInlined = at.levels > 0 && target.plan && !leadsToObjects(target.plan);
    return isInlined ? this.write(target.plan, inside) : this.call(this.evaluation.ofType(target), inside);
  }

  private untyped(plan: UntypedPlan, target: TypePlan, at: Cursor, mayLoop = true): Code {
    const { value } = at;
    const isPlain = code`typeof ${value} === 'object' && ((found = ${value}.constructor) === Object || found === undefined)`;
    const asList = mayLoop
      ? code`if (Array.isArray(${value})) { ${this.loop(plan, at, (element) => this.untyped(plan, target, element, false))} } else`
      : code``;
    return this.deeper(
      plan,
      at,
      code`if (${isPlain}) { ${this.enter(target, at)} } else ${asList} { ${this.evaluated(plan, at)} }`,
    );
  }
}

let isForbidden = false;

/** A generated function with the same results as the evaluator's. Undefined where code generation is forbidden. */
export function emit(plan: Plan, evaluation: Evaluation, isForLoop = false): Evaluate | undefined {
  if (isForbidden) return undefined;
  const writer = new Writer(evaluation, isForLoop);
  const owner = { object: code`owner.object`, ifMade: code`owner`, made: code`owner` };
  const body = writer.collect(code`outcome`, { value: code`value`, owner, levels: 0 }, (at) => writer.write(plan, at));
  try {
    return writer.compile(
      code`function (value, owner, run, depth) { let outcome, found; ${body} return outcome; }`,
    ) as Evaluate;
  } catch (error) {
    if ((error as Error).name !== 'EvalError') throw error;
    isForbidden = true;
    return undefined;
  }
}
