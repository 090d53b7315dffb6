import { capitalised } from './capitalised';
import { addBorrowed, borrowingsOf, type Borrowing } from './rules-of';
import { bindRules } from './bind';
import type { BoundRule } from './definition';
import { toSequence, type Selection, type Sequence } from './groups';
import { inheritSelection, type InheritedSelection } from './inherit-selection';
import type { AdoptedRules, Declarations, LocatedSelection, TypeDeclaration } from './mapping';
import { Meaning, type MeaningSource } from './meaning';
import { notationOf } from './rule';
import { isSameRule } from './same-rule';
import type { ValidatorOptions } from './settings';
import type { FieldShapes, Shape } from './shape';
import { ownEntry } from './value-type';

export interface FieldModel {
  readonly name: string;
  readonly isGetter: boolean;
  readonly shape: Shape | undefined;
  readonly meaning: Meaning;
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
  readonly meaning: Meaning;
  readonly isOneOf: boolean;
  readonly sequence: Sequence | undefined;
  readonly provider: TypeDeclaration['groupProvider'];
  readonly selection: LocatedSelection | undefined;
  readonly instantiate: TypeDeclaration['instantiate'];
}

export class Model implements MeaningSource {
  /** What each source says about each type. */
  readonly declarations = new Map<string, TypeDeclaration[]>();
  readonly scalars: MeaningSource['scalars'];
  private readonly types = new Map<string, TypeModel>();
  private readonly flattening = new Set<string>();
  private readonly meanings = new Map<string, ReadonlyMap<string, Meaning>>();

  constructor(
    private readonly sources: readonly Declarations[],
    readonly settings: ValidatorOptions,
    private readonly adoptedAs: keyof AdoptedRules = 'described',
  ) {
    this.scalars = settings.scalars;
    for (const source of new Set(sources)) {
      for (const [name, declaration] of Object.entries(source)) {
        const known = this.declarations.get(name) ?? [];
        if (!known.includes(declaration)) this.declarations.set(name, [...known, declaration]);
      }
    }
  }

  readonly fieldShapes: FieldShapes = (name) => this.type(name).shapes;

  /** The model to validate with. It is another one only if there are adopted rules, which this one just describes. */
  enforced(): Model {
    const hasAdopted = [...this.declarations.values()].some((all) => all.some(({ adopted }) => adopted));
    return hasAdopted ? new Model(this.sources, this.settings, 'enforced') : this;
  }

  fieldMeanings(typeName: string): ReadonlyMap<string, Meaning> {
    let meanings = this.meanings.get(typeName);
    if (!meanings) {
      const fields = this.type(typeName).fields.filter(({ isGetter }) => !isGetter);
      this.meanings.set(typeName, (meanings = new Map(fields.map((field) => [field.name, field.meaning]))));
    }
    return meanings;
  }

  /** `classParents` are the mapped classes in an instance's prototype chain, nearest first. */
  type(name: string, classParents: readonly string[] = []): TypeModel {
    const key = classParents.length === 0 ? name : [name, ...classParents].join(' ');
    let type = this.types.get(key);
    if (type) return type;
    this.flattening.add(key);
    this.types.set(key, (type = this.flatten(key, name, [name, ...classParents])));
    this.flattening.delete(key);
    return type;
  }

  /** What `rulesOf` says, here and on what it inherits from. */
  borrowingsOf(name: string): Borrowing[] {
    return this.lineageOf(name, [name]).flatMap((owner) => this.declared(owner).flatMap(borrowingsOf));
  }

  parentsOf(name: string): string[] {
    return this.declared(name).flatMap((declaration) => declaration.extends ?? []);
  }

  /** What `@validate` says for a field, or for one of its arguments, here and on what it inherits from. */
  selectionOf(name: string, argument?: string, seen: readonly string[] = []): InheritedSelection {
    const own = this.declared(name).map((one) => (argument ? ownEntry(one.selections, argument) : one.selection));
    const parents = seen.includes(name) ? [] : this.parentsOf(name);
    const inherited = parents.map((parent) => ({
      name: parent,
      ...this.selectionOf(parent, argument, [...seen, name]),
      asksForDefault: !argument && isArgumentsType(parent) && this.declared(parent).some(declaresRules),
    }));
    return inheritSelection(own.findLast(Boolean), inherited);
  }

  private declared(name: string): TypeDeclaration[] {
    return this.declarations.get(name) ?? [];
  }

  private adoptedBy(name: string): TypeDeclaration[] {
    return this.declared(name).flatMap(({ adopted }) => adopted?.[this.adoptedAs] ?? []);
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

    const hasSelections = nearestFirst.some(({ selections = {} }) => Object.keys(selections).length > 0);
    const fields = new Map<string, Omit<FieldModel, 'meaning'>>();
    const field = (fieldName: string, isGetter: boolean): Omit<FieldModel, 'meaning'> => {
      const fieldKey = isGetter ? `${fieldName}()` : fieldName;
      const known = fields.get(fieldKey) ?? {
        name: fieldName,
        isGetter,
        shape: isGetter ? undefined : shapes?.get(fieldName),
        rules: [],
        selection: hasSelections ? this.selectionOf(name, fieldName).selection : undefined,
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
      const add = (known: BoundRule[], declared: unknown): void => {
        const bound = bindRules(declared, binding);
        // GraphQL has an implementer repeat its interface's arguments, and people repeat the rules with them.
        const inherited = isArgumentsType(name) ? known.filter((rule) => rule.owner !== owner) : [];
        known.push(...bound.filter((rule) => !inherited.some((other) => isSameRule(rule, other))));
      };
      for (const { type: source, partial } of this.declared(owner).flatMap(borrowingsOf)) {
        // A cycle, which start-up refuses.
        if (this.flattening.has(source)) continue;
        for (const borrowed of this.type(source).fields) {
          if (borrowed.isGetter || shapes?.has(borrowed.name) === false) continue;
          const taken = borrowed.rules.flatMap((rule) => {
            const declared = partial || rule.isPartial ? { ...rule.declared, partial: true } : rule.declared;
            return bindRules(declared, { ...binding, owner: rule.owner });
          });
          if (taken.length > 0) addBorrowed(field(borrowed.name, false).rules, taken);
        }
      }
      const isReplaced = typeNames.some((heir) => heir !== owner && this.adoptedBy(heir).length > 0);
      const adopted = isReplaced ? [] : this.adoptedBy(owner);
      for (const { constraints, properties = {}, getters = {} } of [...this.declared(owner), ...adopted]) {
        add(rules, constraints);
        for (const key of Object.keys(properties)) add(field(key, false).rules, properties[key]);
        for (const key of Object.keys(getters)) add(field(key, !isPlainField(key)).rules, getters[key]);
      }
    }

    const steps = own.find((one) => one.groupSequence)?.groupSequence;
    const sequence = steps && toSequence(steps);
    // As in Symfony, a subclass inherits a provider, but not a sequence, which names its class.
    const provider = sequence ? undefined : nearestFirst.find((one) => one.groupProvider)?.groupProvider;
    const selection = nearestFirst.some((one) => one.selection) ? this.selectionOf(name).selection : undefined;
    // On a field's arguments, a sequence or a provider is how a mapping says what `@validate` says.
    const choice =
      isArgumentsType(name) && (sequence ?? provider)
        ? {
            sequence: undefined,
            provider: undefined,
            selection: { ...selection, sequence, provider: provider as Selection['provider'] },
          }
        : { sequence, provider, selection };
    const isOneOf = own.some((one) => one.oneOf);
    const instantiate = own.find((one) => one.instantiate)?.instantiate;
    return {
      key,
      name,
      lineage,
      fields: [...fields.values()].map((one) => Object.assign(one, { meaning: this.meaningOf(one) })),
      meaning: new Meaning(shapes && { kind: 'object', name, ...(isOneOf && { isOneOf }) }, this, undefined, key),
      isOneOf,
      rules,
      shapes,
      ...choice,
      instantiate,
    };
  }

  private meaningOf({ shape, rules }: Pick<FieldModel, 'shape' | 'rules'>): Meaning {
    const nested = shape ? undefined : rules.find(({ definition }) => definition.cascades)?.options.type;
    return new Meaning(shape, this, notationOf(rules), nested as string | undefined);
  }
}

function declaresRules({ constraints = [], properties = {} }: TypeDeclaration): boolean {
  return [constraints, ...Object.values(properties)].some((rules) => rules.length > 0);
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

export function modelTypes(model: Model): TypeModel[] {
  return [...model.declarations.keys()].map((name) => model.type(name));
}

/** The members of an instance that a mapping's getter of this name stands for. */
export function getterNames(name: string): string[] {
  const capital = capitalised(name);
  return [`get${capital}`, `is${capital}`, `has${capital}`, name];
}
