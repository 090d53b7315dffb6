import type { BuildCache, PothosOutputFieldConfig, SchemaTypes } from '@pothos/core';
import type { Attached, Resolver } from '../../graphql/schema/attached';
import { pluginNamed } from './other-plugins';

export type FieldConfig = PothosOutputFieldConfig<SchemaTypes>;

export const SCOPE_AUTH = 'scopeAuth';

const ALLOWED = Symbol('allowed');
const allow: Resolver = () => ALLOWED;

/** scope-auth's checks for a field, around a resolver that does nothing. Undefined if the field has none. */
function checksOf(
  cache: BuildCache<SchemaTypes>,
  key: 'wrapResolve' | 'wrapSubscribe',
  config: FieldConfig,
): Resolver | undefined {
  const wrapped = pluginNamed(cache, SCOPE_AUTH)?.[key](allow, config) as Resolver | undefined;
  return wrapped === allow ? undefined : wrapped;
}

/** Asks scope-auth about a field of an atomic mutation or a dry run, before that field's turn. */
export function authorizerOf(cache: BuildCache<SchemaTypes>, config: FieldConfig): Attached['authorizeAhead'] {
  const checks = checksOf(cache, 'wrapResolve', config);
  if (!checks) return undefined;
  return async ({ source, args, context, info }) => {
    // Scopes see the arguments as a resolver does: with Relay's global IDs decoded, for one.
    let mapped = args as Record<string, unknown>;
    for (const map of config.argMappers) mapped = await map(mapped, context as object, info);
    return (await checks(source, mapped, context, info)) === ALLOWED;
  };
}

/** Without `authorizeOnSubscribe`, scope-auth checks each event of a subscription, and lets anyone open it. */
export function guardsOnlyEvents(cache: BuildCache<SchemaTypes>, config: FieldConfig): boolean {
  return Boolean(checksOf(cache, 'wrapResolve', config)) && !checksOf(cache, 'wrapSubscribe', config);
}
