import { defineBuiltIn } from '../../core/define';
import { hasVisibleCharacter } from '../format/invisible-characters';

function isBlank(value: unknown, trim: boolean): boolean {
  if (typeof value === 'string') return trim ? !hasVisibleCharacter(value) : value === '';
  return value === false || (Array.isArray(value) && value.length === 0);
}

export const notBlank = /* @__PURE__ */ defineBuiltIn({
  name: 'notBlank',
  description: 'Refuses null, an absent value, an empty or white-space string, an empty list and false.',
  example: { passes: 'a', fails: '' },
  checksNull: true,
  options: {
    allowNull: { type: 'boolean', default: false, description: 'Accepts null and an absent value.' },
    allowAbsent: { type: 'boolean', default: false, description: 'Accepts an absent value, as in a partial update.' },
    trim: {
      type: 'boolean',
      default: true,
      description: 'Counts white space and invisible text as blank.',
    },
  },
  messages: { IS_BLANK: 'Fill in this field.' },
  describe: ({ allowNull, allowAbsent }) =>
    allowNull === true || allowAbsent === true ? 'Not blank, if given.' : 'Required, and not blank.',
  jsonSchema: ({ allowNull, trim }) => ({
    not: { enum: allowNull ? ['', false, []] : ['', false, [], null] },
    ...(trim && { pattern: '\\S' }),
  }),
  check(value, { allowNull, allowAbsent, trim }) {
    const blank = value === undefined ? !allowNull && !allowAbsent : value === null ? !allowNull : isBlank(value, trim);
    return blank ? { code: 'IS_BLANK' } : undefined;
  },
});
