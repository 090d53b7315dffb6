import { isRealDay } from './calendar';
import { isTimeZone } from './time-zone-names';

interface Day {
  year: number;
  month: number;
  day: number;
}

/** One part of a format. `take` judges the text that the sticky `form` matched, and notes it if it is part of the day. */
interface Field {
  readonly form: RegExp;
  readonly take?: (text: string, day: Day) => boolean;
}

/** A field, or literal text. */
type Step = Field | string;

export interface DateFormat {
  readonly steps: readonly Step[];
  /** The letters that have no meaning here. */
  readonly unknown: readonly string[];
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const OFFSET = /^(?:Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)$/i;

function dayPart(part: keyof Day, form: RegExp, read: (text: string) => number = Number): Field {
  return {
    form,
    take(text, day): boolean {
      day[part] = read(text);
      return true;
    },
  };
}

function between(form: RegExp, min: number, max: number): Field {
  return { form, take: (text) => Number(text) >= min && Number(text) <= max };
}

/** The letters of PHP's `DateTime::createFromFormat`. As there, a day, month or hour may lack its leading zero. */
function fieldOf(letter: string): Field | undefined {
  switch (letter) {
    case 'Y':
      return dayPart('year', /\d{4}/y);
    case 'y':
      return dayPart('year', /\d\d/y, (text) => 2000 + Number(text));
    case 'm':
    case 'n':
      return dayPart('month', /\d\d?/y);
    case 'F':
    case 'M':
      return dayPart(
        'month',
        /jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember|t)?|oct(?:ober)?|(?:nov|dec)(?:ember)?/iy,
        (name) => MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1,
      );
    case 'd':
    case 'j':
      return dayPart('day', /\d\d?/y);
    case 'D':
    case 'l':
      return { form: /(?:mon|fri|sun)(?:day)?|tue(?:sday)?|wed(?:nesday)?|thu(?:rsday)?|sat(?:urday)?/iy };
    case 'H':
    case 'G':
      return between(/\d\d?/y, 0, 23);
    case 'h':
    case 'g':
      return between(/\d\d?/y, 1, 12);
    case 'A':
    case 'a':
      return { form: /[ap]m/iy };
    case 'i':
    case 's':
      return { form: /[0-5]\d/y };
    case 'v':
      return { form: /\d{1,3}/y };
    case 'u':
      return { form: /\d{1,6}/y };
    case 'U':
      return { form: /-?\d{1,18}/y };
    case 'e':
    case 'O':
    case 'P':
    case 'p':
      return {
        form: /[+-]\d\d(?::?\d\d)?|[a-z][\w/+-]{0,63}/iy,
        take: (zone) => OFFSET.test(zone) || isTimeZone(zone),
      };
    case '+':
      return { form: /.*/sy };
    default:
      return undefined;
  }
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
  return { steps, unknown };
}

export function matchesDateFormat(text: string, { steps }: DateFormat): boolean {
  // A leap year and a long month, so that the parts which a format lacks rule out no day.
  const day: Day = { year: 2000, month: 1, day: 1 };
  let position = 0;
  for (const step of steps) {
    if (typeof step === 'string') {
      if (text[position++] !== step) return false;
      continue;
    }
    step.form.lastIndex = position;
    const part = step.form.exec(text)?.[0];
    if (part === undefined || step.take?.(part, day) === false) return false;
    position += part.length;
  }
  return position === text.length && isRealDay(day.year, day.month, day.day);
}
