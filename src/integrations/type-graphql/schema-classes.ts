import type { ResolvedField } from '../../decorators/argument-declarations';
import type { Class } from '../../decorators/classes';
import type { ClassMetadata } from '../../decorators/metadata';
import type { SchemaClasses } from '../../decorators/read-decorators';
import { readMetadata, toParameter, type Storage } from './metadata';

type OutputType = Storage['objectTypes'][number] | Storage['interfaceTypes'][number];

export interface Roots {
  readonly resolvers: readonly unknown[];
  readonly orphanedTypes?: readonly unknown[];
}

interface Field extends ResolvedField {
  /** From the `@Authorized` that type-graphql enforces on the field. */
  readonly roles: unknown[] | undefined;
  readonly getType: () => unknown;
}

type Fields = Map<string, Field>;

/**
 * The classes and methods behind the schema that type-graphql is about to build, found as its SchemaGenerator finds
 * them. Type names cannot identify them, because classes of different schemas may share a name.
 */
export class TypeGraphQLClasses implements SchemaClasses {
  readonly metadata: ClassMetadata;
  readonly inputs = new Set<Class>();
  readonly fields: Fields = new Map();
  readonly classes: Class[];
  private readonly outputTypes: ReadonlyMap<unknown, OutputType>;
  private readonly reached: Set<unknown>;
  private readonly fieldsByClass = new Map<Class, Fields>();

  constructor(
    private readonly storage: Storage,
    private readonly roots: Roots,
  ) {
    const { queries, mutations, subscriptions, interfaceTypes, objectTypes } = storage;
    this.metadata = readMetadata(storage);
    this.outputTypes = new Map([...interfaceTypes, ...objectTypes].map((type) => [type.target, type]));
    for (const type of roots.orphanedTypes ?? []) this.reachInput(type as Class);
    this.reached = new Set(roots.orphanedTypes);
    const operations = { Query: queries, Mutation: mutations, Subscription: subscriptions };
    for (const [typeName, handlers] of Object.entries(operations)) {
      const fields: Fields = new Map();
      for (const { target, schemaName, methodName, params = [], roles, getReturnType } of handlers) {
        if (!roots.resolvers.includes(target)) continue;
        const parameters = params.map(toParameter);
        const methods = [{ target: target as Class, methodName, parameters }];
        fields.set(schemaName, { parameters, methods, roles, getType: getReturnType, implements: [] });
      }
      this.addFields(typeName, fields);
    }
    for (const type of this.reached) this.reachOutput(type as Class);
    const argsClasses = [...this.fields.values()].flatMap(({ parameters }) =>
      parameters.map((one) => one.getArgsClass?.()),
    );
    const all = new Set([...roots.resolvers, ...this.reached, ...this.inputs, ...argsClasses]);
    this.classes = [...all].filter((one): one is Class => typeof one === 'function');
  }

  private addFields(typeName: string, fields: Fields): void {
    for (const [name, field] of fields) {
      this.fields.set(`${typeName}.${name}`, field);
      this.reached.add(field.getType());
      for (const { getType } of this.metadata.argumentsOf(field.parameters)) this.reachInput(getType() as Class);
    }
  }

  private reachInput(start: Class): void {
    const found = new Set([start]);
    for (const target of found) {
      if (this.inputs.has(target) || !this.metadata.inputNames.has(target)) continue;
      this.inputs.add(target);
      for (const field of this.metadata.inputFieldsOf(target)) found.add(field.getType() as Class);
    }
  }

  private reachOutput(target: Class): void {
    const { storage } = this;
    const members = storage.unions.find(({ symbol }) => symbol === (target as unknown))?.getClassTypes() ?? [];
    const registers = storage.interfaceTypes.some((one) => one.target === target && !one.autoRegisteringDisabled);
    const implementing = registers ? storage.objectTypes.filter((one) => one.interfaceClasses?.includes(target)) : [];
    for (const next of [...members, ...implementing.map((one) => one.target), ...this.interfacesOf(target)])
      this.reached.add(next);
    for (const type of [...storage.objectTypes, ...storage.interfaceTypes])
      if (type.target === target) this.addFields(type.name, this.fieldsOf(target));
  }

  private interfacesOf(target: Class): Class[] {
    const type = this.outputTypes.get(target);
    if (!type) return [];
    return [
      ...((type.interfaceClasses ?? []) as Class[]),
      ...this.interfacesOf(Object.getPrototypeOf(target) as Class),
    ];
  }

  private fieldsOf(target: Class): Fields {
    const { outputTypes, storage } = this;
    const type = outputTypes.get(target);
    const known = this.fieldsByClass.get(target);
    if (known || !type) return known ?? new Map();

    const own = new Map<string, Omit<Field, 'implements'>>(this.fieldsOf(Object.getPrototypeOf(target) as Class));
    const isInterface = !storage.objectTypes.includes(type);
    const interfaces = storage.interfaceTypes.filter((one) => type.interfaceClasses?.includes(one.target));
    for (const field of [...interfaces, type].flatMap((one) => one.fields ?? [])) {
      const { name: methodName, params = [], getType } = field;
      const parameters = params.map(toParameter);
      const resolver = storage.fieldResolvers.find(
        (one) =>
          one.methodName === methodName &&
          (isInterface || one.kind === 'internal' || this.roots.resolvers.includes(one.target)) &&
          one.getObjectType?.() === field.target,
      );
      const methods = [{ target: field.target as Class, methodName, parameters }];
      if (resolver)
        methods.push({
          target: resolver.target as Class,
          methodName,
          parameters: (resolver.params ?? []).map(toParameter),
        });
      const isSimple = !isInterface && (field.simple ?? type.simpleResolvers);
      const roles = resolver ? resolver.roles : isSimple ? undefined : field.roles;
      own.set(field.schemaName, { parameters, methods, roles, getType });
    }

    const fields: Fields = new Map();
    for (const [name, field] of own) {
      // The class may override an inherited method, and add rules, without declaring the field again.
      const overrides = field.methods.slice(0, 1).map((method) => ({ ...method, target }));
      const implemented = this.interfacesOf(target).flatMap((one) => this.fieldsOf(one).get(name) ?? []);
      fields.set(name, { ...field, methods: [...field.methods, ...overrides], implements: implemented });
    }
    this.fieldsByClass.set(target, fields);
    return fields;
  }
}
