import { defineFormat } from './define-format';

// validator.js's isMimeType refuses most parameters, as in `application/json; charset=utf-8`.
const LONGEST = 1000;

/** IANA's top-level types, or a private one, and a subtype as RFC 6838 names it. */
const TYPE =
  /^(?:application|audio|example|font|haptics|image|message|model|multipart|text|video|x-[\w.+-]{1,125})\/[a-z\d][\w!#$&^.+-]{0,126}/i;
/** RFC 9110, section 5.6.6. Browsers also leave commas unquoted, as in `video/webm;codecs=vp8,opus`. */
const PARAMETERS = /^(?:[ \t]*;[ \t]*[\w!#$%&'*+.^`|~-]+=(?:[\w!#$%&'*+.^`|~,-]+|"(?:[\t !#-[\]-~]|\\[\t -~])*"))*$/;

export const mimeType = defineFormat({
  name: 'mimeType',
  description: 'A media type, such as `image/png`. Its subtype is not looked up in a list.',
  example: { passes: 'image/png', fails: 'png' },
  options: {
    allowParameters: {
      type: 'boolean',
      default: true,
      fixed: true,
      description: 'Lets parameters follow, as in `text/html; charset=utf-8`.',
    },
  },
  message: 'Enter a media type such as image/png.',
  describe: ({ allowParameters }) => `A media type${allowParameters ? '' : ' without parameters'}, such as image/png.`,
  schemaOrg: 'encodingFormat',
  keywords: ({ allowParameters }) => ({
    maxLength: LONGEST,
    pattern: `^[A-Za-z0-9_.+-]+/[A-Za-z0-9_!#$&^.+-]+${allowParameters ? '(?:[ \\t]*;.+)?' : ''}$`,
  }),
  accepts(text, { allowParameters }) {
    const type = text.length <= LONGEST ? TYPE.exec(text)?.[0] : undefined;
    return type !== undefined && (type === text || (allowParameters && PARAMETERS.test(text.slice(type.length))));
  },
});
