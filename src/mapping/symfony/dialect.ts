import { isBuiltIn } from '../../constraints/catalogue';
import { isPlainObject, ownEntry } from '../../core/value-type';
import type { ReadContext, RuleDraft } from '../read-context';
import { translateCallback, translateChoiceCallback } from './callbacks';
import { caseMessagesOf, takeCaseMessages } from './case-messages';
import { isSymfonyOnly, uniqueEntity } from './constraints';
import { translateExpression } from './expression';
import { messageOptionsOf, refuseUnknownMessages, translateMessages } from './messages';
import { dropOrRefuseSymfonyOptions, symfonyOptionsOf } from './options';
import { translatePattern, UntranslatablePattern } from './pattern';
import type { Replacement } from './replacement';
import { translateType } from './type';
import { translateUniqueEntity } from './unique-entity';
import { translateFile, translateImage } from './uploads';

type ByConstraint<T> = Readonly<Record<string, T>>;

/** Symfony's defaults, where ours differ. Any other constraint that has `allowEmpty` gets true for it. */
const DEFAULTS: ByConstraint<Readonly<Record<string, unknown>>> = {
  notBlank: { trim: false },
  ip: { version: '4' },
  url: { requireTld: false },
  dateTime: { format: 'Y-m-d H:i:s' },
  file: { allowEmpty: false },
  image: { allowEmpty: false },
};

function translateRegex(draft: RuleDraft): void {
  const written = draft.options.get('pattern');
  if (typeof written !== 'string') return;
  if (draft.take('flags') !== undefined)
    draft.refuse('flags', { cause: 'A delimited pattern has no "flags".', mend: 'Put them after the delimiter.' });
  try {
    const { pattern, flags } = translatePattern(written);
    draft.options.set('pattern', pattern);
    if (flags !== '') draft.options.set('flags', flags);
  } catch (error) {
    if (!(error instanceof UntranslatablePattern)) throw error;
    draft.refuse('pattern', { cause: `The pattern ${written} ${error.message}.`, mend: error.mend });
  }
}

/** Rewrites the options whose meaning differs. A translation removes each Symfony option that it has dealt with. */
const TRANSLATIONS: ByConstraint<(draft: RuleDraft, context: ReadContext) => Replacement | void> = {
  regex: translateRegex,
  callback: translateCallback,
  type: translateType,
  file: translateFile,
  image: translateImage,
  when: translateExpression,
  expression(draft, context) {
    translateExpression(draft, context);
    const negate = draft.options.get('negate');
    if (typeof negate === 'boolean') draft.options.set('negate', !negate);
  },
  choice(draft, context) {
    translateChoiceCallback(draft, context);
    // The keys of a PHP array are only labels.
    const choices = draft.options.get('choices');
    if (isPlainObject(choices)) draft.options.set('choices', Object.values(choices));
  },
  notBlank({ options }) {
    if (options.get('normalizer') !== 'trim') return;
    options.delete('normalizer');
    options.set('trim', true);
  },
  length({ options }) {
    // Without a minimum, the empty string passes either way.
    if (!options.get('min')) options.delete('allowEmptyString');
  },
  email({ options }) {
    if (options.get('strict') !== true) return;
    options.delete('strict');
    options.set('mode', options.get('mode') ?? 'strict');
  },
  notCompromisedPassword({ options }) {
    const skips = options.get('skipOnError');
    if (typeof skips !== 'boolean') return;
    options.delete('skipOnError');
    options.set('onError', skips ? 'accept' : 'fail');
  },
};

function fillDefaults({ definition, options }: RuleDraft): void {
  const defaults = {
    ...('allowEmpty' in definition.options && { allowEmpty: true }),
    ...ownEntry(DEFAULTS, definition.name),
  };
  const refs = options.get('refs');
  for (const [option, value] of Object.entries(defaults))
    if (!(isPlainObject(refs) && option in refs)) options.set(option, options.get(option) ?? value);
}

/**
 * Rewrites a rule's options so that they mean here what they mean in Symfony. Returns a replacement if options
 * alone cannot say it.
 */
export function applyDialect(draft: RuleDraft, context: ReadContext): Replacement | undefined {
  const { definition } = draft;
  if (!isBuiltIn(definition)) {
    translateMessages(draft);
    refuseUnknownMessages(draft);
    if (definition === uniqueEntity) return translateUniqueEntity(draft, context);
    return isSymfonyOnly(definition) ? (): [] => [] : undefined;
  }
  const translated = ownEntry(TRANSLATIONS, definition.name)?.(draft, context) as Replacement | undefined;
  dropOrRefuseSymfonyOptions(draft);
  fillDefaults(draft);
  const split = takeCaseMessages(draft);
  translateMessages(draft);
  refuseUnknownMessages(draft);
  return translated ?? split;
}

/** Without the dialect, refuses the spellings that only Symfony has, since they would be misread. */
export function refuseDialect(draft: RuleDraft): void {
  const refuse = (option: string, what: string, instead: string): void =>
    draft.refuse(option, {
      cause: `${what} is Symfony's spelling.`,
      mend: `Load the file with dialect: 'symfony', or ${instead}.`,
    });
  for (const option of Object.keys(messageOptionsOf(draft)))
    if (option !== 'message' && draft.take(option) !== undefined)
      refuse(option, `"${option}"`, 'give "message" by code');
  for (const option of [...symfonyOptionsOf(draft.definition), ...caseMessagesOf(draft.definition)])
    if (draft.take(option) !== undefined) refuse(option, `"${option}"`, 'remove it');
  const [pattern, message] = [draft.options.get('pattern'), draft.options.get('message')];
  if (
    isBuiltIn(draft.definition) &&
    typeof pattern === 'string' &&
    /^([/#~])(?:\^.*|.*[^\\]\$)\1[a-zA-Z]*$/.test(pattern)
  )
    refuse('pattern', `The delimited pattern ${pattern}`, 'leave out the delimiters');
  const placeholder = typeof message === 'string' ? /\{\{ \w+ \}\}/.exec(message) : null;
  if (placeholder) refuse('message', placeholder[0], "write an option's name in single braces");
}
