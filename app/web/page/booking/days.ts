const DAY_MS = 86_400_000;

export function dayAfter(date: string): string | undefined {
  const next = new Date(Date.parse(date) + DAY_MS);
  return Number.isNaN(next.getTime()) ? undefined : next.toISOString().slice(0, 10);
}

/** Undefined unless both are dates, and in order. */
export function countNights(startsOn: string, endsOn: string): number | undefined {
  const nights = (Date.parse(endsOn) - Date.parse(startsOn)) / DAY_MS;
  return nights > 0 ? nights : undefined;
}
