import 'reflect-metadata';
import { graphql, type ExecutionResult, type GraphQLSchema } from 'graphql';
import { DeclarationError } from 'graphql-verdict';
import { buildValidatedSchema, type ValidatedSchemaOptions } from 'graphql-verdict/type-graphql';
import { Arg, Query, Resolver } from 'type-graphql';

@Resolver()
class Ping {
  @Query(() => Boolean)
  ping() {
    return true;
  }
}

export function build(resolvers: any, options: Partial<ValidatedSchemaOptions> = {}) {
  // type-graphql wants an authChecker as soon as any class in the process has @Authorized.
  const defaults = { authChecker: () => false, onWarning: () => {} };
  return buildValidatedSchema({ resolvers: [Ping, ...[resolvers].flat()], ...defaults, ...options });
}

/** A resolver class with the query `name(input:)`. */
export function taking(type: any, name = 'take') {
  @Resolver()
  class Taking {
    @Query(() => Boolean, { name })
    take(@Arg('input', () => type) _input: unknown) {
      return true;
    }
  }
  return Taking;
}

/** Each violation as `path CODE`, and any other error as its message. */
export function verdictOf({ errors = [] }: { errors?: readonly any[] }): string[] {
  return errors.flatMap(
    ({ message, extensions }) => extensions?.violations?.map((one) => `${one.propertyPath} ${one.code}`) ?? message,
  );
}

export function execute(schema: GraphQLSchema, source: string, contextValue = {}): Promise<ExecutionResult> {
  return graphql({ schema, source, contextValue });
}

export async function verdict(schema: GraphQLSchema, source: string, context = {}) {
  return verdictOf(await execute(schema, source, context));
}

/** Each problem as `coordinate: cause mend`. */
export async function problemsOf(building: Promise<unknown>): Promise<string[]> {
  const error = await building.then(
    () => undefined,
    (thrown) => thrown,
  );
  if (error === undefined) return [];
  if (!(error instanceof DeclarationError)) throw error;
  return error.problems.map(({ coordinate, cause, mend }) => `${coordinate}: ${cause} ${mend}`);
}
