import type { Tools } from '../context';
import type { Discount } from './discount';

export const discountLookups = {
  discountByCode: (codes: string[], { context }: Tools): Promise<(Discount | null)[]> =>
    context.discounts.byCodes(codes),
};
