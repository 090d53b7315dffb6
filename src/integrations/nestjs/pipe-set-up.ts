// Fits an application's pipes to its schema: each rule runs in one place, and a `VerdictPipe` learns what Nest does not tell it.
import type { GraphQLSchema } from 'graphql';
import { decoratedClasses } from '../../decorators/applied';
import { descendsFrom, type Class } from '../../decorators/classes';
import type { Parameter } from '../../decorators/metadata';
import type { SchemaClasses } from '../../decorators/read-decorators';
import type { RuleSource } from '../../decorators/rule-source';
import type { FieldCall, ValidationOptions } from '../../graphql/options';
import type { Resolver } from '../../graphql/schema/attached';
import { inputsOf, type Field } from '../../graphql/schema/inputs';
import { asClass } from '../class-validator/class-transformer';
import { classValidatorSource } from '../class-validator/read-classes';
import { leadsToEntries, leadsToOurRules } from './declared-classes';
import type { Handler } from './handlers';
import { introducePipe, ParameterSet, type PipeApplication } from './pipe-application';
import { PipedCall, runPiped, type PipedField } from './piped-calls';
import { isVerdictPipe, optionsOf, type ApplicationPipes, type HandlerParameter } from './pipes';
import { ownOptionsOf } from './verdict-pipe';

/** A parameter with `@Args`. */
export interface ArgumentParameter extends HandlerParameter {
  readonly coordinate: string;
  /** The class of its input type or of its arguments. Undefined for a scalar. */
  readonly inputClass: Class | undefined;
}

const hasVerdictPipe = ({ pipes }: HandlerParameter): boolean => pipes.some(isVerdictPipe);

/** Whether the class that its pipes validate, if any, has the rules of its GraphQL type. */
function namesItsClass({ metatype, inputClass }: ArgumentParameter): boolean {
  const named = asClass(metatype);
  return !named || !inputClass || descendsFrom(named, inputClass) || descendsFrom(inputClass, named);
}

/** The pipes of one endpoint. */
export class EndpointPipes {
  readonly arguments: readonly ArgumentParameter[];
  /** Those of controllers and gateways. */
  readonly others: readonly HandlerParameter[];
  private readonly byParameter = new Map<Parameter, ArgumentParameter>();
  private readonly known = new Map<string, PipedField>();
  /** The fields whose pipes must know of each call. */
  readonly followed = new Set<string>();

  /** `handlers` are those that Nest calls through its pipes. */
  constructor(
    readonly all: ApplicationPipes,
    private readonly classes: SchemaClasses,
    handlers: ReadonlyMap<string, Handler>,
  ) {
    const { fields, metadata } = classes;
    for (const [coordinate, handler] of handlers) {
      const declared = all.parametersOf(handler).filter(({ isCustom }) => !isCustom);
      for (const parameter of fields.get(coordinate)?.parameters ?? []) {
        const { argument, getArgsClass, index } = parameter;
        const own = (argument ?? getArgsClass) && declared.find((one) => one.index === index);
        const inputClass = argument ? metadata.inputClassesOf([argument]).get(argument.name) : getArgsClass?.();
        if (own) this.byParameter.set(parameter, { ...own, coordinate, inputClass });
      }
    }
    this.arguments = [...this.byParameter.values()];
    this.others = all.otherHandlers().flatMap((method) => all.parametersOf(method));
  }

  /** The coordinates of the fields that have a `VerdictPipe`. */
  get pipedFields(): Set<string> {
    return new Set(this.arguments.filter(hasVerdictPipe).map(({ coordinate }) => coordinate));
  }

  /** The schema's classes, with what the pipes do to each parameter. */
  get schemaClasses(): SchemaClasses {
    const withIntake = (parameter: Parameter): Parameter => {
      const own = this.byParameter.get(parameter);
      if (!own) return parameter;
      const pipe = namesItsClass(own) ? own.pipes.find(isVerdictPipe) : undefined;
      return { ...parameter, intake: { reflected: own.metatype, pipeOptions: pipe && optionsOf(pipe) } };
    };
    const fields = [...this.classes.fields].map(
      ([name, field]) => [name, { ...field, parameters: field.parameters.map(withIntake) }] as const,
    );
    const global = this.all.global.find(isVerdictPipe);
    return {
      ...this.classes,
      fields: new Map(fields),
      validatorOptions: global && optionsOf(global),
      isObserved: this.arguments.some(({ pipes }) => pipes.some((pipe) => ownOptionsOf(pipe).onValidated)),
    };
  }

  /** For a schema without `rulesFrom`: tells the tools and start-up of the rules that `VerdictPipe` runs. */
  describingSources(): RuleSource[] {
    const pipe = this.arguments.flatMap(({ pipes }) => pipes).find(isVerdictPipe);
    return pipe ? [classValidatorSource(optionsOf(pipe), true)] : [];
  }

  /** Tells each `VerdictPipe` of the application, and wraps the resolvers whose calls it may need to know. */
  connect(schema: GraphQLSchema, application: PipeApplication): void {
    const ofOthers = new ParameterSet();
    // The schema does not run our decorators on the class of a scalar argument either.
    for (const one of [...this.others, ...this.arguments.filter(({ inputClass }) => !inputClass)]) ofOthers.add(one);
    for (const pipe of [...this.arguments, ...this.others].flatMap(({ pipes }) => pipes))
      introducePipe(pipe, application);
    const isAmbiguous = (one: ArgumentParameter): boolean => {
      const named = asClass(one.metatype);
      return ofOthers.has(one) && named !== undefined && decoratedClasses().length > 0 && leadsToOurRules(named);
    };
    const byField = new Map<string, ArgumentParameter[]>();
    for (const one of this.arguments.filter(hasVerdictPipe)) {
      if (!ofOthers.has(one)) application.onlyOfResolvers.add(one);
      byField.set(one.coordinate, [...(byField.get(one.coordinate) ?? []), one]);
    }
    const { options } = application;
    const fields = inputsOf(schema).filter(({ parentType }) => parentType);
    const mutations = fields.filter(({ parentType }) => parentType === schema.getMutationType());
    // Any of them may be the first of an atomic mutation or a dry run, and so collect the events of the others.
    const collect =
      checksWholeMutations(schema, options) &&
      mutations.some(({ name }) => byField.get(name)?.some((one) => isHeard(one, options)));
    for (const { name: coordinate, holder, parentType } of fields) {
      const own = byField.get(coordinate) ?? [];
      const isObserved =
        own.some((one) => isHeard(one, options)) || (collect && parentType === schema.getMutationType());
      if (!isObserved && own.length === 0) continue;
      const parameters = own.map((one) => ({ ...one, hiddenClass: hiddenClassOf(one, isObserved) }));
      this.known.set(coordinate, { coordinate, parameters });
      if (isObserved || parameters.some((one) => one.hiddenClass ?? isAmbiguous(one))) this.followed.add(coordinate);
      const [field, key] = [
        holder as Field,
        parentType === schema.getSubscriptionType() ? 'subscribe' : 'resolve',
      ] as const;
      const resolver: Resolver | undefined = field[key];
      if (!resolver) continue;
      field[key] = (source, args: unknown, context, info): unknown =>
        this.follow(coordinate, { source, args, context, info }, () => resolver(source, args, context, info));
    }
  }

  /** Lets the pipes that `resolve` runs know of the call, if they need to. */
  follow<Result>(
    coordinate: string,
    call: FieldCall,
    resolve: () => Result,
    isAhead = false,
  ): Result | Promise<Awaited<Result>> {
    const field = this.followed.has(coordinate) && this.known.get(coordinate);
    return field ? runPiped(new PipedCall(field, call, isAhead), resolve) : resolve();
  }
}

export function checksWholeMutations(schema: GraphQLSchema, { atomic }: ValidationOptions): boolean {
  return atomic === true || Boolean(schema.getDirective('dryRun'));
}

function isHeard({ pipes }: ArgumentParameter, options: ValidationOptions): boolean {
  return options.onValidated !== undefined || pipes.some((pipe) => ownOptionsOf(pipe).onValidated);
}

function hiddenClassOf({ metatype, inputClass, pipes }: ArgumentParameter, isObserved: boolean): Class | undefined {
  const runsSkipped = isObserved || pipes.some((pipe) => isVerdictPipe(pipe) && !ownOptionsOf(pipe).reportSkipped);
  return runsSkipped && inputClass && !asClass(metatype) && leadsToEntries(inputClass) ? inputClass : undefined;
}
