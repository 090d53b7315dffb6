import namedColors from 'color-name';
import { colorFunctionFormat } from './css-color-function';
import { defineFormat } from './define-format';
import { emptyListFault } from './verify-options';
import { eitherOf } from './wording';

const NOT_ASCII_TEXT = /[^ -~\t\r\n]/;
const BASIC = /^(?:aqua|black|blue|fuchsia|gray|green|lime|maroon|navy|olive|purple|red|silver|teal|white|yellow)$/;
/** CSS Color 4, section 6.2. */
const SYSTEM =
  /^(?:(?:accentcolor|canvas|field|highlight|mark|selecteditem)(?:text)?|(?:active|button|gray|link|visited)text|button(?:border|face))$/;

/** The test for each format. It gets the text in lower case. */
const FORMATS = {
  hex_long: (color): boolean => /^#[\da-f]{6}$/.test(color),
  hex_long_with_alpha: (color): boolean => /^#[\da-f]{8}$/.test(color),
  hex_short: (color): boolean => /^#[\da-f]{3}$/.test(color),
  hex_short_with_alpha: (color): boolean => /^#[\da-f]{4}$/.test(color),
  basic_named_colors: (color): boolean => BASIC.test(color),
  extended_named_colors: (color): boolean => Object.hasOwn(namedColors, color),
  system_colors: (color): boolean => SYSTEM.test(color),
  keywords: (color): boolean => color === 'transparent' || color === 'currentcolor',
  rgb: (color): boolean => colorFunctionFormat(color) === 'rgb',
  rgba: (color): boolean => colorFunctionFormat(color) === 'rgba',
  hsl: (color): boolean => colorFunctionFormat(color) === 'hsl',
  hsla: (color): boolean => colorFunctionFormat(color) === 'hsla',
  hwb: (color): boolean => colorFunctionFormat(color) === 'hwb',
  lab: (color): boolean => colorFunctionFormat(color) === 'lab',
  lch: (color): boolean => colorFunctionFormat(color) === 'lch',
  oklab: (color): boolean => colorFunctionFormat(color) === 'oklab',
  oklch: (color): boolean => colorFunctionFormat(color) === 'oklch',
  color: (color): boolean => colorFunctionFormat(color) === 'color',
} satisfies Record<string, (color: string) => boolean>;

const FORMAT_NAMES = Object.keys(FORMATS) as (keyof typeof FORMATS)[];

export const cssColor = defineFormat({
  name: 'cssColor',
  description: 'A CSS colour.',
  example: { passes: '#0af', fails: '#0afg' },
  options: {
    formats: {
      type: 'string',
      list: true,
      oneOf: FORMAT_NAMES,
      fixed: true,
      description: 'The notations to take. Without it: all.',
    },
  },
  defaultOption: 'formats',
  message: 'Enter a valid CSS colour.',
  describe: ({ formats }) => (formats ? `A CSS colour (${eitherOf(formats).replaceAll('_', ' ')}).` : 'A CSS colour.'),
  verify: ({ formats }) => emptyListFault('formats', formats),
  accepts(text, { formats = FORMAT_NAMES }) {
    // The Kelvin sign would otherwise become the k of "black".
    if (NOT_ASCII_TEXT.test(text)) return false;
    const color = text.toLowerCase();
    return formats.some((format) => FORMATS[format](color));
  },
});
