// Published SDL carries the options of the server that change what a form does.
import type { GraphQLSchema } from 'graphql';
import { DeclarationError } from '../../core/problem';
import { isRecord } from '../../core/value-type';
import type { DirectiveSpec } from '../directives/plain-directives';
import { VALUE_SCALAR } from '../directives/scalars';
import { directiveUses } from '../directives/uses';
import type { ValidationOptions } from '../options';
import { serverOnlyTransform } from '../print/server-only';

/**
 * The marker goes on the `VerdictValue` scalar, because tools that merge SDL files drop directives on the schema
 * itself.
 */
export const PUBLISHED_RULES: DirectiveSpec = {
  name: 'publishedRules',
  description: 'Marks SDL that a server has published for its clients.',
  args: [{ name: 'options', type: `${VALUE_SCALAR}!`, description: "The server's options that forms need, as JSON." }],
  locations: ['SCALAR'],
};

function optionsForForms({ cascade, bail, messages, limits, timeZone }: ValidationOptions): ValidationOptions {
  const maxDepth = limits?.maxDepth;
  // JSON has no Infinity.
  const depth = maxDepth === undefined ? undefined : { maxDepth: Math.min(maxDepth, Number.MAX_SAFE_INTEGER) };
  return { cascade, bail, messages, limits: depth, timeZone };
}

/** Stands for a `timeZone` that the server chooses for each request. */
const ZONE_BY_REQUEST = 'serverOnly';

export function printOptions(options: ValidationOptions): string {
  const timeZone = typeof options.timeZone === 'function' ? ZONE_BY_REQUEST : options.timeZone;
  return JSON.stringify(optionsForForms({ ...options, timeZone }));
}

function parseObject(json: unknown): Record<string, unknown> | undefined {
  try {
    const data: unknown = JSON.parse(String(json));
    return isRecord(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined unless the schema was built from published SDL. */
export function publishedOptions(schema: GraphQLSchema): ValidationOptions | undefined {
  const scalar = schema.getType(VALUE_SCALAR);
  const use = scalar && directiveUses(scalar).find(({ name }) => name === PUBLISHED_RULES.name);
  if (!use) return undefined;
  const options = parseObject(use.args.options);
  if (options) {
    const byRequest = options.timeZone === ZONE_BY_REQUEST && { timeZone: (): undefined => undefined };
    return { ...optionsForForms(options), ...byRequest, constraints: [serverOnlyTransform] };
  }
  const fault = { cause: 'Its options are no JSON object.', mend: 'Run `graphql-verdict pull` again.' };
  throw new DeclarationError([{ coordinate: `@${use.name}`, source: use.source, ...fault }]);
}
