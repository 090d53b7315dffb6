import { notTaken } from '../../constraints';
import type { Condition } from '../../core/option';
import { isPlainObject, listOf, readProperty } from '../../core/value-type';
import type { ReadContext, RuleDraft } from '../read-context';
import { ruleInPlaceOf, type Replacement } from './replacement';

/** As in Doctrine, an entity is no duplicate of itself. IDs are compared as text, since a GraphQL ID is a string. */
function isOwnRecord(identifiers: readonly (readonly [inInput: string, inRecord: string])[]): Condition {
  const idOf = (owner: unknown, name: string): string | undefined =>
    (readProperty(Object(owner) as object, name) as string | number | null | undefined)?.toString();
  return (self, { record }) =>
    identifiers.every(([inInput, inRecord]) => {
      const id = idOf(self, inInput);
      // Objects without their own `toString` would all compare equal.
      return id !== undefined && id !== '[object Object]' && id === idOf(record, inRecord);
    });
}

/** `identifierFieldNames` lists names, or maps each name in the input to the one in the record. */
function takeIdentifiers(draft: RuleDraft): [string, string][] {
  const given = draft.take('identifierFieldNames') ?? [];
  const pairs = isPlainObject(given) ? Object.entries(given) : listOf(given).map((name) => [name, name]);
  return pairs.length === 0 ? [['id', 'id']] : pairs.map(([inInput, inRecord]) => [String(inInput), String(inRecord)]);
}

/** `UniqueEntity` becomes `notTaken`, with a lookup named after the type: `User`, or `User.findByEmail`. */
export function translateUniqueEntity(draft: RuleDraft, { className, classNames }: ReadContext): Replacement {
  const written = draft.options.get('fields');
  const fields = isPlainObject(written) ? Object.keys(written) : listOf(written);
  if (written !== undefined) draft.options.set('fields', fields);
  const ignoreNull = draft.take('ignoreNull') ?? true;
  if (ignoreNull !== true && !fields.every((field) => listOf<unknown>(ignoreNull).includes(field)))
    draft.refuse('ignoreNull', {
      cause: 'UniqueEntity becomes a lookup, which is skipped while one of its fields is null.',
      mend: 'Remove "ignoreNull", and put NotNull on the fields or check for duplicates in a callback.',
    });
  const unless = isOwnRecord(takeIdentifiers(draft));

  return (rule) => {
    const { entityClass, repositoryMethod, errorPath } = rule.options as Partial<Record<string, string>>;
    const method = repositoryMethod && repositoryMethod !== 'findBy' ? `.${repositoryMethod}` : '';
    const lookup = classNames.nameOf(entityClass ?? className) + method;
    const common = Object.entries(rule.options).filter(([name]) => !Object.hasOwn(rule.definition.options, name));
    const at = errorPath ?? fields[0];
    return [ruleInPlaceOf(rule, notTaken, { ...Object.fromEntries(common), lookup, fields, at, unless })];
  };
}
