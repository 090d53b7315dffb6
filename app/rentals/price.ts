import type { Context } from '../context';
import type { Vehicle } from '../vehicles/vehicle';
import { countNights } from './nights';

export interface QuoteInput {
  readonly startsOn: string;
  readonly endsOn: string;
  readonly discountCode?: string | null;
}

export interface Quote {
  readonly discountCents: number;
  readonly totalCents: number;
}

export async function quote(
  { dailyRateCents }: Vehicle,
  { startsOn, endsOn, discountCode }: QuoteInput,
  context: Context,
): Promise<Quote> {
  const discount = discountCode && (await context.loaders.discount.load(discountCode));
  const full = countNights(startsOn, endsOn) * dailyRateCents;
  if (!discount) return { discountCents: 0, totalCents: full };
  const offered = discount.type === 'PERCENT' ? Math.round((full * discount.value) / 100) : discount.value;
  const discountCents = Math.min(offered, full);
  return { discountCents, totalCents: full - discountCents };
}
