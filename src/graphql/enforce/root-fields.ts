import { collectFields } from '@graphql-tools/utils';
import { isAbstractType, versionInfo, type GraphQLResolveInfo } from 'graphql';

/** For each root field of the operation, in order, the `info` that its resolver will get. */
export function rootFieldsOf(info: GraphQLResolveInfo): GraphQLResolveInfo[] {
  const { schema, fragments, variableValues, parentType, operation } = info;
  const { fields, patches } = collectFields(schema, fragments, variableValues, parentType, operation.selectionSet);
  return [fields, ...patches.map((patch) => patch.fields)]
    .flatMap((some) => [...some])
    .flatMap(([key, fieldNodes]) => {
      const field = parentType.getFields()[fieldNodes[0]?.name.value ?? ''];
      const path = { prev: undefined, key, typename: parentType.name };
      return field ? { ...info, fieldName: field.name, fieldNodes, returnType: field.type, path } : [];
    });
}

/** Whether a root fragment uses graphql 17's `experimentalFragmentArguments`, whose values resolvers cannot see. */
export function hasFragmentVariables({ fragments, schema, parentType }: GraphQLResolveInfo): boolean {
  if (versionInfo.major < 17) return false;
  return Object.values(fragments).some(({ variableDefinitions = [], typeCondition }) => {
    const type = schema.getType(typeCondition.name.value);
    const isOnRoot = type === parentType || (isAbstractType(type) && schema.isSubType(type, parentType));
    return isOnRoot && variableDefinitions.length > 0;
  });
}
