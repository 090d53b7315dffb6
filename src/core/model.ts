import { bindRules } from './bind';
import { toSequence, type Selection, type Sequence } from './groups';
import type { Declarations, LocatedSelection, TypeDeclaration } from './mapping';
import type { BoundRule } from './rule';
import type { ValidatorOptions } from './settings';
import type { FieldShapes, Shape } from './shape';
import { ownEntry } from './value-type';

export interface FieldModel {
  readonly name: string;
  readonly isGetter: boolean;
  readonly shape: Shape | undefined;
  /** Inherited rules first. */
  readonly rules: BoundRule[];
  readonly selection: LocatedSelection | undefined;
}

/** A type with all that it inherits, from every source. A field's arguments are a type too: `Mutation.register`. */
export interface TypeModel {
  /** Differs from the name for an instance whose parent classes add rules. */
  readonly key: string;
  readonly name: string;
  /** Itself and all that it extends, parents first. */
  readonly lineage: readonly string[];
  readonly fields: readonly FieldModel[];
  /** Rules on the whole object. */
  readonly rules: readonly BoundRule[];
  /** Set in a schema only. */
  readonly shapes: ReadonlyMap<string, Shape> | undefined;
  readonly sequence: Sequence | undefined;
  readonly provider: TypeDeclaration['groupProvider'];
  readonly selection: LocatedSelection | undefined;
  readonly instantiate: TypeDeclaration['instantiate'];
}

export class Model {
  /** What each source says about each type. */
  readonly declarations = new Map<string, TypeDeclaration[]>();
  private readonly types = new Map<string, TypeModel>();

  constructor(
    sources: readonly Declarations[],
    readonly settings: ValidatorOptions,
  ) {
    for (const source of new Set(sources)) {
      for (const [name, declaration] of Object.entries(source)) {
        const known = this.declarations.get(name) ?? [];
        if (!known.includes(declaration)) this.declarations.set(name, [...known, declaration]);
      }
    }
  }

  readonly fieldShapes: FieldShapes = (name) => this.type(name).shapes;

  /** `classParents` are the mapped classes in an instance's prototype chain, nearest first. */
  type(name: string, classParents: readonly string[] = []): TypeModel {
    const key = classParents.length === 0 ? name : [name, ...classParents].join(' ');
    let type = this.types.get(key);
    if (!type) this.types.set(key, (type = this.flatten(key, name, [name, ...classParents])));
    return type;
  }

  parentsOf(name: string): string[] {
    return this.declared(name).flatMap((declaration) => declaration.extends ?? []);
  }

  private declared(name: string): TypeDeclaration[] {
    return this.declarations.get(name) ?? [];
  }

  private lineageOf(name: string, chain: readonly string[], seen = new Set<string>()): string[] {
    if (seen.has(name)) return [];
    seen.add(name);
    const classParents = chain.includes(name) ? chain.slice(chain.indexOf(name) + 1) : [];
    return [
      ...[...classParents, ...this.parentsOf(name)].flatMap((parent) => this.lineageOf(parent, chain, seen)),
      name,
    ];
  }

  private flatten(key: string, name: string, chain: readonly string[]): TypeModel {
    const lineage = this.lineageOf(name, chain);
    const own = this.declared(name);
    const nearestFirst = lineage.flatMap((owner) => this.declared(owner)).reverse();
    const shapeTable = own.find((one) => one.shapes)?.shapes;
    const shapes = shapeTable && new Map(Object.entries(shapeTable));

    const fields = new Map<string, FieldModel>();
    const field = (fieldName: string, isGetter: boolean): FieldModel => {
      const fieldKey = isGetter ? `${fieldName}()` : fieldName;
      const known = fields.get(fieldKey) ?? {
        name: fieldName,
        isGetter,
        shape: isGetter ? undefined : shapes?.get(fieldName),
        rules: [],
        selection: nearestFirst.find((one) => ownEntry(one.selections, fieldName))?.selections?.[fieldName],
      };
      fields.set(fieldKey, known);
      return known;
    };
    for (const fieldName of shapes?.keys() ?? []) field(fieldName, false);

    // An input without a class has no methods, so a getter's rules go to the field of its name.
    const isPlainField = (key: string): boolean => shapes?.has(key) === true && !own.some((one) => one.instantiate);
    const rules: BoundRule[] = [];
    for (const owner of lineage) {
      const typeNames = lineage.filter((heir) => this.lineageOf(heir, chain).includes(owner));
      const binding = { settings: this.settings, owner, typeNames };
      for (const { constraints, properties = {}, getters = {} } of this.declared(owner)) {
        rules.push(...bindRules(constraints, binding));
        for (const key of Object.keys(properties)) field(key, false).rules.push(...bindRules(properties[key], binding));
        for (const key of Object.keys(getters))
          field(key, !isPlainField(key)).rules.push(...bindRules(getters[key], binding));
      }
    }

    const steps = own.find((one) => one.groupSequence)?.groupSequence;
    const sequence = steps && toSequence(steps);
    // As in Symfony, a subclass inherits a provider, but not a sequence, which names its class.
    const provider = sequence ? undefined : nearestFirst.find((one) => one.groupProvider)?.groupProvider;
    const selection = nearestFirst.find((one) => one.selection)?.selection;
    // On a field's arguments, a sequence or a provider is how a mapping says what `@validate` says.
    const choice =
      isArgumentsType(name) && (sequence ?? provider)
        ? {
            sequence: undefined,
            provider: undefined,
            selection: { ...selection, sequence, provider: provider as Selection['provider'] },
          }
        : { sequence, provider, selection };
    const instantiate = own.find((one) => one.instantiate)?.instantiate;
    return {
      key,
      name,
      lineage,
      fields: [...fields.values()],
      rules,
      shapes,
      ...choice,
      instantiate,
    };
  }
}

export function rulesOfType(type: TypeModel): BoundRule[] {
  return type.rules.concat(...type.fields.map((field) => field.rules));
}

export function isArgumentsType(name: string): boolean {
  return name.includes('.');
}

/** `SignupInput.age`, or `Mutation.register(input:)`. */
export function coordinateOf(typeName: string, fieldName?: string): string {
  if (fieldName === undefined) return typeName;
  return isArgumentsType(typeName) ? `${typeName}(${fieldName}:)` : `${typeName}.${fieldName}`;
}
