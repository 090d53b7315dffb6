import 'reflect-metadata';
import { graphql, type GraphQLSchema } from 'graphql';
import { classValidator } from 'graphql-verdict/class-validator';
import { build, taking } from '../type-graphql/support';

export { problemsOf, taking, verdict } from '../type-graphql/support';

export function bridged(resolvers: any, options: any = {}, own?: Parameters<typeof classValidator>[0]) {
  return build(resolvers, { rulesFrom: [classValidator(own)], ...options });
}

export async function violationsOf(schema: GraphQLSchema, input: unknown, contextValue = {}): Promise<any[]> {
  const { type } = schema.getQueryType().getFields().take.args[0];
  const source = `query ($input: ${type}) { take(input: $input) }`;
  const { errors = [] } = await graphql({
    schema,
    source,
    variableValues: { input },
    contextValue,
    rootValue: { take: true },
  });
  return errors.flatMap((error) => {
    if (!error.extensions.violations) throw error;
    return error.extensions.violations;
  });
}

/** Gives a function from an input of the class to its violations, each as `path CODE`. */
export async function checking(type: any, options?: any, own?: Parameters<typeof classValidator>[0]) {
  const schema = await bridged(taking(type), options, own);
  return async (input: unknown) => (await violationsOf(schema, input)).map((one) => `${one.propertyPath} ${one.code}`);
}

export async function warningsOf(resolvers: any, options: any = {}, own?: Parameters<typeof classValidator>[0]) {
  const warnings: string[] = [];
  await bridged(
    resolvers,
    { ...options, onWarning: (text) => warnings.push(text.replace('graphql-verdict: ', '')) },
    own,
  );
  return warnings;
}
