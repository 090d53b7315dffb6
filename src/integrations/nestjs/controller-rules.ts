// Our own decorators on a class that a pipe gets outside GraphQL, where no schema runs them.
import type { ValidationError, ValidatorOptions } from 'class-validator';
import { valid } from '../../constraints/composite';
import { checkOptions } from '../../core/option-table';
import { printPath, type Path } from '../../core/path';
import { throwIfAny } from '../../core/problem';
import type { Limits, ValidatorOptions as EngineOptions } from '../../core/settings';
import { isObject } from '../../core/value-type';
import { lineageOf, type Class } from '../../decorators/classes';
import { mappingOfClasses } from '../../decorators/mapping';
import { ClassMetadata } from '../../decorators/metadata';
import type { RuleSource } from '../../decorators/rule-source';
import { createValidator } from '../../engine/validator';
import { VALIDATOR_OPTIONS } from '../../engine/verify/settings';
import { newError } from '../class-validator/validation-errors';
import { declaredClassesOf, leadsToOurRules, ourDecoratorsOf } from './declared-classes';
import { copyDecorators } from './mapped-types';
import type { PipeViolation } from './pipe-violations';

export interface ControllerRules {
  /** The value after our transforms. */
  transform(value: unknown): unknown;
  validate(instance: object, start: Path): Promise<PipeViolation[]>;
}

/** Leads into nested classes without `@Valid`, as a schema does. */
const NESTED_CLASSES: RuleSource = {
  nestedClassesOf: (target) => new Map([...declaredClassesOf(target)].filter(([, held]) => leadsToOurRules(held))),
  read: ({ classes }) => ({
    warnings: [],
    rules: new Map(
      classes.map((one) => {
        const withOwn = ourDecoratorsOf(one.target).filter(
          (own) => own.kind === 'rule' && own.rule.definition.cascades,
        );
        const fields = [...one.fields.values()].filter(({ key }) => !withOwn.some(({ member }) => member === key));
        const properties = Object.fromEntries(
          fields.map(({ key, nestedName }) => [key, [valid({ type: nestedName })]]),
        );
        const lists = { properties, constraints: [] };
        return [one, { enforced: lists, described: lists }];
      }),
    ),
  }),
};

const NO_RECORDS = { inputTypes: [], argsClasses: [], fields: [], parameters: [], resolvers: [] };

/** `given` are the module's options. Its mappings name the types of a schema, so they do not apply. */
export function controllerRulesOf(target: Class, given: EngineOptions, limits: Limits): ControllerRules {
  throwIfAny(lineageOf(target).flatMap((one) => copyDecorators(one).problems));
  const metadata = new ClassMetadata({ ...NO_RECORDS, words: { argument: '@Body', fieldResolver: '@ResolveField' } });
  const mapping = mappingOfClasses([target, { rulesFrom: [NESTED_CLASSES] }], metadata);
  const { options } = checkOptions<EngineOptions>(VALIDATOR_OPTIONS, given, { ignoresUnknown: true });
  const validator = createValidator({
    ...options,
    mappings: [mapping],
    limits: { ...limits, maxViolations: limits.maxViolations + 1 },
  });
  const type = target.name;
  const check = validator.compile({ type });
  return {
    transform: (value) => validator.transform(value, { type }),
    validate: async (instance, start) =>
      (await check(instance)).map((found) => {
        const path = [...start, ...found.path];
        const rule = [type, ...found.path.filter((key) => typeof key === 'string').slice(0, 1)].join('.');
        return { rule, violation: { ...found, path, propertyPath: printPath(path) } };
      }),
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
