import { capitalised } from './capitalised';
import { bindRules, type Binding } from './bind';
import type { BoundRule } from './definition';
import { toSequence, type Selection, type Sequence } from './groups';
import { Hierarchy, isArgumentsType } from './hierarchy';
import { lackingAlike } from './lacking';
import type { AdoptedRules, Declarations, LocatedSelection, TypeDeclaration } from './mapping';
import { Meaning, type MeaningSource } from './meaning';
import { conditionalNotation, notationOfField } from './notation';
import { everyRule, hasCascade, mayReadSiblings, transformsIn } from './rule';
import { addBorrowed, borrowingsOf, type Borrowing } from './rules-of';
import { isSameRule } from './same-rule';
import type { ValidatorOptions } from './settings';
import type { Advisory } from './severity';
import type { FieldShapes, Shape } from './shape';
import { storedModelOf, type StoredModel } from './stored';

export interface FieldModel {
  readonly name: string;
  /** Set for a value that is not part of the input: a getter's, or one that only the record has. */
  readonly isGetter: boolean;
  /** Set in a type with `stored`, for a field that only the type in its `rulesOf` has. */
  readonly isRecordOnly?: boolean;
  readonly shape: Shape | undefined;
  readonly meaning: Meaning;
  /** Inherited rules first. */
  readonly rules: BoundRule[];
  readonly selection: LocatedSelection | undefined;
}

/** A type with all that it inherits, from every source. A field's arguments are a type too: `Mutation.register`. */
export interface TypeModel {
  /** The cache key. It differs from `name` for an instance whose parent classes add rules. */
  readonly key: string;
  readonly name: string;
  /** This type and all that it extends, parents first. */
  readonly lineage: readonly string[];
  readonly fields: readonly FieldModel[];
  /** Rules on the whole object. */
  readonly rules: readonly BoundRule[];
  /** The rules on the object and on its fields, with all their nested rules. */
  readonly allRules: readonly BoundRule[];
  /** Set in a schema only. */
  readonly shapes: ReadonlyMap<string, Shape> | undefined;
  readonly meaning: Meaning;
  readonly isOneOf: boolean;
  readonly stored: StoredModel | undefined;
  readonly isSibling: NonNullable<Binding['isSibling']>;
  readonly sequence: Sequence | undefined;
  readonly provider: TypeDeclaration['groupProvider'];
  readonly selection: LocatedSelection | undefined;
  readonly instantiate: TypeDeclaration['instantiate'];
}

type Shapes = TypeModel['shapes'];

/** The rules of one field or getter, while they are being gathered. */
type Gathered = Pick<FieldModel, 'name' | 'isGetter' | 'rules'>;

export class Model extends Hierarchy implements MeaningSource {
  readonly scalars: MeaningSource['scalars'];
  readonly hasStored: boolean;
  private readonly types = new Map<string, TypeModel>();
  private readonly flattening = new Set<string>();
  private readonly meanings = new Map<string, ReadonlyMap<string, Meaning>>();
  private foundAdvisories: ReadonlySet<Advisory> | undefined;
  private declaredTypes: readonly TypeModel[] | undefined;

  constructor(
    private readonly sources: readonly Declarations[],
    readonly settings: ValidatorOptions,
    private readonly adoptedAs: keyof AdoptedRules = 'described',
    /** Set for a model that leaves out some of another's warnings and reports. */
    readonly filter?: { readonly of: Model; readonly keeps: readonly Advisory[] },
  ) {
    super(sources);
    this.scalars = settings.scalars;
    this.hasStored = [...this.declarations.values()].some((all) => all.some(({ stored }) => stored !== undefined));
  }

  /** The fields that rules can read, which under `stored` may be more than a client can send. */
  readonly fieldShapes: FieldShapes = (name) => {
    const { shapes, stored, fields } = this.type(name);
    if (!shapes || !stored) return shapes;
    return new Map(fields.flatMap(({ name: key, meaning: { shape } }) => (shape ? [[key, shape]] : [])));
  };

  get allTypes(): readonly TypeModel[] {
    return (this.declaredTypes ??= [...this.declarations.keys()].map((name) => this.type(name)));
  }

  /**
   * The model to validate with. With adopted rules, it is a copy that holds their enforced form, not the described one.
   */
  enforced(): Model {
    const hasAdopted = [...this.declarations.values()].some((all) => all.some(({ adopted }) => adopted));
    return hasAdopted ? new Model(this.sources, this.settings, 'enforced', this.filter) : this;
  }

  /** The severities that the model's rules have, besides `error`. */
  get advisories(): ReadonlySet<Advisory> {
    if (this.foundAdvisories) return this.foundAdvisories;
    const found = new Set<Advisory>();
    for (const { allRules } of this.allTypes) for (const { severity } of allRules) if (severity) found.add(severity);
    return (this.foundAdvisories = found);
  }

  /** This model without the warning and report rules whose severity is not in `keeps`. */
  withAdvisories(keeps: readonly Advisory[]): Model {
    if ([...this.advisories].every((severity) => keeps.includes(severity))) return this;
    return new Model(this.sources, this.settings, this.adoptedAs, { of: this.filter?.of ?? this, keeps });
  }

  fieldMeanings(typeName: string): ReadonlyMap<string, Meaning> {
    const known = this.meanings.get(typeName);
    if (known) return known;
    const meanings = new Map<string, Meaning>();
    for (const { name, isGetter, isRecordOnly, meaning } of this.type(typeName).fields)
      if (!isGetter || isRecordOnly) meanings.set(name, meaning);
    this.meanings.set(typeName, meanings);
    return meanings;
  }

  /** `classParents` are the mapped classes in an instance's prototype chain, nearest first. */
  type(name: string, classParents?: readonly string[]): TypeModel {
    const key = classParents?.length ? [name, ...classParents].join(' ') : name;
    let type = this.types.get(key);
    if (type) return type;
    this.flattening.add(key);
    this.types.set(key, (type = this.flatten(key, name, [name, ...(classParents ?? [])])));
    this.flattening.delete(key);
    return type;
  }

  private flatten(key: string, name: string, chain: readonly string[]): TypeModel {
    const lineage = this.lineageOf(name, chain);
    const own = this.declared(name);
    const inherited = lineage.reduce<TypeDeclaration[]>((all, owner) => all.concat(this.declared(owner)), []);
    const shapes = own.find((one) => one.shapes)?.shapes;
    const instantiate = own.find((one) => one.instantiate)?.instantiate;
    const isOneOf = own.some((one) => one.oneOf);
    const hasSelections = inherited.some(({ selections }) => selections && Object.keys(selections).length > 0);

    const isSibling = (key: string): boolean =>
      shapes?.has(key) ?? inherited.some(({ properties = {} }) => Object.hasOwn(properties, key));
    const stored = this.hasStored ? storedModelOf(inherited, isSibling) : undefined;

    const gathered = this.gatherRules(name, lineage, chain, shapes, isSibling);
    const fields = gathered.fields.map(({ name: fieldName, isGetter, rules }): FieldModel => {
      const shape = isGetter ? undefined : shapes?.get(fieldName);
      const nested = shape ? undefined : rules.find(({ definition }) => definition.cascades)?.options.type;
      const declared = notationOfField(rules);
      const notation = declared?.isConditional ? conditionalNotation(declared.notation) : declared?.notation;
      const meaning = new Meaning(shape, this, notation, nested as string | undefined);
      const selection = hasSelections ? this.selectionOf(name, fieldName).selection : undefined;
      // `slice` drops the array's spare capacity, which adds up over thousands of fields.
      return { name: fieldName, isGetter, shape, meaning, rules: rules.slice(), selection };
    });
    const { rules } = gathered;
    const { sequence, provider, selection } = this.choiceOfGroups(name, inherited);
    if (stored)
      this.addRulesForUpdates(
        { name, shapes, rules, fields },
        { settings: this.settings, owner: name, typeNames: lineage, isSibling, advisories: this.filter?.keeps },
        (provider ?? selection?.provider) !== undefined,
      );
    const allRules = everyRule(rulesOfType({ rules, fields }));
    const shape: Shape | undefined = shapes && (isOneOf ? { kind: 'object', name, isOneOf } : { kind: 'object', name });
    const meaning = new Meaning(shape, this, undefined, key);
    return {
      key,
      name,
      lineage,
      fields,
      rules,
      allRules,
      shapes,
      meaning,
      isOneOf,
      stored,
      isSibling,
      sequence,
      provider,
      selection,
      instantiate:
        stored && instantiate ? (plain: object): object => lackingAlike(instantiate(plain), plain) : instantiate,
    };
  }

  /** Binds the rules that a type declares, inherits, borrows and adopts. */
  private gatherRules(
    name: string,
    lineage: readonly string[],
    chain: readonly string[],
    shapes: Shapes,
    isSibling: TypeModel['isSibling'],
  ): { rules: BoundRule[]; fields: Gathered[] } {
    const rules: BoundRule[] = [];
    const fields = new Map<string, Gathered>();
    const rulesOfField = (fieldName: string, isGetter = false): BoundRule[] => {
      const key = isGetter ? `${fieldName}()` : fieldName;
      let field = fields.get(key);
      if (!field) fields.set(key, (field = { name: fieldName, isGetter, rules: [] }));
      return field.rules;
    };
    for (const fieldName of shapes?.keys() ?? []) rulesOfField(fieldName);
    // An input without a class has no methods, so a getter's rules go to the field of its name.
    const isPlainField = (key: string): boolean =>
      shapes?.has(key) === true && !this.declared(name).some((one) => one.instantiate);

    for (const owner of lineage) {
      const typeNames = lineage.filter((heir) => heir === owner || this.lineageOf(heir, chain).includes(owner));
      const binding: Binding = { settings: this.settings, owner, typeNames, isSibling, advisories: this.filter?.keeps };
      const add = (known: BoundRule[], declared: unknown, field?: string): void => {
        // GraphQL has an implementer repeat its interface's arguments, and people repeat the rules with them.
        const repeatable = isArgumentsType(name) ? known.filter((rule) => rule.owner !== owner) : undefined;
        for (const rule of bindRules(declared, { field, ...binding }))
          if (!repeatable?.some((other) => isSameRule(rule, other))) known.push(rule);
      };
      for (const declaration of this.declared(owner))
        for (const borrowing of borrowingsOf(declaration))
          for (const field of this.borrowed(borrowing, binding, shapes))
            addBorrowed(rulesOfField(field.name), field.rules);
      const isReplaced = typeNames.some((heir) => heir !== owner && this.adoptedBy(heir).length > 0);
      const adopted = isReplaced ? [] : this.adoptedBy(owner);
      for (const { constraints, properties = {}, getters = {} } of this.declared(owner).concat(adopted)) {
        add(rules, constraints);
        for (const key of Object.keys(properties)) add(rulesOfField(key), properties[key], key);
        for (const key of Object.keys(getters)) add(rulesOfField(key, !isPlainField(key)), getters[key], key);
      }
    }
    return { rules, fields: [...fields.values()] };
  }

  /** The rules that `rulesOf` takes from another type, for the fields that both have. */
  private borrowed({ type, partial }: Borrowing, binding: Binding, shapes: Shapes): Omit<Gathered, 'isGetter'>[] {
    // `rulesOf` forms a cycle here, which start-up refuses.
    if (this.flattening.has(type)) return [];
    const rebind = ({ declared, isPartial, owner, field }: BoundRule): BoundRule[] =>
      bindRules(partial || isPartial ? { ...declared, partial: true } : declared, { ...binding, owner, field });
    return this.type(type)
      .fields.filter(({ name, isGetter, rules }) => !isGetter && shapes?.has(name) !== false && rules.length > 0)
      .map(({ name, rules }) => ({ name, rules: rules.flatMap(rebind) }));
  }

  /**
   * For a type with `stored`, adds the `rulesOf` types' object-level rules and their fields that this type lacks. The
   * stored record supplies the values that those need.
   */
  private addRulesForUpdates(
    { name, shapes, rules, fields }: { name: string; shapes: Shapes; rules: BoundRule[]; fields: FieldModel[] },
    binding: Binding,
    hasProvider: boolean,
  ): void {
    // A field that cannot be sent keeps the rules that a change of another field may break.
    const mayBeAffected = (rule: BoundRule): boolean =>
      hasProvider ? transformsIn([rule]).length === 0 : mayReadSiblings(rule) || hasCascade([rule]);
    const rebind = (some: readonly BoundRule[]): BoundRule[] =>
      some.flatMap(({ declared, owner, field }) => bindRules(declared, { ...binding, owner, field }));
    for (const { type } of this.lendersOf(name).filter((one) => !this.flattening.has(one.type))) {
      const lender = this.type(type);
      const isNew = ({ declared }: BoundRule): boolean =>
        rules.every((own) => own.declared.options !== declared.options);
      rules.unshift(...rebind(lender.rules.filter(isNew)));
      for (const field of shapes ? lender.fields : []) {
        if (field.isGetter || fields.some((own) => own.name === field.name)) continue;
        const kept = rebind(field.rules.filter(mayBeAffected));
        fields.push({ ...field, isGetter: true, isRecordOnly: true, shape: undefined, rules: kept });
      }
    }
  }

  private adoptedBy(name: string): TypeDeclaration[] {
    return this.declared(name).reduce<TypeDeclaration[]>(
      (all, { adopted }) => all.concat(adopted?.[this.adoptedAs] ?? []),
      [],
    );
  }

  /** `inherited` has the type's own declarations last. */
  private choiceOfGroups(
    name: string,
    inherited: readonly TypeDeclaration[],
  ): Pick<TypeModel, 'sequence' | 'provider' | 'selection'> {
    const steps = this.declared(name).find((one) => one.groupSequence)?.groupSequence;
    const sequence = steps && toSequence(steps);
    // As in Symfony, a subclass inherits a provider, but not a sequence, which names its class.
    const provider = sequence ? undefined : inherited.findLast((one) => one.groupProvider)?.groupProvider;
    const selection = inherited.some((one) => one.selection) ? this.selectionOf(name).selection : undefined;
    // Outside a schema, a type's own name may have a dot.
    const isArguments = isArgumentsType(name) && this.declared(name).some(({ shapes }) => shapes);
    if (!isArguments || !(sequence ?? provider)) return { sequence, provider, selection };
    // A mapping's sequence or provider on a field's arguments is the equivalent of `@validate` on that field.
    return {
      sequence: undefined,
      provider: undefined,
      selection: { ...selection, sequence, provider: provider as Selection['provider'] },
    };
  }
}

/** The rules that stand directly on the type and on its fields. */
export function rulesOfType({ rules, fields }: Pick<TypeModel, 'rules' | 'fields'>): BoundRule[] {
  return rules.concat(...fields.map((field) => field.rules));
}

/** `SignupInput.age`, or `Mutation.register(input:)`. */
export function coordinateOf(typeName: string, fieldName?: string): string {
  if (fieldName === undefined) return typeName;
  return isArgumentsType(typeName) ? `${typeName}(${fieldName}:)` : `${typeName}.${fieldName}`;
}

/** The members of an instance that a mapping's getter of this name stands for. */
export function getterNames(name: string): string[] {
  const capital = capitalised(name);
  return [`get${capital}`, `is${capital}`, `has${capital}`, name];
}
