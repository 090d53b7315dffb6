import isEmail from 'validator/lib/isEmail.js';
import isIP from 'validator/lib/isIP.js';
import isISO8601 from 'validator/lib/isISO8601.js';
import isRFC3339 from 'validator/lib/isRFC3339.js';
import isURL from 'validator/lib/isURL.js';
import isUUID from 'validator/lib/isUUID.js';
import { base64 } from '../../constraints/format/base64';
import { isLeapYear, isRealDay } from '../../constraints/format/calendar';
import { date } from '../../constraints/format/date';
import { dateTime } from '../../constraints/format/date-time';
import { defineFormat } from '../../constraints/format/define-format';
import { email } from '../../constraints/format/email';
import { LONGEST_EMAIL } from '../../constraints/format/email-syntax';
import { ip } from '../../constraints/format/ip';
import { url } from '../../constraints/format/url';
import { uuid } from '../../constraints/format/uuid';
import type { Failure } from '../../core/check';
import type { AnyConstraint } from '../../core/define';
import type { JsonSchema, Rule } from '../../core/definition';

interface Reading extends Pick<Failure, 'variant' | 'params'> {
  readonly description: string;
  readonly accepts: (text: string) => boolean;
  readonly keywords: JsonSchema;
}

/**
 * A built-in format's name, code and translations, with a check that accepts what graphql-constraint-directive does.
 */
function reread({ definition }: AnyConstraint, { description, accepts, keywords, ...failure }: Reading): Rule {
  const { name, messages, appliesTo } = definition;
  const [code = ''] = Object.keys(messages);
  return defineFormat({
    name,
    description,
    message: messages[failure.variant ? `${code}:${failure.variant}` : code] ?? '',
    takesDates: appliesTo !== 'string',
    keywords: () => keywords,
    accepts,
    explain: () => failure,
  })();
}

/** validator.js lets every month have 31 days, and its strict mode refuses real days too. */
function namesRealDay(text: string): boolean {
  const [, digits, month, day, ordinal] = /^[+-]?(\d{4})-?(?:(\d\d)-?(\d\d)|(\d{3}))(?!\d)/.exec(text) ?? [];
  if (digits === undefined) return true;
  // The calendar repeats after 400 years, and ISO 8601 has a year 0.
  const year = Number(digits) + 400;
  return ordinal === undefined ? isRealDay(year, Number(month), Number(day)) : ordinal !== '366' || isLeapYear(year);
}

/**
 * The formats of `@constraint`. validator.js is referenced only inside checks, so the CommonJS build loads it lazily.
 */
export function builtInFormats(): ReadonlyMap<string, Rule> {
  return new Map(
    Object.entries({
      byte: base64({ allowEmpty: true }),
      date: reread(date, {
        description: 'A date in any form of ISO 8601, with or without a time.',
        accepts: (text) => isISO8601(text) && namesRealDay(text),
        keywords: { pattern: '^[+-]?[0-9]{4}' },
      }),
      'date-time': reread(dateTime, {
        description: 'A date and time, as in RFC 3339, with T or a space between them.',
        accepts: (text) => isRFC3339(text) && namesRealDay(text),
        keywords: { pattern: '^[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt ][0-9]{2}:[0-9]{2}:[0-9]{2}' },
      }),
      email: reread(email, {
        description: 'An email address.',
        // isEmail throws on half of a surrogate pair.
        accepts: (text) => !/\p{Surrogate}/u.test(text) && isEmail(text),
        keywords: { maxLength: LONGEST_EMAIL, pattern: '@[^@]+\\.[^@]+$' },
      }),
      ipv4: ip({ version: '4' }),
      ipv6: reread(ip, {
        description: 'An IPv6 address, with or without a zone.',
        variant: 'v6',
        accepts: (text) => isIP(text, 6),
        keywords: { pattern: '^[0-9a-fA-F]*:[0-9a-fA-F:.]+(?:%.+)?$' },
      }),
      uri: reread(url, {
        description: 'A URL (http, https or ftp), whose protocol may be left out.',
        params: { protocols: ['http', 'https', 'ftp'] },
        accepts: (text) => isURL(text),
        keywords: { pattern: '^[^ <>]+$' },
      }),
      uuid: reread(uuid, {
        description: 'A UUID, the nil and the max UUID included.',
        accepts: (text) => isUUID(text),
        keywords: { format: 'uuid' },
      }),
    }),
  );
}
