import { Kind, print, type GraphQLSchema } from 'graphql';
import { isBuiltIn } from '../../constraints/catalogue';
import type { AnyConstraint } from '../../core/define';
import { rulesOfType } from '../../core/model';
import { readOptions, type OptionTable } from '../../core/option-table';
import { throwIfAny } from '../../core/problem';
import { everyRule } from '../../core/rule';
import { directiveNames } from '../directives/names';
import { availableDirectives, definitionsOf, TYPE_DEFS_OPTIONS } from '../directives/type-defs';
import { VALIDATION_OPTIONS, type ValidationOptions } from '../options';
import { readSchema, type SchemaReading } from '../read/read-schema';
import { Annotator } from './annotator';
import { directivesOn } from './applied-directives';
import { needsDirective } from './rule-directives';
import { schemaDefinitions } from './schema-definitions';

export interface PrintOptions extends ValidationOptions {
  /** Goes before every directive's name. Default: the prefix that the schema uses, or none. */
  readonly prefix?: string;
}

const PRINT_OPTIONS: OptionTable<PrintOptions> = { ...VALIDATION_OPTIONS, prefix: TYPE_DEFS_OPTIONS.prefix };

/** The user's constraints, from the rules as well as the catalogue, which may lack those that decorators use. */
function ownConstraints({ model, catalogue }: SchemaReading): AnyConstraint[] {
  const used = everyRule(model.allTypes.flatMap(rulesOfType).filter((rule) => needsDirective(rule, 'server'))).map(
    ({ definition }) => definition,
  );
  return [...new Set([...catalogue.values(), ...used])]
    .filter((definition) => !isBuiltIn(definition))
    .map((definition) => ({ definition }));
}

/**
 * Prints a schema as SDL, with its rules as directives and their definitions, wherever the rules were declared.
 * A function becomes the name `serverOnly`. Throws a `DeclarationError` if a rule is faulty.
 */
export function printSchemaWithRules(schema: GraphQLSchema, printOptions: PrintOptions = {}): string {
  const { prefix: given, ...options } = readOptions(PRINT_OPTIONS, printOptions);
  const reading = readSchema(schema, options, { knowsFunctions: false });
  throwIfAny(reading.problems);
  const constraints = ownConstraints(reading);
  const names = directiveNames(schema, constraints);
  const isOurs = (directive: string): boolean => names.ownName(directive) !== undefined;
  const prefix = given ?? names.prefix;

  const annotator = new Annotator(reading, { prefix, isOurs, audience: 'server' });
  const own = schemaDefinitions(schema, directivesOn)
    .filter((node) => !(node.kind === Kind.DIRECTIVE_DEFINITION && isOurs(node.name.value)))
    .map((node) => annotator.definition(node));

  const { written } = annotator;
  const wanted = availableDirectives({ constraints, prefix }).filter((one) => one.isDefault || written.has(one.name));
  const taken = wanted.filter(({ name }) => schema.getDirective(name) && !isOurs(name));
  throwIfAny(
    taken
      .filter(({ name }) => given !== undefined || written.has(name))
      .map(({ name }) => ({
        coordinate: `@${name}`,
        cause: 'The schema defines it itself.',
        mend: 'Give a `prefix`.',
      })),
  );
  const definitions = definitionsOf(wanted.filter((one) => !taken.includes(one)));
  return `${print({ kind: Kind.DOCUMENT, definitions: [...own, ...definitions] })}\n`;
}
