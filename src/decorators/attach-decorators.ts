import type { GraphQLSchema } from 'graphql';
import { DeclarationError, throwIfAny } from '../core/problem';
import type { ValidationOptions } from '../graphql/options';
import { readSchema } from '../graphql/read/read-schema';
import { attach } from '../graphql/schema/attached';
import { inputsOf } from '../graphql/schema/inputs';
import { problemAt } from './misplaced';
import { labelOf } from './names';
import { readDecorators, type SchemaClasses } from './read-decorators';

/** Puts the decorators' rules on the schema. If one is misplaced, throws with the schema's other problems too. */
export function attachDecorators(schema: GraphQLSchema, classes: SchemaClasses, options: ValidationOptions): void {
  const { decorated, problems } = readDecorators(classes);
  for (const { name, holder } of inputsOf(schema)) {
    const found = decorated.get(name);
    if (found) attach(holder, found);
  }
  if (problems.length === 0) return;
  const reported = new Set(problems.map(({ source }) => source));
  const others = readSchema(schema, options).problems.filter(({ source }) => !reported.has(source));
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
