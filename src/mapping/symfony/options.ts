import { isBuiltIn } from '../../constraints/catalogue';
import type { Definition } from '../../core/definition';
import type { OptionType } from '../../core/option';
import { ownEntry } from '../../core/value-type';
import type { RuleDraft } from '../read-context';

/** How to treat an option of Symfony's that our constraint lacks. */
interface SymfonyOption {
  /** Set if the option cannot affect which values are valid. */
  readonly ignored?: true;
  /** The values that match this package's behaviour, and so can be dropped. Strings are in lower case. */
  readonly harmless?: readonly (string | number | boolean)[];
  /** What to do about any other value. */
  readonly fix?: string;
}

type SymfonyOptions = Readonly<Record<string, SymfonyOption>>;

const DEFAULT_FIX = 'Remove it, or use a constraint of your own.';
const NO_DNS = 'Remove it, or look the name up in a deferred callback.';

function ignored(...names: string[]): SymfonyOptions {
  return Object.fromEntries(names.map((name) => [name, { ignored: true }]));
}

const FILE: SymfonyOptions = {
  // These messages are for failures of PHP's own upload handling and of files on disk.
  ...ignored('uploadIniSizeErrorMessage', 'uploadFormSizeErrorMessage', 'uploadPartialErrorMessage'),
  ...ignored('uploadNoFileErrorMessage', 'uploadNoTmpDirErrorMessage', 'uploadCantWriteErrorMessage'),
  ...ignored('uploadExtensionErrorMessage', 'uploadErrorMessage', 'notFoundMessage', 'notReadableMessage'),
  ...ignored('binaryFormat', 'filenameTooLongMessage', 'filenameCountUnit', 'filenameCharsetMessage'),
  filenameMaxLength: { fix: "Remove it, and check the name's length in a callback." },
  filenameCharset: { harmless: ['utf-8', 'utf8'] },
};

const SYMFONY_OPTIONS: Readonly<Record<string, SymfonyOptions>> = {
  atLeastOneOf: ignored('includeInternalMessages', 'messageCollection'),
  bic: { mode: { harmless: ['strict'], fix: 'Remove it, and send the BIC in upper case.' } },
  choice: { strict: { harmless: [true], fix: "Remove it, and write the choices in the field's own type." } },
  email: {
    strict: { harmless: [false] },
    checkMX: { harmless: [false], fix: NO_DNS },
    checkHost: { harmless: [false], fix: NO_DNS },
  },
  file: FILE,
  image: {
    ...FILE,
    ...ignored('allowSquareMessage', 'allowLandscapeMessage', 'allowPortraitMessage', 'corruptedMessage'),
    allowSquare: { harmless: [true], fix: 'Remove it, and set minRatio above 1 or maxRatio below 1.' },
    allowLandscape: { harmless: [true] },
    allowPortrait: { harmless: [true] },
    detectCorrupted: {
      harmless: [false],
      fix: "Only an image's header is read. Remove it, and decode the image where you store it.",
    },
  },
  length: {
    ...ignored('charsetMessage'),
    charset: {
      harmless: ['utf-8', 'utf8'],
      fix: 'Remove it, since every string is Unicode here. To count bytes, set countUnit.',
    },
    allowEmptyString: { harmless: [false], fix: 'Remove it, and put Blank and this rule into AtLeastOneOf.' },
  },
  noSuspiciousCharacters: { checks: {}, restrictionLevel: {}, locales: {} },
  notCompromisedPassword: { skipOnError: { harmless: [false], fix: 'Give true or false.' } },
  regex: ignored('htmlPattern'),
  timezone: {
    // 2047 is PHP's DateTimeZone::ALL.
    zone: { harmless: [2047], fix: 'Remove it, and limit the region with Regex.' },
    countryCode: { fix: "Remove it, and list the country's zones in Choice." },
    intlCompatible: { harmless: [false] },
  },
  ulid: { format: { harmless: ['base32'], fix: 'Use Uuid for the format rfc4122, and Regex for base58.' } },
  unique: {
    ...ignored('stopOnFirstError'),
    errorPath: { fix: 'Remove it. The violation is then reported at the list.' },
  },
  url: { ...ignored('dnsMessage'), checkDNS: { harmless: [false], fix: NO_DNS } },
  valid: { ...ignored('deep'), traverse: { harmless: [true] } },
  wordCount: ignored('locale'),
};

function symfonyOptions(definition: Definition): [string, SymfonyOption][] {
  if (!isBuiltIn(definition)) return [];
  const all = { normalizer: {}, ...ownEntry(SYMFONY_OPTIONS, definition.name) };
  return Object.entries<SymfonyOption>(all).filter(([name]) => !Object.hasOwn(definition.options, name));
}

export function symfonyOptionsOf(definition: Definition): string[] {
  return symfonyOptions(definition).map(([name]) => name);
}

/** The type that XML text takes in one of these options. */
export function typeOfSymfonyOption({ name }: Definition, option: string): OptionType | undefined {
  const [sample] = ownEntry(ownEntry(SYMFONY_OPTIONS, name), option)?.harmless ?? [];
  return typeof sample === 'boolean' ? 'boolean' : typeof sample === 'number' ? 'int' : undefined;
}

/** Removes the options that only Symfony has, and refuses those whose value would change what is valid. */
export function dropOrRefuseSymfonyOptions(draft: RuleDraft): void {
  for (const [name, { ignored: isIgnored, harmless = [], fix = DEFAULT_FIX }] of symfonyOptions(draft.definition)) {
    const value = draft.take(name);
    const spelt = typeof value === 'string' ? value.toLowerCase() : value;
    if (value === undefined || isIgnored || harmless.some((one) => one === spelt)) continue;
    draft.refuse(name, {
      cause: `Symfony's option "${name}" of ${draft.definition.name} is not supported.`,
      mend: fix,
    });
  }
}
