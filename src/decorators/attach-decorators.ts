import type { GraphQLSchema } from 'graphql';
import { DeclarationError, throwIfAny } from '../core/problem';
import type { ValidationOptions } from '../graphql/options';
import { readSchema } from '../graphql/read/read-schema';
import { attach } from '../graphql/schema/attached';
import { inputsOf } from '../graphql/schema/inputs';
import { adoptRules } from './adopt-rules';
import { problemAt } from './misplaced';
import { labelOf } from './names';
import { readDecorators, type SchemaClasses } from './read-decorators';
import { checkedSources, type RulesFromOption } from './rule-source';

/** Puts the decorators' rules on the schema. If one is misplaced, throws with the schema's other problems too. */
export function attachDecorators(
  schema: GraphQLSchema,
  classes: SchemaClasses,
  { rulesFrom, ...options }: ValidationOptions & RulesFromOption,
): void {
  const sources = checkedSources(rulesFrom);
  const { decorated, problems } = readDecorators(classes);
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

/** For a schema that `builder` makes without us: throws if it has a decorator. */
export function refuseIgnoredDecorators(classes: SchemaClasses, builder: string, mend: string): void {
  const { used, problems } = readDecorators(classes);
  const [first] = used;
  throwIfAny(
    first
      ? [problemAt(first, { cause: `${builder} would ignore ${labelOf(first)} and every other rule.`, mend })]
      : problems,
  );
}
