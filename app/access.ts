import { getDirective, MapperKind, mapSchema } from '@graphql-tools/utils';
import { defaultFieldResolver, type GraphQLFieldResolver, type GraphQLResolveInfo, type GraphQLSchema } from 'graphql';
import type { AuthChecker } from 'type-graphql';
import type { Context } from './context';
import type { Role, User } from './database/tables';
import { refusal } from './errors';

const RANKS: Record<Role, number> = { CUSTOMER: 0, STAFF: 1, ADMIN: 2 };

export function hasRole(user: User, role: Role): boolean {
  return RANKS[user.role] >= RANKS[role];
}

function requireRole({ user }: Context, role: Role): true {
  if (!user) throw refusal('UNAUTHENTICATED', 'Log in first.');
  if (!hasRole(user, role)) throw refusal('FORBIDDEN', 'Your role does not allow this.');
  return true;
}

/** For `@Authorized`, which names the lowest role that has access. */
export const authChecker: AuthChecker<Context, Role> = ({ context }, [role = 'CUSTOMER']) => requireRole(context, role);

/** Enforces `@auth` and the rate limits before a field's rules, so that a refused caller learns nothing from a lookup. */
export function authorize({ context, info }: { context: Context; info: GraphQLResolveInfo }): true | Promise<true> {
  const role = info.parentType.getFields()[info.fieldName]?.extensions.requiredRole as Role | undefined;
  if (role) requireRole(context, role);
  return context.rateLimits.countCall(info, context.address, context.user?.id)?.then(() => true as const) ?? true;
}

/** Enforces `@auth` in the resolvers too, because `authorize` is not asked about a field without rules. */
export function applyAuthDirective(schema: GraphQLSchema): GraphQLSchema {
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field) => {
      const requiredRole = getDirective(schema, field, 'auth')?.[0]?.role as Role | undefined;
      if (!requiredRole) return field;
      const entry = field.subscribe ? 'subscribe' : 'resolve';
      const resolver = field[entry] ?? defaultFieldResolver;
      const guarded: GraphQLFieldResolver<unknown, Context> = (source, args, context, info) => {
        requireRole(context, requiredRole);
        return resolver(source, args, context, info);
      };
      return { ...field, [entry]: guarded, extensions: { ...field.extensions, requiredRole } };
    },
  });
}
