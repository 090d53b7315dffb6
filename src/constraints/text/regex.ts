import { fixedFailure } from '../../core/check';
import { defineBuiltIn } from '../../core/define';

function compiles(pattern: string, flags: string): boolean {
  try {
    new RegExp(pattern, flags);
    return true;
  } catch {
    return false;
  }
}

/** JSON Schema reads a pattern with the `u` flag, which changes whatever can match half of a surrogate pair. */
function meansTheSameInUnicode(pattern: string): boolean {
  if (/[^ -~]|\\[BDPSWpu]|\(\?<?!/.test(pattern) || !compiles(pattern, 'u')) return false;
  return !/[.[]/.test(pattern.replace(/\\./g, '_').replace(/\[(?!\^)[^\]]*\]/g, '_'));
}

const NO_MATCH = /* @__PURE__ */ fixedFailure('REGEX_FAILED');

export const regex = /* @__PURE__ */ defineBuiltIn({
  name: 'regex',
  description: 'Requires text to match a regular expression, or not to.',
  example: { options: { pattern: '^[A-Z]+$' }, passes: 'AB', fails: 'ab' },
  appliesTo: 'string',
  options: {
    pattern: { type: 'pattern', required: true, description: 'A JavaScript pattern, without slashes.' },
    flags: { type: 'string', default: '', fixed: true, description: 'Any of `i`, `m`, `s`, and `u` or `v`.' },
    match: { type: 'boolean', default: true, description: 'If false, text that matches is refused.' },
    allowEmpty: { type: 'boolean', default: false, description: 'Accepts the empty string.' },
  },
  defaultOption: 'pattern',
  messages: { REGEX_FAILED: 'Use the required format.' },
  describe: ({ pattern, flags, match }) => `Must ${match === false ? 'not ' : ''}match /${pattern}/${flags}.`,
  verify: ({ flags }) =>
    /[gy]/.test(flags)
      ? { cause: 'The flags g and y make a pattern remember its last match.', mend: 'Remove them.' }
      : undefined,
  jsonSchema({ pattern, flags, match, allowEmpty }) {
    if (flags !== 'u' && (flags !== '' || !meansTheSameInUnicode(pattern))) return undefined;
    const schema = match ? { pattern } : { not: { type: 'string', pattern } };
    return allowEmpty ? { anyOf: [{ const: '' }, schema] } : schema;
  },
  prepare: ({ pattern, flags, match, allowEmpty }) => ({ compiled: new RegExp(pattern, flags), match, allowEmpty }),
  passesIfMatching: ({ compiled, match }: { compiled: RegExp; match: boolean }) => (match ? compiled : undefined),
  decidedBy: ({ compiled, match, allowEmpty }: { compiled: RegExp; match: boolean; allowEmpty: boolean }) =>
    allowEmpty ? undefined : { pattern: compiled, refuses: !match },
  check: (text, { compiled, match, allowEmpty }) =>
    compiled.test(text) === match || (allowEmpty && text === '') ? undefined : NO_MATCH,
});
