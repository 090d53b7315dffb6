import type { DateReading } from '../../core/meaning';
import { startOfDay, timeOfDayOf } from '../../values/time';
import { fromWallTime } from '../../values/time-zones';
import { isRealDay } from './calendar';
import { isTimeZone } from './time-zone-names';

/**
 * The parts of a parsed date. The defaults are a leap year and a long month, so that a missing part rules out no day.
 */
class DateParts {
  year = 2000;
  month = 1;
  day = 1;
  hour: number | undefined;
  minute = 0;
  second = 0;
  fraction = 0;
  /** 0 or 12, after `am` or `pm`. */
  halfDay: number | undefined;
  unixSeconds: number | undefined;
  zone: string | undefined;
}

/** One part of a format. `take` validates the text that the sticky `form` matched, and stores it in `parts`. */
interface Field {
  readonly form: RegExp;
  readonly take?: (text: string, parts: DateParts) => boolean;
}

type Step = Field | string;

export interface DateFormat {
  readonly steps: readonly Step[];
  /** The offset that the format spells out as literal text, as `\Z` does. */
  readonly fixedZone: string | undefined;
  /** The letters in the format that are not supported. */
  readonly unknown: readonly string[];
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const OFFSET = /^(?:Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)$/i;

function part(name: Exclude<keyof DateParts, 'zone'>, form: RegExp, read: (text: string) => number = Number): Field {
  return { form, take: (text, parts) => !Number.isNaN((parts[name] = read(text))) };
}

function hour(min: number, max: number): Field {
  return part('hour', /\d\d?/y, (text) => (Number(text) >= min && Number(text) <= max ? Number(text) : NaN));
}

/** The letters of PHP's `DateTime::createFromFormat`. As there, a day, month or hour may lack its leading zero. */
function fieldOf(letter: string): Field | undefined {
  switch (letter) {
    case 'Y':
      return part('year', /\d{4}/y);
    case 'y':
      return part('year', /\d\d/y, (text) => Number(text) + (Number(text) < 70 ? 2000 : 1900));
    case 'm':
    case 'n':
      return part('month', /\d\d?/y);
    case 'F':
    case 'M':
      return part(
        'month',
        /jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember|t)?|oct(?:ober)?|(?:nov|dec)(?:ember)?/iy,
        (name) => MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1,
      );
    case 'd':
    case 'j':
      return part('day', /\d\d?/y);
    case 'D':
    case 'l':
      return { form: /(?:mon|fri|sun)(?:day)?|tue(?:sday)?|wed(?:nesday)?|thu(?:rsday)?|sat(?:urday)?/iy };
    case 'H':
    case 'G':
      return hour(0, 23);
    case 'h':
    case 'g':
      return hour(1, 12);
    case 'A':
    case 'a':
      return part('halfDay', /[ap]m/iy, (text) => (/p/i.test(text) ? 12 : 0));
    case 'i':
    case 's':
      return part(letter === 'i' ? 'minute' : 'second', /[0-5]\d/y);
    case 'v':
    case 'u':
      return part('fraction', letter === 'v' ? /\d{1,3}/y : /\d{1,6}/y, (text) => Number(`0.${text}`));
    case 'U':
      return part('unixSeconds', /-?\d{1,18}/y);
    case 'e':
    case 'O':
    case 'P':
    case 'p':
      return {
        form: /[+-]\d\d(?::?\d\d)?|[a-z][\w/+-]{0,63}/iy,
        take: (zone, parts) => OFFSET.test((parts.zone = zone)) || isTimeZone(zone),
      };
    case '+':
      return { form: /.*/sy };
    default:
      return undefined;
  }
}

/**
 * Each letter's text for Wednesday, 31 July 2030, 14:30:15 UTC, a date in which no part can be mistaken for another.
 */
// prettier-ignore
const EXAMPLE: Readonly<Record<string, string>> = {
  Y: '2030', y: '30', m: '07', n: '7', F: 'July', M: 'Jul', d: '31', j: '31', D: 'Wed', l: 'Wednesday',
  H: '14', G: '14', h: '02', g: '2', A: 'PM', a: 'pm', i: '30', s: '15', v: '000', u: '000000',
  U: '1911738615', e: 'UTC', O: '+0000', P: '+00:00', p: 'Z', '+': '', '!': '', '|': '',
};

/** A date in this format, for messages: the format's own letters mean nothing to the person at a form. */
export function exampleOfFormat(format: string): string {
  return format.replace(/(\\?)(.)/gs, (_all, escape, character: string) =>
    escape ? character : (EXAMPLE[character] ?? character),
  );
}

function fixedZoneOf(steps: readonly Step[]): string | undefined {
  const literals = steps.map((step) => (typeof step === 'string' ? step : '\0')).join('');
  const [offset = ''] = /[+-]\d\d:?\d\d(?!\d)/.exec(literals) ?? [];
  if (OFFSET.test(offset)) return offset;
  return /\b(?:Z|UTC|GMT)\b/i.test(literals) ? 'Z' : undefined;
}

export function parseDateFormat(format: string): DateFormat {
  const steps: Step[] = [];
  const unknown: string[] = [];
  for (const [, escape, character = ''] of format.matchAll(/(\\?)(.)/gs)) {
    const field = escape ? undefined : fieldOf(character);
    if (escape || field) steps.push(field ?? character);
    else if (/[a-z#?*\\]/i.test(character)) unknown.push(character);
    // In PHP, ! and | reset the parts that the format lacks. They match no text.
    else if (character !== '!' && character !== '|') steps.push(character);
  }
  return { steps, fixedZone: fixedZoneOf(steps), unknown };
}

/** Undefined unless the text is a real date in this format. */
export function partsOfDate(text: string, { steps }: DateFormat): DateParts | undefined {
  const parts = new DateParts();
  let position = 0;
  for (const step of steps) {
    if (typeof step === 'string') {
      if (text[position++] !== step) return undefined;
      continue;
    }
    step.form.lastIndex = position;
    const matched = step.form.exec(text)?.[0];
    if (matched === undefined || step.take?.(matched, parts) === false) return undefined;
    position += matched.length;
  }
  return position === text.length && isRealDay(parts.year, parts.month, parts.day) ? parts : undefined;
}

export function readDate(text: string, format: DateFormat): DateReading {
  const parts = partsOfDate(text, format);
  if (!parts) return { time: NaN, isWholeDay: false };
  const {
    year,
    month,
    day,
    hour: written = 0,
    halfDay,
    minute,
    second,
    fraction,
    unixSeconds,
    zone = format.fixedZone,
  } = parts;
  if (unixSeconds !== undefined) return { time: (unixSeconds + fraction) * 1000, isWholeDay: false };
  const hours = halfDay === undefined ? written : (written % 12) + halfDay;
  const wallTime =
    new Date(0).setUTCFullYear(year, month - 1, day) + ((hours * 60 + minute) * 60 + second + fraction) * 1000;
  if (parts.hour === undefined && wallTime === startOfDay(wallTime)) return { time: wallTime, isWholeDay: true };
  if (zone === undefined) return { time: wallTime, isWholeDay: false, isLocal: true };
  return {
    time: OFFSET.test(zone) ? wallTime + timeOfDayOf(`00:00${zone}`) : fromWallTime(wallTime, zone),
    isWholeDay: false,
  };
}
