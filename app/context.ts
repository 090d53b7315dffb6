import type { Database } from './database/tables';
import { UserStore } from './users/user-store';
import { VehicleStore } from './vehicles/vehicle-store';

/** What resolvers, lookups and group providers get for each request. */
export interface Context {
  readonly users: UserStore;
  readonly vehicles: VehicleStore;
}

export function createContext(database: Database): Context {
  return { users: new UserStore(database), vehicles: new VehicleStore(database) };
}
