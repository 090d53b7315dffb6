import { defineFormat } from './define-format';
import { CODES } from './sort-keys';
import { emptyListFault } from './verify-options';
import { eitherOf } from './wording';

const VERSIONS = [1, 2, 3, 4, 5, 6, 7, 8] as const;

/** Repeats the character class, because V8 matches that twice as fast as a quantifier such as `{8}`. */
function hex(digits: number): string {
  return '[0-9a-fA-F]'.repeat(digits);
}

function canonicalForm(versions: readonly number[] = VERSIONS): RegExp {
  return new RegExp(`^${hex(8)}-${hex(4)}-[${versions.join('')}]${hex(3)}-[89abAB]${hex(3)}-${hex(12)}$`);
}

function looseForm(versions: readonly number[] | undefined): RegExp {
  const version = versions ? `[${versions.join('')}]` : hex(1);
  const digits = `(?:${hex(4)}-?){3}${version}${hex(3)}(?:-?${hex(4)}){4}`;
  return new RegExp(`^(?:${digits}|\\{${digits}\\}|\\[${digits}\\])$`);
}

export const uuid = defineFormat({
  name: 'uuid',
  description: 'A UUID.',
  example: { passes: '9b2f6c1e-4d3a-4f8b-a1c7-2e5d8f0b6a34', fails: '9b2f6c1e' },
  options: {
    versions: {
      type: 'int',
      list: true,
      oneOf: VERSIONS,
      fixed: true,
      description: 'The versions to take. Without it: 1 to 8, or any digit if not `strict`.',
    },
    strict: {
      type: 'boolean',
      default: true,
      fixed: true,
      description:
        'Takes only the layout and variant of RFC 9562. If false, braces or brackets may surround it, and hyphens may follow any four digits.',
    },
  },
  message: 'Enter a valid UUID.',
  variants: { version: 'Enter a UUID of version {versions}.' },
  schemaOrg: 'identifier',
  describe: ({ versions }) => (versions ? `A UUID of version ${eitherOf(versions)}.` : 'A UUID.'),
  verify: ({ versions }) => emptyListFault('versions', versions),
  notation: () => CODES,
  keywords: ({ strict }) => (strict ? { format: 'uuid' } : { pattern: '^[{\\[]?[0-9a-fA-F-]{32,39}[}\\]]?$' }),
  prepare: ({ strict, versions }) => ({ form: strict ? canonicalForm(versions) : looseForm(versions), versions }),
  accepts: (text, { form }) => form.test(text),
  pattern: ({ form }) => form,
  explain: (_text, { versions }) => versions && { variant: 'version', params: { versions } },
});
