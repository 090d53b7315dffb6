import type { Failure } from '../../core/check';
import { defineBuiltIn, type Constraint } from '../../core/define';
import type { ResolvedOptions } from '../../core/definition';
import type { Fault } from '../../core/problem';
import { dimensionsOf, type Dimensions } from './dimensions';
import {
  describeFileRules,
  FILE_MESSAGES,
  FILE_OPTIONS,
  fileCodes,
  inspectFile,
  prepareFileRules,
  verifyFileRules,
} from './file-rules';
import { coversType, FILE_TYPES, SNIFFED_BYTES } from './file-types';

/** A JPEG's size comes after its metadata, which may hold a thumbnail and a colour profile. */
const HEADER_BYTES = 1_048_576;

const DIMENSION_OPTIONS = {
  minWidth: { type: 'int', min: 1, description: 'The least width in pixels.' },
  maxWidth: { type: 'int', min: 1, description: 'The greatest width in pixels.' },
  minHeight: { type: 'int', min: 1, description: 'The least height in pixels.' },
  maxHeight: { type: 'int', min: 1, description: 'The greatest height in pixels.' },
  minPixels: { type: 'int', min: 1, description: 'The least width times height.' },
  maxPixels: { type: 'int', min: 1, description: 'The greatest width times height.' },
  minRatio: { type: 'number', min: 0, description: 'The least width divided by height, to two decimals.' },
  maxRatio: { type: 'number', min: 0, description: 'The greatest width divided by height, to two decimals.' },
} as const;

type DimensionLimits = ResolvedOptions<typeof DIMENSION_OPTIONS>;

const MEASURES = [
  { name: 'Width', under: 'TOO_NARROW', over: 'TOO_WIDE', unit: 'pixels wide' },
  { name: 'Height', under: 'NOT_TALL_ENOUGH', over: 'TOO_TALL', unit: 'pixels tall' },
  { name: 'Pixels', under: 'TOO_FEW_PIXELS', over: 'TOO_MANY_PIXELS', unit: 'pixels in all' },
  { name: 'Ratio', under: 'RATIO_TOO_LOW', over: 'RATIO_TOO_HIGH', unit: 'times as wide as tall' },
] as const;

interface Limit {
  readonly measure: (typeof MEASURES)[number]['name'];
  readonly end: 'min' | 'max';
  readonly limit: number;
  readonly code: string;
  readonly unit: string;
}

function limitsIn(options: DimensionLimits): Limit[] {
  return MEASURES.flatMap(({ name, under, over, unit }) =>
    (['min', 'max'] as const).flatMap((end) => {
      const limit = options[`${end}${name}`];
      return limit === undefined ? [] : [{ measure: name, end, limit, code: end === 'min' ? under : over, unit }];
    }),
  );
}

function judgeDimensions([width, height]: Dimensions, limits: readonly Limit[]): Failure[] {
  const sizes = { Width: width, Height: height, Pixels: width * height, Ratio: width / height };
  return limits.flatMap(({ measure, end, limit, code }) => {
    // Rounds to two decimals, so that the limits 1.78 and 16 / 9 both accept 1920 by 1080.
    const excess = Math.round(sizes[measure] * 100) - Math.round(limit * 100);
    return (end === 'min' ? excess < 0 : excess > 0) ? [{ code, params: { [end + measure]: limit } }] : [];
  });
}

function verifyDimensions(options: DimensionLimits): Fault | undefined {
  const name = MEASURES.find(({ name }) => Number(options[`min${name}`]) > Number(options[`max${name}`]))?.name;
  return name && { cause: `"min${name}" is above "max${name}", so nothing can pass.`, mend: 'Swap them.' };
}

function defineImage(): Constraint<typeof FILE_OPTIONS & typeof DIMENSION_OPTIONS> {
  const imageTypes = FILE_TYPES.filter(({ mime }) => mime.startsWith('image/'));
  return defineBuiltIn({
    name: 'image',
    description: 'Requires an uploaded image, and limits its dimensions as well as what `file` does.',
    example: { type: 'Upload', options: { maxWidth: 100 }, passes: 'photo.png', fails: 'notes.txt' },
    appliesTo: 'object',
    onObjects: false,
    options: { ...FILE_OPTIONS, ...DIMENSION_OPTIONS },
    messages: {
      ...FILE_MESSAGES,
      INVALID_IMAGE: 'Choose an image, such as a JPEG or a PNG.',
      TOO_NARROW: 'Choose an image at least {minWidth, plural, one {# pixel} other {# pixels}} wide.',
      TOO_WIDE: 'Choose an image at most {maxWidth, plural, one {# pixel} other {# pixels}} wide.',
      NOT_TALL_ENOUGH: 'Choose an image at least {minHeight, plural, one {# pixel} other {# pixels}} tall.',
      TOO_TALL: 'Choose an image at most {maxHeight, plural, one {# pixel} other {# pixels}} tall.',
      TOO_FEW_PIXELS: 'Choose an image of at least {minPixels, plural, one {# pixel} other {# pixels}}.',
      TOO_MANY_PIXELS: 'Choose an image of at most {maxPixels, plural, one {# pixel} other {# pixels}}.',
      RATIO_TOO_LOW: 'Choose an image with a width-to-height ratio of at least {minRatio}.',
      RATIO_TOO_HIGH: 'Choose an image with a width-to-height ratio of at most {maxRatio}.',
    },
    codes: (options) => [...fileCodes(options), 'INVALID_IMAGE', ...limitsIn(options).map(({ code }) => code)],
    describe(options, { show }) {
      const sizes = limitsIn(options).map(
        ({ end, limit, unit }) => `at ${end === 'min' ? 'least' : 'most'} ${show(limit)} ${unit}`,
      );
      return `${['An image', ...describeFileRules(options), ...sizes].join(', ')}.`;
    },
    verify: (options) => verifyFileRules(options, imageTypes) ?? verifyDimensions(options),
    jsonSchema: () => ({ 'x-schema-org': 'https://schema.org/ImageObject' }),
    prepare: (options) => ({ rules: prepareFileRules(options), limits: limitsIn(options) }),
    async check(value, { rules, limits }, { signal }) {
      const result = await inspectFile(value, rules, limits.length > 0 ? HEADER_BYTES : SNIFFED_BYTES, signal);
      if ('code' in result) return result;
      const type = result.types.find((one) => (rules.mimeTypes ?? ['image/*']).some((mime) => coversType(mime, one)));
      if (!type) return { code: 'INVALID_IMAGE' };
      if (limits.length === 0) return undefined;
      const dimensions = dimensionsOf(result.head, type.mime);
      return dimensions ? judgeDimensions(dimensions, limits) : { code: 'INVALID_IMAGE' };
    },
  });
}

export const image = /* @__PURE__ */ defineImage();
