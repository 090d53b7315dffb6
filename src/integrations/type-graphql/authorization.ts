import {
  AuthenticationError,
  AuthorizationError,
  type AuthCheckerInterface,
  type BuildSchemaOptions,
  type ContainerType,
  type ResolverData,
} from 'type-graphql';
import type { Attached } from '../../graphql/schema/attached';

type Check = (data: ResolverData, roles: unknown[]) => boolean | Promise<boolean>;
type Checker = AuthCheckerInterface<object, unknown>;
type AuthOptions = Pick<BuildSchemaOptions, 'authChecker' | 'authMode' | 'container'>;

export interface Authorization {
  /** Replaces the user's checker in type-graphql, and skips a call that `authorizer` has already allowed. */
  readonly authChecker: Check;
  readonly authorizer: (roles: unknown[]) => Attached['authorize'];
}

/** A container may be a class with a static `get`. Any other function gives the container for a request. */
function isContainer(container: NonNullable<AuthOptions['container']>): container is ContainerType {
  return 'get' in container;
}

/** Calls a function, or an instance of a class from the container, telling them apart as type-graphql does. */
function checkOf({ authChecker, container }: AuthOptions): Check {
  if (!authChecker?.prototype) return authChecker as Check;
  const CheckerClass = authChecker as new () => Checker;
  let fallback: Checker | undefined;
  return async (data, roles) => {
    const source = container && !isContainer(container) ? container(data) : container;
    const checker = (source ? await source.get(CheckerClass, data) : (fallback ??= new CheckerClass())) as Checker;
    return checker.check(data, roles);
  };
}

/** Lets `@Authorized` run before the rules, although type-graphql runs it inside the resolver, which is after them. */
export function createAuthorization(options: AuthOptions): Authorization | undefined {
  if (!options.authChecker) return undefined;
  const check = checkOf(options);
  const granted = new WeakMap<object, unknown[]>();
  return {
    authChecker: (data, roles) => granted.get(data.info) === roles || check(data, roles),
    authorizer:
      (roles) =>
      async ({ source, args, context, info }) => {
        if (await check({ root: source, args, context, info }, roles)) {
          granted.set(info, roles);
          return true;
        }
        if (options.authMode === 'null') return false;
        throw roles.length === 0 ? new AuthenticationError() : new AuthorizationError();
      },
  };
}
