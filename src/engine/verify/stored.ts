import type { TypeModel } from '../../core/model';
import type { Fault } from '../../core/problem';
import type { Reference } from '../../core/reference';
import type { StoredDeclaration } from '../../core/stored';
import { suggestName } from '../../core/suggest';
import { isRecord } from '../../core/value-type';
import { typesAround } from '../plan/survey';
import { unknownFunction, type VerifyContext } from './names';
import { showGiven } from './options';
import { referenceFault } from './paths';

const OPTIONS = ['lookup', 'key', 'allowUnchanged'];
const EXAMPLES = { lookup: 'a name in `lookups`', key: 'a path, such as "id" or "args.id"' };

function* optionFaults(declared: StoredDeclaration): Generator<Fault> {
  for (const name of Object.keys(declared))
    if (name !== 'source' && !OPTIONS.includes(name))
      yield { cause: `stored has no option "${name}".`, mend: suggestName(name, OPTIONS) };
  for (const name of ['lookup', 'key'] as const) {
    const given: unknown = declared[name];
    if (typeof given === 'string' && given !== '') continue;
    const cause =
      given === undefined
        ? `stored needs the option "${name}".`
        : `The option "${name}" of stored cannot be ${showGiven(given)}.`;
    yield { cause, mend: `Give ${EXAMPLES[name]}.` };
  }
  if (typeof (declared.allowUnchanged ?? false) !== 'boolean')
    yield { cause: 'The option "allowUnchanged" of stored is malformed.', mend: 'Give true or false.' };
}

function keyFault(type: TypeModel, key: Reference, context: VerifyContext): Fault | undefined {
  if (key.from === 'stored')
    return {
      cause: 'The key cannot come from the record that it finds.',
      mend: 'Name a field, or a path from `args`.',
    };
  // An operation without the key creates a record. A field that only the record has is no key.
  const fault = referenceFault(key, { ...context, fieldShapes: (name) => context.model.type(name).shapes }, true);
  if (!fault) return undefined;
  const isArgument = typesAround('args', type.name, context.model).some(({ shapes }) => shapes?.has(key.path));
  return {
    cause: `No operation has the key of stored. ${fault.cause}`,
    mend: isArgument ? `For the argument, write "args.${key.path}".` : fault.mend,
  };
}

export function* storedFaults(type: TypeModel, context: VerifyContext): Generator<Fault | undefined> {
  const { model, knowsFunctions } = context;
  const own = new Set(model.declarations.get(type.name)?.flatMap(({ stored }) => stored ?? []));
  if (own.size > 1) yield { cause: 'stored is given twice.', mend: 'Keep one of them.' };
  if (!type.stored) return;
  const { declared, lookup, key } = type.stored;
  const inOptions = isRecord(declared)
    ? [...optionFaults(declared)]
    : [{ cause: 'stored is malformed.', mend: 'Give { lookup, key }.' }];
  yield* inOptions;
  if (inOptions.length > 0) return;
  if (knowsFunctions) yield unknownFunction('lookup', 'lookups', lookup, model.settings.lookups);
  yield keyFault(type, key, context);
}
