import type { Definition } from '../../core/definition';

export const uniqueEntity: Definition = {
  name: 'uniqueEntity',
  description: "Doctrine's check for duplicates, which becomes a notTaken rule.",
  options: {
    fields: { type: 'string', list: true, required: true, fixed: true },
    errorPath: { type: 'string', fixed: true },
    entityClass: { type: 'string', fixed: true },
    repositoryMethod: { type: 'string', fixed: true },
    identifierFieldNames: { type: 'string', list: true, fixed: true },
    ignoreNull: { type: 'value', fixed: true },
    em: { type: 'string', fixed: true },
  },
  defaultOption: 'fields',
  messages: {},
};

const disableAutoMapping: Definition = {
  name: 'disableAutoMapping',
  description: "Stops Symfony from deriving rules from Doctrine's columns, which never happens here.",
  options: {},
  messages: {},
};

/** Symfony constraints that are only read. The dialect replaces them, so the engine never sees these definitions. */
export const SYMFONY_ONLY_CONSTRAINTS: ReadonlyMap<string, Definition> = new Map(
  [uniqueEntity, disableAutoMapping].map((one) => [one.name, one]),
);

export function isSymfonyOnly(definition: Definition): boolean {
  return SYMFONY_ONLY_CONSTRAINTS.get(definition.name) === definition;
}

const WRITE_YOUR_OWN = 'Write it with defineConstraint and pass it in `constraints`.';

/** What to do in place of a Symfony constraint that this package lacks. */
export const MISSING_CONSTRAINTS: Readonly<Record<string, string>> = {
  Cascade: 'Put Valid on each nested property.',
  Traverse: 'Put Valid on the property that holds the list.',
  GroupSequence: 'Use the key group_sequence.',
  GroupSequenceProvider: 'Use the key group_sequence_provider.',
  EnableAutoMapping: "Write out the rules that Symfony derives from Doctrine's columns, such as NotNull and Length.",
  Charset: 'Remove it if it allows UTF-8, since every string is Unicode here. Otherwise use Regex.',
  Video: 'Use File with mimeTypes or extensions.',
  UserPassword: WRITE_YOUR_OWN,
  ExpressionSyntax: WRITE_YOUR_OWN,
  ExpressionLanguageSyntax: WRITE_YOUR_OWN,
  Twig: WRITE_YOUR_OWN,
  Xml: WRITE_YOUR_OWN,
  Yaml: WRITE_YOUR_OWN,
  // Names from Symfony 2.
  True: 'Use IsTrue.',
  False: 'Use IsFalse.',
  Null: 'Use IsNull.',
  Min: 'Use Range with min.',
  Max: 'Use Range with max.',
  MinLength: 'Use Length with min.',
  MaxLength: 'Use Length with max.',
};
