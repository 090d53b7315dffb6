// Our own decorators on a class that a pipe gets outside GraphQL, where no schema runs them.
import type { ValidationError, ValidatorOptions } from 'class-validator';
import { valid } from '../../constraints/composite';
import type { Rule } from '../../core/definition';
import { DEFAULT_GROUP } from '../../core/groups';
import { coordinateOf, Model } from '../../core/model';
import { checkOptions } from '../../core/option-table';
import { printPath, type Path } from '../../core/path';
import { throwIfAny, type Problem } from '../../core/problem';
import type { Limits, ValidatorOptions as EngineOptions } from '../../core/settings';
import type { Severity } from '../../core/severity';
import { isObject } from '../../core/value-type';
import { loadClassTransformer } from '../../decorators/class-transformer';
import { descendsFrom, lineageOf, type Class } from '../../decorators/classes';
import { mappingOfClasses } from '../../decorators/mapping';
import { ClassMetadata } from '../../decorators/metadata';
import type { RuleSource, SourceClass } from '../../decorators/rule-source';
import { Transformer } from '../../engine/evaluate/transforms';
import { Checker } from '../../engine/passes/checker';
import type { Listed } from '../../engine/passes/result';
import { Session } from '../../engine/run/session';
import { verifyModel } from '../../engine/verify';
import { VALIDATOR_OPTIONS } from '../../engine/verify/settings';
import { reachedFrom } from '../class-validator/class-graph';
import { newError } from '../class-validator/validation-errors';
import {
  classesHeldBy,
  declaredClassesOf,
  leadsToOurRules,
  ourDecoratorsOf,
  propertiesLeadingTo,
  subtypesAt,
  typedProperties,
} from './declared-classes';
import { copyDecorators } from './mapped-types';
import type { PipeViolation } from './pipe-violations';

export interface ControllerRules {
  /** The value after our transforms. */
  transform(value: unknown): unknown;
  validate(instance: object, start: Path): Promise<Findings | undefined>;
}

interface Findings extends Readonly<Record<Severity, PipeViolation[]>> {
  readonly crashes: readonly unknown[];
}

function addedRules({ target, fields }: SourceClass): Record<string, Rule[]> {
  const ownAt = (name: string): Rule[] =>
    ourDecoratorsOf(target).flatMap((one) => (one.kind === 'rule' && one.member === name ? one.rule : []));
  const cascadeAt = (name: string): Rule[] => (fields.has(name) ? [valid({ type: fields.get(name)?.nestedName })] : []);
  const exposed = loadClassTransformer()?.storage.getExposedMetadatas(target) ?? [];
  return Object.fromEntries([
    ...[...fields.keys()].map((name): [string, Rule[]] => [
      name,
      ownAt(name).some(({ definition }) => definition.cascades) ? [] : cascadeAt(name),
    ]),
    // Transforms run on the input as it was sent, where `@Expose({ name })` gives a property another key.
    ...exposed.flatMap(({ propertyName, options: { name = propertyName } = {} }): [string, Rule[]][] =>
      name === propertyName
        ? []
        : [
            [
              name,
              [...ownAt(propertyName).filter(({ definition }) => definition.transform), ...cascadeAt(propertyName)],
            ],
          ],
    ),
  ]);
}

/** Leads into nested classes without `@Valid`, as a schema does. */
const NESTED_CLASSES: RuleSource = {
  nestedClassesOf: (target) => propertiesLeadingTo(leadsToOurRules, target),
  read: ({ classes }) => ({
    warnings: [],
    rules: new Map(
      classes.map((one) => {
        const lists = { properties: addedRules(one), constraints: [] };
        return [one, { enforced: lists, described: lists }];
      }),
    ),
  }),
};

const NO_RECORDS = { inputTypes: [], argsClasses: [], fields: [], parameters: [], resolvers: [] };

/** The engine finds a subclass's rules by an instance, and transforms run before there is one. */
function subtypeProblems(target: Class): Problem[] {
  return typedProperties(target).flatMap((name) => {
    const declared = declaredClassesOf(target).get(name);
    const isReached = (subtype: Class): boolean =>
      declared !== undefined &&
      descendsFrom(subtype, declared) &&
      ourDecoratorsOf(subtype).every(
        (one) => descendsFrom(declared, one.target) || one.kind !== 'rule' || !one.rule.definition.transform,
      );
    return subtypesAt(target, name)
      .filter((subtype) => leadsToOurRules(subtype) && !isReached(subtype))
      .map((subtype) => ({
        coordinate: `${target.name}.${name}`,
        cause: `Our decorators on ${subtype.name} would not all run behind its discriminator.`,
        mend: 'Let it extend the class that @Type names, and keep our transforms on that class.',
      }));
  });
}

/** `given` are the module's options. Its mappings name the types of a schema, so they do not apply. */
export function controllerRulesOf(target: Class, given: EngineOptions, limits: Limits): ControllerRules {
  const classes = [...reachedFrom([target], (one) => classesHeldBy(one).filter(leadsToOurRules))];
  throwIfAny(
    classes.flatMap((one) => [
      ...subtypeProblems(one),
      ...lineageOf(one).flatMap((parent) => copyDecorators(parent).problems),
    ]),
  );
  const metadata = new ClassMetadata({ ...NO_RECORDS, words: { argument: '@Body', fieldResolver: '@ResolveField' } });
  const mapping = mappingOfClasses([...classes, { rulesFrom: [NESTED_CLASSES] }], metadata);
  const { options } = checkOptions<EngineOptions>(VALIDATOR_OPTIONS, given, { ignoresUnknown: true });
  const declared = new Model([mapping], { ...options, mappings: [mapping] });
  throwIfAny(verifyModel(declared, { inSchema: false }));
  const model = declared.enforced();
  const cascade = { typeName: target.name };
  const transform = new Transformer(model.withAdvisories([]), limits.maxDepth).ofValue([], cascade);
  const checker = new Checker(model, { isObserved: true });
  const rules = checker.rulesOf(target.name, (planner) =>
    planner.root([], cascade, [[DEFAULT_GROUP]], options.bail ?? false),
  );

  const listed = ({ violations }: Listed, start: Path): PipeViolation[] =>
    violations.map((found) => {
      const [path, origin] = [[...start, ...found.path], checker.ruleOf(found)];
      const rule = origin?.owner ? coordinateOf(origin.owner, origin.field) : target.name;
      return { rule, violation: { ...found, path, propertyPath: printPath(path) } };
    });
  return {
    transform: (value) => (transform ? transform(value) : value),
    async validate(value, start): Promise<Findings | undefined> {
      // For a value that is no object, the pipe validates a stand-in, and then refuses the value itself.
      if (!(value instanceof target)) return undefined;
      const sessions = new Map<object, Session>();
      const result = await rules?.check({
        value,
        context: undefined,
        locale: () => undefined,
        // One more than a response lists, which shows that the list is cut.
        allowance: () => limits.maxViolations + 1,
        sessionOf: (engine) =>
          sessions.get(engine) ?? (sessions.set(engine, new Session(undefined)).get(engine) as Session),
      });
      if (!result) return undefined;
      // The handler gets the instance as it is, so an element that `skipInvalid` would take out refuses it.
      const error = [...listed(result.error, start), ...listed(result.skipped, start)];
      return {
        error,
        warning: listed(result.warning, start),
        report: listed(result.report, start),
        crashes: result.crashes,
      };
    },
  };
}

/** Adds our violations to class-validator's tree. Each message starts with its property, as the library's do. */
export function withErrorsOf(
  violations: readonly PipeViolation[],
  errors: ValidationError[],
  instance: object,
  start: Path,
  options: ValidatorOptions,
): ValidationError[] {
  for (const { violation } of violations) {
    const path = violation.path.slice(start.length);
    let [siblings, holder] = [errors, instance];
    let error: ValidationError | undefined;
    for (const key of path.length > 0 ? path : [undefined]) {
      const value: unknown = key === undefined ? undefined : Reflect.get(holder, key);
      error = siblings.find(({ property }) => property === key?.toString());
      if (!error) siblings.push((error = newError({ holder, key, value }, options)));
      [siblings, holder] = [(error.children ??= []), isObject(value) ? value : {}];
    }
    const constraints = ((error as ValidationError).constraints ??= {});
    const { constraint, message } = violation;
    let name = constraint;
    for (let number = 2; Object.hasOwn(constraints, name); number++) name = `${constraint}${number}`;
    constraints[name] = path.length > 0 ? `${path.at(-1)}: ${message}` : message;
  }
  return errors;
}
