export const DAY_MS = 24 * 60 * 60 * 1000;

/** NaN unless both are dates. */
export function countNights(startsOn: string, endsOn: string): number {
  return (Date.parse(endsOn) - Date.parse(startsOn)) / DAY_MS;
}
