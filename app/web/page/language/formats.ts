/** The customer's own, which decides what "today" is, here and on the server. */
export const TIME_ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone;

export interface Formats {
  readonly money: (cents: number) => string;
  /** Undefined for a text that is no date. */
  readonly day: (date: string) => string | undefined;
  /** Rewrites the days in a message, which spells them as the API takes them. */
  readonly daysIn: (message: string) => string;
  readonly inMinutes: (minutes: number) => string;
  readonly country: (code: string) => string;
}

export function formatsFor(tag: string): Formats {
  const euros = new Intl.NumberFormat(tag, { style: 'currency', currency: 'EUR' });
  const wholeEuros = new Intl.NumberFormat(tag, { style: 'currency', currency: 'EUR', maximumFractionDigits: 0 });
  // A date without a time is parsed as midnight in UTC.
  const days = new Intl.DateTimeFormat(tag, { dateStyle: 'medium', timeZone: 'UTC' });
  const regions = new Intl.DisplayNames(tag, { type: 'region' });
  const day = (date: string): string | undefined =>
    Number.isNaN(Date.parse(date)) ? undefined : days.format(Date.parse(date));
  return {
    money: (cents) => (cents % 100 === 0 ? wholeEuros : euros).format(cents / 100),
    day,
    daysIn: (message) => message.replace(/\b\d{4}-\d\d-\d\d\b/g, (date) => day(date) ?? date),
    inMinutes: (minutes) => new Intl.RelativeTimeFormat(tag).format(minutes, 'minute'),
    country: (code) => regions.of(code) ?? code,
  };
}
