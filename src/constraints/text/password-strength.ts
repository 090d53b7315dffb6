import { defineBuiltIn } from '../../core/define';

const POOL_SIZES = { lower: 26, upper: 26, digit: 10, symbol: 33, control: 33, beyondAscii: 128 };

function classOf(byte: number): keyof typeof POOL_SIZES {
  if (byte > 0x7f) return 'beyondAscii';
  if (byte < 0x20 || byte === 0x7f) return 'control';
  const character = String.fromCharCode(byte);
  if (/[a-z]/.test(character)) return 'lower';
  if (/[A-Z]/.test(character)) return 'upper';
  return /\d/.test(character) ? 'digit' : 'symbol';
}

/**
 * Estimates entropy: a new byte is a pick from all the character classes in use, a repeated one from the bytes in use.
 */
function bitsOf(password: string): number {
  if (password === '') return 0;
  const bytes = new TextEncoder().encode(password);
  const distinct = [...new Set(bytes)];
  const pool = [...new Set(distinct.map(classOf))].reduce((sum, name) => sum + POOL_SIZES[name], 0);
  return distinct.length * Math.log2(pool) + (bytes.length - distinct.length) * Math.log2(distinct.length);
}

export const passwordStrength = /* @__PURE__ */ defineBuiltIn({
  name: 'passwordStrength',
  description: 'Requires a password that is hard to guess, going by its length and its variety of characters.',
  example: { passes: 'lilac-kettle-90-drift', fails: 'abc123' },
  appliesTo: 'string',
  options: {
    minScore: {
      type: 'int',
      oneOf: [1, 2, 3, 4],
      default: 2,
      description: 'The scores 1 to 4 stand for an estimated 60, 80, 100 and 120 bits.',
    },
  },
  defaultOption: 'minScore',
  messages: { PASSWORD_STRENGTH: 'Use a longer password with more varied characters.' },
  describe: ({ minScore }, { show }) => `A password with a strength of at least ${show(minScore)} out of 4.`,
  check: (password, { minScore }) =>
    bitsOf(password) >= 40 + 20 * minScore ? undefined : { code: 'PASSWORD_STRENGTH' },
});
