import type { GraphQLSchema } from 'graphql';
import { DeclarationError, throwIfAny, type Problem } from '../core/problem';
import type { ValidationOptions } from '../graphql/options';
import { readSchema } from '../graphql/read/read-schema';
import { attach } from '../graphql/schema/attached';
import { inputsOf } from '../graphql/schema/inputs';
import { adoptRules } from './adopt-rules';
import { borrowedClassesOf } from './applied';
import { lineageOf } from './classes';
import { problemAt } from './misplaced';
import { labelOf } from './names';
import { readDecorators, type SchemaClasses } from './read-decorators';
import type { RulesFromOption } from './rule-source';

/** Reports `@RulesOf` classes outside the schema. `rulesFrom` does not read those, so their rules would be lost. */
function unreadLenderProblems({ inputs }: SchemaClasses): Problem[] {
  return [...inputs].flatMap((target) =>
    lineageOf(target)
      .flatMap(borrowedClassesOf)
      .filter(({ from, isCopy }) => !isCopy && !inputs.has(from))
      .map(({ from: lender }) => ({
        coordinate: target.name,
        cause: `@RulesOf names ${lender.name}, which is not in the schema, so rulesFrom does not read it.`,
        mend: 'Use it in an argument, or list it in `orphanedTypes`.',
      })),
  );
}

/** Puts the decorators' rules on the schema. If one is misplaced, throws with the schema's other problems too. */
export function attachDecorators(
  schema: GraphQLSchema,
  classes: SchemaClasses,
  { rulesFrom: sources = [], ...options }: ValidationOptions & RulesFromOption,
): void {
  const { decorated, problems: misplaced } = readDecorators(classes);
  const problems = [...misplaced, ...(sources.length > 0 ? unreadLenderProblems(classes) : [])];
  for (const { name, holder } of inputsOf(schema)) {
    const found = decorated.get(name);
    if (found) attach(holder, found);
  }
  if (sources.length > 0) adoptRules(schema, classes, sources, options);
  if (problems.length === 0) return;
  const reported = new Set(problems.map(({ source }) => source));
  const others = readSchema(schema, options).problems.filter(({ source }) => !source || !reported.has(source));
  throw new DeclarationError([...problems, ...others]);
}

/** Throws if a schema that `builder` makes without validation has rule decorators, which would be ignored. */
export function refuseIgnoredDecorators(classes: SchemaClasses, builder: string, mend: string): void {
  const { used, problems } = readDecorators(classes);
  const [first] = used;
  throwIfAny(
    first
      ? [problemAt(first, { cause: `${builder} would ignore ${labelOf(first)} and every other rule.`, mend })]
      : problems,
  );
}
