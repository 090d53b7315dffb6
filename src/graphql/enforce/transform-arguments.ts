import type { GraphQLResolveInfo } from 'graphql';
import { isWrittenAlike } from '../../core/same-rule';
import type { FieldCall } from '../options';
import { executionOf, existingExecutionOf } from './request';
import type { FieldCheck } from './schema-validator';

/**
 * The arguments after their transforms. An atomic mutation transforms a later field's ahead of its turn. Those are
 * used again then, unless a middleware has changed the arguments since.
 */
export function transformArguments(check: FieldCheck | undefined, args: unknown, info: GraphQLResolveInfo): unknown {
  if (!check?.transform) return args;
  const ahead = info.path.prev ? undefined : existingExecutionOf(info)?.transformedAhead.get(info.path.key);
  return ahead && isWrittenAlike(ahead.given, args) ? ahead.transformed : check.transform(args);
}

/** `first` is the call of the mutation's first field. */
export function transformAhead(check: FieldCheck, given: unknown, key: string, first: FieldCall): unknown {
  if (!check.transform) return given;
  const transformed = check.transform(given);
  executionOf(first).transformedAhead.set(key, { given, transformed });
  return transformed;
}
