import { defineBuiltInTransform } from '../../core/define-transform';
import { trimBlank } from './trim-blank';
import { oncePerLongText } from '../../values/long-text';
import { withMarksInOrder } from './canonical-order';

export const trim = /* @__PURE__ */ defineBuiltInTransform({
  name: 'trim',
  description: 'Removes white space, line breaks and invisible characters from both ends of a text.',
  example: { passes: ' Kim ', becomes: 'Kim' },
  appliesTo: 'string',
  describe: () => 'Trimmed.',
  transform: trimBlank,
});

export const lowercase = /* @__PURE__ */ defineBuiltInTransform({
  name: 'lowercase',
  description: 'Turns a text into lower case, the same way in every language.',
  example: { passes: 'Kim@Example.com', becomes: 'kim@example.com' },
  appliesTo: 'string',
  describe: () => 'Turned into lower case.',
  transform: (text) => text.toLowerCase(),
});

export const uppercase = /* @__PURE__ */ defineBuiltInTransform({
  name: 'uppercase',
  description: 'Turns a text into upper case, the same way in every language.',
  example: { passes: 'b-ab 12', becomes: 'B-AB 12' },
  appliesTo: 'string',
  describe: () => 'Turned into upper case.',
  transform: (text) => text.toUpperCase(),
});

/** NFKC and NFKD can make a text 18 times as long, so the aliases that share a text also share its result. */
const normalizer = (form: string): ((text: string) => string) =>
  oncePerLongText((text) => withMarksInOrder(text, form).normalize(form));

const NORMALIZERS = {
  NFC: /* @__PURE__ */ normalizer('NFC'),
  NFD: /* @__PURE__ */ normalizer('NFD'),
  NFKC: /* @__PURE__ */ normalizer('NFKC'),
  NFKD: /* @__PURE__ */ normalizer('NFKD'),
};

export const normalize = /* @__PURE__ */ defineBuiltInTransform({
  name: 'normalize',
  description: 'Brings a text into a Unicode normal form, so that texts that look alike are equal.',
  example: { options: { form: 'NFKC' }, passes: '４２', becomes: '42' },
  appliesTo: 'string',
  options: {
    form: {
      type: 'string',
      oneOf: ['NFC', 'NFD', 'NFKC', 'NFKD'],
      default: 'NFC',
      description: 'The forms with K also replace ligatures, full-width letters and their like.',
    },
  },
  defaultOption: 'form',
  describe: ({ form }) => `Normalized to ${form}.`,
  transform: (text, { form }) => NORMALIZERS[form](text),
});
