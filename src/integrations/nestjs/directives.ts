import { listOf } from '../../core/value-type';
import { withDryRunDirective, type TypeDefsOptions } from '../../graphql/directives/type-defs';
import { withConstraints, type TypeDefs } from '../../graphql/directives/with-constraints';
import type { DriverOptions } from './internals';

/** The driver's options, with the definitions of the directives that its schema needs. */
export function withDirectives(options: DriverOptions, ours: TypeDefsOptions): DriverOptions {
  const { autoSchemaFile, buildSchemaOptions: building, typeDefs } = options;
  if (autoSchemaFile) {
    if (!ours.dryRun) return options;
    return {
      ...options,
      buildSchemaOptions: { ...building, directives: withDryRunDirective(building?.directives ?? []) },
    };
  }
  const parts = listOf(typeDefs ?? []) as TypeDefs[];
  return parts.length === 0 ? options : { ...options, typeDefs: String(withConstraints(parts, ours)) };
}
