import { defaultFieldResolver, isObjectType, Kind, parse, print, type GraphQLSchema } from 'graphql';
import type { Field } from '../schema/inputs';
import { wrapField } from './wrap';

/** The field through which a federation subgraph tells composition its schema. Any other schema has none. */
export function sdlFieldOf(schema: GraphQLSchema): Field | undefined {
  const service = schema.getType('_Service');
  return isObjectType(service) ? service.getFields().sdl : undefined;
}

function withoutDryRun(sdl: string): string {
  const document = parse(sdl);
  const definitions = document.definitions.filter(
    (one) => one.kind !== Kind.DIRECTIVE_DEFINITION || one.name.value !== 'dryRun',
  );
  return print({ ...document, definitions });
}

/**
 * A gateway that knew `@dryRun` and did not forward it would make the subgraph run the mutation for real, and the
 * subgraph could not tell. One that does not know the directive refuses the request.
 */
export function hideDryRunFromGateways(schema: GraphQLSchema): void {
  const field = sdlFieldOf(schema);
  if (!field || !schema.getDirective('dryRun')) return;
  wrapField(
    field,
    'resolve',
    (resolver = defaultFieldResolver) =>
      async (...call): Promise<string> =>
        withoutDryRun(String(await resolver(...call))),
  );
}
