import { isBuiltIn } from '../../constraints/catalogue';
import { isRequiredMember } from '../../constraints/composite/collection';
import type { BoundRule } from '../../core/definition';
import { choosesGroups, DEFAULT_GROUP, staticSteps, type Selection } from '../../core/groups';
import { coordinateOf, type FieldModel, type Model, type TypeModel } from '../../core/model';
import { parsePath, type Path } from '../../core/path';
import { codesOf, hasCascade, optionsOfType } from '../../core/rule';
import { DEFAULT_LIMITS } from '../../core/settings';
import { innermostShape, type Shape } from '../../core/shape';
import { ownEntry } from '../../core/value-type';
import { reachesElements } from '../../engine/plan/type-tests';
import type { SchemaReading } from '../../graphql/read/read-schema';
import { shapeInside } from './client-rules';
import type { CodegenConfig } from './config';
import type { Selected } from './operations';
import { PathPattern } from './path-pattern';

/** Stands for any code, and in a list of groups for any group. No code or group is empty. */
export const ANY = '';

/** Objects below this many path keys are summed up, so that a wide schema gives a union that a compiler can take. */
const DEEPEST_SPELT_OUT = 6;

interface Place {
  readonly path: PathPattern;
  readonly owner: PathPattern;
  readonly shape: Shape | undefined;
  readonly groups: readonly string[];
  /** The groups that nested objects get. */
  readonly cascaded: readonly string[];
  /** Whether a recursive type lies around it. */
  readonly inRecursion: boolean;
}

function selectedGroups(selection: Selection = {}): string[] {
  if (selection.skip) return [];
  return selection.provider ? [ANY] : staticSteps(selection).flat();
}

function isOpaque(shape: Shape | undefined): boolean {
  const inner = shape && innermostShape(shape);
  return !inner || (inner.kind === 'scalar' && inner.types === undefined);
}

/** Finds the codes that can come back for an operation, by path. Where it cannot tell, it errs towards more. */
export class ViolationSurvey {
  readonly codes = new Map<string, Set<string>>();
  hasUnknownFields = false;
  private readonly model: Model;
  private readonly visited = new Set<string>();

  constructor(
    private readonly reading: SchemaReading,
    private readonly config: CodegenConfig,
  ) {
    this.model = reading.model;
  }

  selected({ coordinate, field, args }: Selected): void {
    const type = this.model.type(coordinate);
    const groups = selectedGroups(type.selection);
    const root = new PathPattern();
    const place = { path: root, owner: root, shape: type.meaning.shape, groups, cascaded: groups, inRecursion: false };
    this.own(type, place);
    for (const model of type.fields) {
      const { selection = {} } = model;
      const own = choosesGroups(selection) && !type.selection?.skip ? selectedGroups(selection) : groups;
      const isGiven =
        Object.hasOwn(args, model.name) ||
        field.args.some(({ name, defaultValue }) => name === model.name && defaultValue !== undefined);
      this.field(type, model, { ...place, groups: own, cascaded: own }, isGiven);
    }
  }

  /** What coercion reports of a variable: where it stands in the arguments, or else at its own name. */
  variable(at: Path, shape: Shape): void {
    const path = at.reduce(
      (start, key) => (typeof key === 'number' ? start.element() : start.at([key])),
      new PathPattern(),
    );
    if (shape.nonNull) this.add(path, 'MISSING_FIELD');
    this.value({ path, owner: path, shape, groups: [], cascaded: [], inRecursion: false }, []);
  }

  private add(path: PathPattern, ...codes: readonly string[]): void {
    const key = path.toType();
    if (codes.length > 0) this.codes.set(key, new Set([...(this.codes.get(key) ?? []), ...codes]));
  }

  private own(type: TypeModel, place: Place): void {
    this.add(place.path, ...(ownEntry(this.config.extraCodes, type.name) ?? []));
    for (const rule of type.rules) this.rule(rule, place);
  }

  private field(type: TypeModel, { name, shape, rules, isGetter }: FieldModel, outer: Place, isGiven = true): void {
    const place = { ...outer, path: outer.path.at([name]), shape };
    for (const rule of rules) this.rule(rule, place);
    this.add(place.path, ...(ownEntry(this.config.extraCodes, coordinateOf(type.name, name)) ?? []));
    if (isGetter || !isGiven) return;
    if (shape?.nonNull) this.add(place.path, 'MISSING_FIELD');
    if (isOpaque(shape)) this.add(place.path, 'TOO_DEEP');
    const cascades = this.reading.options.cascade !== 'explicit' && !hasCascade(rules);
    this.value(place, cascades ? place.cascaded : []);
  }

  /** What coercion reports, and the rules of nested objects under `groups`. */
  private value(place: Place, groups: readonly string[]): void {
    const { path, shape } = place;
    this.add(path, 'INVALID_TYPE');
    if (path.length >= (this.model.settings.limits?.maxDepth ?? DEFAULT_LIMITS.maxDepth)) this.add(path, 'TOO_DEEP');
    if (shape?.kind === 'enum') this.add(path, 'NO_SUCH_CHOICE');
    if (shape?.kind === 'list') this.value({ ...place, path: path.element(), shape: shape.of }, groups);
    if (shape?.kind === 'object') this.object(this.model.type(shape.name), place, groups);
  }

  private object(type: TypeModel, outer: Place, cascaded: readonly string[]): void {
    const isRecursive = this.isRecursive(type);
    const sumsUp = (isRecursive && outer.inRecursion) || outer.path.length > DEEPEST_SPELT_OUT;
    const path = sumsUp ? outer.path.open() : outer.path;
    const key = JSON.stringify([type.name, path.text, [...new Set(cascaded)].sort()]);
    if (this.visited.has(key)) return;
    this.visited.add(key);
    this.hasUnknownFields = true;
    if (path.isOpen) this.add(path, 'TOO_DEEP');
    const replacement = type.provider ? [ANY] : type.sequence?.steps.flat();
    const groups = replacement && cascaded.includes(DEFAULT_GROUP) ? [...cascaded, ...replacement] : cascaded;
    const place = {
      path,
      owner: path,
      shape: type.meaning.shape,
      groups,
      cascaded,
      inRecursion: outer.inRecursion || isRecursive,
    };
    this.own(type, place);
    for (const field of type.fields) this.field(type, field, place);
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

  private rule(rule: BoundRule, place: Place): void {
    const { definition, namesGroups, memberOf } = rule;
    const { path, shape } = place;
    const active = place.groups.includes(ANY) ? [...memberOf] : place.groups.filter((group) => memberOf.has(group));
    if (definition.cascades) {
      if (!shape) this.add(path.open(), ANY);
      else this.value(place, namesGroups ? active : place.cascaded);
    } else if (!definition.constraints && reachesElements(rule, shape)) {
      this.rule(rule, { ...place, path: path.element(), shape: shape.of });
    } else {
      // The rules of a registry, and so its groups, are unknown.
      if (optionsOfType(rule, 'registry').length > 0) this.callback(place);
      if (active.length > 0 || (!namesGroups && hasCascade([rule]))) this.reportedBy(rule, place);
      if (!definition.alternatives) this.children(rule, place);
    }
  }

  private children(rule: BoundRule, place: Place): void {
    const { nests } = rule.definition;
    const inside = { ...place, shape: shapeInside(rule, place.shape) };
    if (nests !== 'members') {
      for (const child of rule.children) this.rule(child, nests ? { ...inside, path: place.path.element() } : inside);
      return;
    }
    for (const [key, rules] of rule.options.fields as Map<string, BoundRule[]>)
      for (const child of rules) this.rule(child, { ...inside, path: place.path.at([key]) });
  }

  private reportedBy(rule: BoundRule, place: Place): void {
    const { definition, options, refs } = rule;
    const { path, owner, shape } = place;
    if (isOpaque(shape)) this.add(path, 'INVALID_TYPE');
    // A referenced value may not suit its option.
    for (const [name, reference] of refs) {
      const { oneOf, min } = definition.options[name] ?? {};
      this.add(
        owner.at(parsePath(reference.path)),
        'INVALID_TYPE',
        ...((oneOf ?? min) === undefined ? [] : ['NO_SUCH_CHOICE']),
      );
    }
    if (definition.nests === 'members') {
      this.hasUnknownFields ||= options.allowExtraFields !== true;
      for (const [key, rules] of options.fields as Map<string, BoundRule[]>)
        if (isRequiredMember(rules, options.allowMissingFields === true)) this.add(path.at([key]), 'MISSING_FIELD');
      return;
    }
    const codes = codesOf(rule);
    const [target] = optionsOfType(rule, definition.plan ? 'field' : 'target') as (string | undefined)[];
    this.add(target === undefined ? path : owner.at(parsePath(target)), ...codes);
    if (codes.includes('CALLBACK_FAILED')) this.callback(place);
    else if (optionsOfType(rule, 'callback').length > 0) this.atElements(place, codes);
    const hasParts = shape?.kind === 'list' || shape?.kind === 'object' || isOpaque(shape);
    if (!isBuiltIn(definition) && hasParts) this.add(path.open(), ...codes);
  }

  private atElements({ path, shape }: Pick<Place, 'path' | 'shape'>, codes: readonly string[]): void {
    if (shape?.kind === 'list') this.atElements({ path: path.element(), shape: shape.of }, codes);
    else this.add(path, ...codes);
  }

  /** A function may report any code, anywhere in the object that owns the value. */
  private callback({ owner, groups }: Place): void {
    if (groups.length > 0 && this.config.openCallbacks !== false) this.add(owner.open(), ANY);
  }
}
