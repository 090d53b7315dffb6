const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** A day of the Gregorian calendar, which has no year 0. Months count from 1. */
export function isRealDay(year: number, month: number, day: number): boolean {
  if (year < 1 || month < 1 || month > 12 || day < 1) return false;
  if (month === 2) return day <= (isLeapYear(year) ? 29 : 28);
  return day <= (month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31);
}

/** Reads digits that are known to be there, without cutting a string. */
export function numberAt(text: string, start: number, digits: number): number {
  let number = 0;
  for (let index = start; index < start + digits; index++) number = number * 10 + text.charCodeAt(index) - 48;
  return number;
}

/** Whether the `YYYY-MM-DD` that a text is known to start with is a real day. */
export function startsWithRealDay(text: string): boolean {
  return isRealDay(numberAt(text, 0, 4), numberAt(text, 5, 2), numberAt(text, 8, 2));
}

export function isIsoDate(text: string): boolean {
  return ISO_DATE.test(text) && startsWithRealDay(text);
}
