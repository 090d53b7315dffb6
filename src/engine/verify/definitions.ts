// Checks users' definitions. `defineConstraint` and `defineTransform` do not, to keep browser bundles small.
import type { Definition } from '../../core/definition';
import type { OptionSpec } from '../../core/option';
import type { Fault } from '../../core/problem';
import { distance } from '../../core/suggest';
import { ANY, listOf, typeNames } from '../../core/value-type';

const SWITCHES: readonly (keyof Definition | keyof OptionSpec)[] = [
  'onObjects',
  'perElement',
  'checksNull',
  'deferred',
  'required',
  'list',
  'fixed',
];

const DEFINITION_KEYS: readonly (keyof Definition)[] = [
  'options',
  'defaultOption',
  'onObjects',
  'describe',
  'verify',
  'appliesTo',
  'perElement',
  'checksNull',
  'deferred',
  'codes',
  'jsonSchema',
  'prepare',
];

const OPTION_KEYS: readonly (keyof OptionSpec)[] = ['required', 'default', 'list', 'fixed', 'oneOf'];

/** Only a near miss counts, because a user may keep data of their own in a definition. */
function* keyDoubts(spec: object, known: readonly string[], subject: string): Generator<Fault> {
  for (const [key, value] of Object.entries(spec)) {
    const meant = known.find((one) => !(one in spec) && distance(key, one) <= (one.length > 7 ? 2 : 1));
    if (meant)
      yield { cause: `${subject} has the key "${key}", which means nothing.`, mend: `Did you mean "${meant}"?` };
    if (typeof value === 'string' && (SWITCHES as readonly string[]).includes(key))
      yield {
        cause: `${subject} has a text for "${key}", which counts as true unless it is empty.`,
        mend: 'Give true or false.',
      };
  }
}

/** What looks like a mistake in the definition of a user's constraint or transform. */
export function* definitionDoubts(definition: Definition): Generator<Fault> {
  const { options, appliesTo = [] } = definition;
  yield* keyDoubts(definition, DEFINITION_KEYS, 'Its definition');
  for (const [option, spec] of Object.entries(options)) yield* keyDoubts(spec, OPTION_KEYS, `Its option "${option}"`);
  const types: readonly string[] = [...typeNames(ANY), 'integer'];
  for (const type of typeof appliesTo === 'function' ? [] : listOf(appliesTo))
    if (!types.includes(type))
      yield { cause: `It applies to "${type}", which is no type.`, mend: `Use one of: ${types.join(', ')}.` };
}
