import { isBuiltIn } from '../../constraints/catalogue';
import type { BoundRule } from '../../core/definition';
import { coordinateOf, type Model, type TypeModel } from '../../core/model';
import { parsePath, type Path } from '../../core/path';
import { pathBelowOrigin, type Reference } from '../../core/reference';
import { codesOf, optionsOfType } from '../../core/rule';
import { DEFAULT_LIMITS } from '../../core/settings';
import { innermostShape, isFreeForm, type Shape } from '../../core/shape';
import { ownEntry } from '../../core/value-type';
import { plansInside, type CheckPlan, type Plan, type TypePlan } from '../../engine/plan/plan';
import type { Planner } from '../../engine/plan/planner';
import { knownGroups, namedGroups, typesAround } from '../../engine/plan/survey';
import { hasDefault } from '../../graphql/schema/defaults';
import type { CodegenConfig } from './config';
import type { Selected } from './operations';
import { PathPattern } from './path-pattern';

/** Stands for any code. No code is empty. */
export const ANY = '';

/** Objects deeper than this many keys get one open-ended path, so that the union stays small enough to compile. */
const DEEPEST_SPELT_OUT = 6;

export interface Place {
  readonly path: PathPattern;
  readonly owner: PathPattern;
  /** The object around the owner. */
  readonly parent?: PathPattern;
  /** Whether an enclosing type is recursive. */
  readonly inRecursion: boolean;
  /** The arguments that the operation leaves out, so that nothing inside them can fail. */
  readonly absent?: readonly string[];
  readonly isAbsent?: boolean;
}

/** Undefined for a value outside the input. */
function pathOfReferenced(reference: Reference, { owner, parent }: Place): PathPattern | undefined {
  const starts = { sibling: owner, parent, args: new PathPattern(), context: undefined, stored: undefined };
  return starts[reference.from ?? 'sibling']?.at(pathBelowOrigin(reference));
}

/** Finds the codes that can come back for an operation, by path. Where it cannot tell, it errs towards more. */
export class ViolationSurvey {
  readonly codes = new Map<string, Set<string>>();
  hasUnknownFields = false;
  private readonly model: Model;
  private readonly visited = new Map<TypeModel | TypePlan, Set<string>>();

  constructor(
    private readonly planner: Planner,
    private readonly config: CodegenConfig,
  ) {
    this.model = planner.model;
  }

  selected({ coordinate, field, args }: Selected): void {
    const type = this.model.type(coordinate);
    const absent = field.args.filter((arg) => !Object.hasOwn(args, arg.name) && !hasDefault(arg));
    const root = new PathPattern();
    const place = { path: root, owner: root, inRecursion: false, absent: absent.map(({ name }) => name) };
    this.coercedFields(type, place);
    this.planned(this.planner.operation(type), place);
  }

  /** What coercion reports of a variable: where it stands in the arguments, or else at its own name. */
  variable(at: Path, shape: Shape): void {
    const path = at.reduce(
      (start, key) => (typeof key === 'number' ? start.element() : start.at([key])),
      new PathPattern(),
    );
    if (shape.nonNull) this.add(path, 'MISSING_FIELD');
    this.coerced(shape, { path, owner: path, inRecursion: false });
  }

  protected add(path: PathPattern, ...codes: readonly string[]): void {
    const key = path.toType();
    if (codes.length > 0) this.codes.set(key, new Set([...(this.codes.get(key) ?? []), ...codes]));
  }

  /** The position inside an object, or undefined if `subject` was already visited at that path. */
  private enter(type: TypeModel, subject: TypeModel | TypePlan, outer: Place): Place | undefined {
    const isRecursive = this.isRecursive(type);
    const sumsUp = (isRecursive && outer.inRecursion) || outer.path.length > DEEPEST_SPELT_OUT;
    const path = sumsUp ? outer.path.open() : outer.path;
    const paths = this.visited.get(subject) ?? new Set();
    if (paths.has(path.text)) return undefined;
    this.visited.set(subject, paths.add(path.text));
    if (path.isOpen) this.add(path, 'TOO_DEEP');
    return { path, owner: path, parent: outer.owner, inRecursion: outer.inRecursion || isRecursive };
  }

  private isRecursive(type: TypeModel): boolean {
    const reached = new Set([type]);
    for (const { shapes } of reached) {
      for (const inner of [...(shapes?.values() ?? [])].map(innermostShape)) {
        if (inner.kind !== 'object') continue;
        if (inner.name === type.name) return true;
        reached.add(this.model.type(inner.name));
      }
    }
    return false;
  }

  /** What coercion reports, and the codes in `extraCodes`. */
  protected coercedFields(type: TypeModel, place: Place): void {
    const { extraCodes } = this.config;
    this.add(place.path, ...(ownEntry(extraCodes, type.name) ?? []));
    for (const [name, shape] of type.shapes ?? []) {
      const path = place.path.at([name]);
      this.add(path, ...(ownEntry(extraCodes, coordinateOf(type.name, name)) ?? []));
      if (place.absent?.includes(name)) continue;
      if (shape.nonNull) this.add(path, 'MISSING_FIELD');
      if (isFreeForm(shape)) this.add(path, 'TOO_DEEP');
      this.coerced(shape, { ...place, path });
    }
  }

  private coerced(shape: Shape, place: Place): void {
    const { path } = place;
    this.add(path, 'INVALID_TYPE');
    this.mayBeTooDeep(path);
    if (shape.kind === 'enum') this.add(path, 'NO_SUCH_CHOICE');
    if (shape.kind === 'list') this.coerced(shape.of, { ...place, path: path.element() });
    if (shape.kind !== 'object') return;
    this.unknownKeys(undefined, path);
    const type = this.model.type(shape.name);
    const inside = this.enter(type, type, place);
    if (inside) this.coercedFields(type, inside);
  }

  private mayBeTooDeep(path: PathPattern): void {
    if (path.length >= (this.model.settings.limits?.maxDepth ?? DEFAULT_LIMITS.maxDepth)) this.add(path, 'TOO_DEEP');
  }

  protected planned(plan: Plan | undefined, place: Place): void {
    const { path, owner } = place;
    if (!plan) return;
    switch (plan.kind) {
      case 'fields':
        for (const { field, plan: inner } of plan.parts) {
          const isAbsent = field && place.absent?.includes(field.name);
          this.planned(inner, { ...place, path: field ? path.at([field.name]) : path, isAbsent });
        }
        return;
      case 'stored':
        this.notFound(plan.type, place);
        break;
      case 'onUpdate':
        // The rules may run on a stored value.
        return this.planned(plan.inner, { ...place, isAbsent: false });
      case 'provided':
        // One group alone can show more than all together, where alternatives are in different groups.
        for (const groups of [[...knownGroups(this.model)], ...namedGroups(this.model).map((group) => [group])])
          this.planned(this.planner.steps(plan.choice, [groups]), place);
        return;
      case 'nested': {
        const inside = place.isAbsent ? undefined : this.enter(plan.target.type, plan.target, place);
        if (inside) this.planned(plan.target.plan, inside);
        return;
      }
      case 'elements':
        if (!place.isAbsent) this.planned(plan.inner, { ...place, path: path.element() });
        return;
      case 'collection':
        this.mayBeTooDeep(path);
        if (!plan.allowsExtraFields || plan.rule.refs.size > 0) this.unknownKeys(plan.rule.code, path);
        for (const [key, member] of plan.members) {
          if (member.isRequired) this.add(path.at([key]), plan.rule.code ?? 'MISSING_FIELD');
          this.planned(member.plan, { ...place, path: path.at([key]) });
        }
        return;
      case 'alternatives':
        return this.add(path, ...codesOf(plan.rule));
      case 'untyped':
        return this.add(path.open(), ANY);
      case 'check':
        return this.checked(plan, place);
      case 'typeTest':
        this.add(path, plan.declaredBy?.code ?? 'INVALID_TYPE');
        break;
      case 'switch':
        this.add(owner.at(plan.path), ...codesOf(plan.rule));
        if (plan.registry) this.callback(place);
        break;
      case 'referring':
        this.referred(plan.rule, place);
        break;
      default:
    }
    for (const inner of plansInside(plan)) this.planned(inner, place);
  }

  protected unknownKeys(code: string | undefined, path: PathPattern): void {
    if (code === undefined) this.hasUnknownFields = true;
    else this.add(path.open(), code);
  }

  /** A referenced value may not suit its option, and decides which types the rule takes. */
  private referred({ definition, refs }: BoundRule, place: Place): void {
    this.add(place.path, 'INVALID_TYPE');
    for (const [name, reference] of refs) {
      const { oneOf, min } = definition.options[name] ?? {};
      const codes = (oneOf ?? min) === undefined ? [] : ['NO_SUCH_CHOICE'];
      const target = pathOfReferenced(reference, place);
      if (target) this.add(target, 'INVALID_TYPE', ...codes);
    }
  }

  /** Adds NOT_FOUND at the key of a type with `stored`, or at the object if the client may not have sent the key. */
  private notFound({ name, stored }: TypeModel, place: Place): void {
    const target = stored && pathOfReferenced(stored.key, place);
    if (target) this.add(target, 'NOT_FOUND');
    const mayBeStored =
      stored?.key.from && typesAround(stored.key.from, name, this.model).some((one) => one.stored && one.name !== name);
    if (!target || mayBeStored) this.add(place.owner, 'NOT_FOUND');
  }

  private checked({ rule, context: { shape } }: CheckPlan, place: Place): void {
    const { path, owner } = place;
    const codes = codesOf(rule);
    const [target] = optionsOfType(rule, 'target') as (string | undefined)[];
    this.add(target === undefined ? path : owner.at(parsePath(target)), ...codes);
    if (Object.hasOwn(rule.definition.messages, 'CALLBACK_FAILED')) this.callback(place);
    else if (optionsOfType(rule, 'callback').length > 0) this.atElements(path, shape, codes);
    if (rule.definition.reportsAtElements?.(rule.options)) this.atAnyDepth(path, shape, codes);
    const hasParts = shape?.kind === 'list' || shape?.kind === 'object' || isFreeForm(shape);
    if ((rule.definition.hasForeignCheck || !isBuiltIn(rule.definition)) && hasParts) this.add(path.open(), ...codes);
  }

  /** A check that takes a whole list may report at its elements. */
  private atElements(path: PathPattern, shape: Shape | undefined, codes: readonly string[]): void {
    if (shape?.kind === 'list') this.atElements(path.element(), shape.of, codes);
    else this.add(path, ...codes);
  }

  private atAnyDepth(path: PathPattern, shape: Shape | undefined, codes: readonly string[]): void {
    this.add(shape?.kind !== 'list' && isFreeForm(shape) ? path.open() : path, ...codes);
    if (shape?.kind === 'list') this.atAnyDepth(path.element(), shape.of, codes);
  }

  /** A function may report any code, anywhere in the object that owns the value. */
  private callback({ owner }: Place): void {
    if (this.config.openCallbacks !== false) this.add(owner.open(), ANY);
  }
}
