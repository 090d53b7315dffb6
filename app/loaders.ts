import DataLoader from 'dataloader';
import type { Discount } from './discounts/discount';
import type { DiscountStore } from './discounts/discount-store';
import type { Vehicle } from './vehicles/vehicle';
import type { VehicleStore } from './vehicles/vehicle-store';

/** Each request has its own. Rules use them through `loaderLookup`, so resolvers find those records in the cache. */
export interface Loaders {
  readonly vehicle: DataLoader<string, Vehicle | null>;
  readonly discount: DataLoader<string, Discount | null>;
}

export function createLoaders(vehicles: VehicleStore, discounts: DiscountStore): Loaders {
  return {
    vehicle: new DataLoader((ids) => vehicles.byIds(ids)),
    discount: new DataLoader((codes) => discounts.byCodes(codes)),
  };
}
