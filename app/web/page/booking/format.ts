const MONEY = new Intl.NumberFormat('en-GB', { style: 'currency', currency: 'EUR' });
const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });
const DAY_MS = 86_400_000;

export function formatMoney(cents: number): string {
  return MONEY.format(cents / 100).replace(/\.00$/, '');
}

export function formatDay(date: string): string | undefined {
  const time = Date.parse(date);
  return Number.isNaN(time) ? undefined : DAY.format(time);
}

/** Messages spell a day as the API takes it. */
export function formatDaysIn(message: string): string {
  return message.replace(/\b\d{4}-\d\d-\d\d\b/g, (date) => formatDay(date) ?? date);
}

export function dayAfter(date: string): string | undefined {
  const next = new Date(Date.parse(date) + DAY_MS);
  return Number.isNaN(next.getTime()) ? undefined : next.toISOString().slice(0, 10);
}

/** Undefined unless both are dates, and in order. */
export function countNights(startsOn: string, endsOn: string): number | undefined {
  const nights = (Date.parse(endsOn) - Date.parse(startsOn)) / DAY_MS;
  return nights > 0 ? nights : undefined;
}

export function nameOf({ make, model }: { make: string; model: string }): string {
  return `${make} ${model}`;
}
