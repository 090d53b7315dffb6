import type { DiscountsTable } from '../database/tables';
import type { Period } from './availability';

const DAY_MS = 24 * 60 * 60 * 1000;

export function priceInCents(period: Period, dailyRateCents: number, discount?: DiscountsTable | null): number {
  const full = ((Date.parse(period.endsOn) - Date.parse(period.startsOn)) / DAY_MS) * dailyRateCents;
  if (!discount) return full;
  const reduction = discount.type === 'PERCENT' ? Math.round((full * discount.value) / 100) : discount.value;
  return Math.max(0, full - reduction);
}
