// Where in a schema class-validator's rules refuse input, where they only report, and where a pipe runs them.
import { isDeepStrictEqual } from 'node:util';
import { getNullableType, isListType, type GraphQLInputType } from 'graphql';
import type { Class } from '../../decorators/classes';
import type { Intake, SourceClass } from '../../decorators/rule-source';
import { ONLY_DEFAULT, onlyGroup, skipsNested, type AdoptedProperty, type Adoption } from './adopted-property';
import { reachedFrom } from './class-graph';
import { activeEntries } from './entries';
import type { ClassValidatorOptions } from './options';

/** In a `reported` region the library's rules only report, and in an `off` region the plan leaves them out. */
export type Region = 'usual' | 'reported' | 'off';

export type PropertiesByClass = ReadonlyMap<SourceClass, readonly AdoptedProperty[]>;

/** An argument, or a class of arguments. */
type Root = Intake & { readonly type?: GraphQLInputType };

/** Of the places where a class stands, those at which its rules refuse input under the schema's settings. */
export type Certainty = 'everywhere' | 'somewhere' | 'nowhere';

const DECIDING_OPTIONS = [
  'groups',
  'always',
  'strictGroups',
  'skipMissingProperties',
  'skipNullProperties',
  'skipUndefinedProperties',
] as const;

/** The names of the options by which two calls of class-validator can come to different verdicts. */
export function differingOptions(one: ClassValidatorOptions, other: ClassValidatorOptions): string[] {
  const meaningOf = (value: unknown): unknown => (Array.isArray(value) ? new Set(value) : value);
  const isSet = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));
  return DECIDING_OPTIONS.filter(
    (name) =>
      (isSet(one[name]) || isSet(other[name])) && !isDeepStrictEqual(meaningOf(one[name]), meaningOf(other[name])),
  );
}

/** Why Nest's `ValidationPipe` passes over a parameter. */
export function whySkipped({ type, reflected }: Root, { makesInstances }: Adoption): string | undefined {
  if (makesInstances) return undefined;
  if (type && isListType(getNullableType(type))) return 'a list';
  return reflected === Object ? "its parameter's type is no class" : undefined;
}

export function regionOfRoot(root: Root | undefined, adoption: Adoption): Region {
  if (!root) return 'usual';
  if (root.pipeOptions || adoption.onlyDescribes) return 'off';
  return adoption.settings.reportSkipped && whySkipped(root, adoption) ? 'reported' : 'usual';
}

export function certaintyIn(byClass: PropertiesByClass, adoption: Adoption): (one: SourceClass) => Certainty {
  const { settings, inSchema, onlyDescribes, hasPipes } = adoption;
  if (!settings.reportSkipped && !hasPipes) return () => 'everywhere';
  const nestedIn = new Map([...byClass].map(([{ target }, all]) => [target, all.filter(({ field }) => field?.nested)]));
  const held = (target: Class, test = (_property: AdoptedProperty): boolean => true): Class[] =>
    (nestedIn.get(target) ?? []).filter(test).map(({ field }) => field?.nested as Class);
  const choices = [ONLY_DEFAULT, ...adoption.askedGroups.map(onlyGroup)];
  const reportsUnder = (property: AdoptedProperty): boolean[] =>
    choices.map(
      (asked) =>
        settings.reportSkipped === true && skipsNested(property, activeEntries(property, asked, settings), adoption),
    );

  const roots: [Root, Class][] = [
    ...adoption.arguments.flatMap((one): [Root, Class][] => (one.nested ? [[one, one.nested]] : [])),
    ...adoption.classes.flatMap(({ intake, target }): [Root, Class][] =>
      intake || !inSchema ? [[intake ?? {}, target]] : [],
    ),
  ];
  const certaintyOf = (root: Root): Certainty => {
    const own: ClassValidatorOptions | undefined = root.pipeOptions ?? (onlyDescribes ? undefined : settings);
    if (!own || (own.reportSkipped && whySkipped(root, adoption))) return 'nowhere';
    const agrees = differingOptions(own, settings).length === 0 && !own.reportSkipped === !settings.reportSkipped;
    return agrees ? 'everywhere' : 'somewhere';
  };
  const startsWith = (certainty: Certainty): Class[] =>
    roots.flatMap(([root, target]) => (certaintyOf(root) === certainty ? target : []));

  const enforced = reachedFrom(startsWith('everywhere'), (one) =>
    held(one, (property) => reportsUnder(property).includes(false)),
  );
  const reported = [...enforced].flatMap((one) => held(one, (property) => reportsUnder(property).includes(true)));
  const lax = reachedFrom([...startsWith('nowhere'), ...reported], (one) => held(one));
  const unknown = reachedFrom(startsWith('somewhere'), (one) => held(one));
  return ({ target, intake }) => {
    if (intake) return certaintyOf(intake);
    if (unknown.has(target)) return 'somewhere';
    return !lax.has(target) ? 'everywhere' : enforced.has(target) ? 'somewhere' : 'nowhere';
  };
}
