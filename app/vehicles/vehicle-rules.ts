import {
  all,
  choice,
  collection,
  count,
  loaderLookup,
  notNull,
  optional,
  type Rule,
  unique,
} from 'graphql-verdict/engine';
import { hasRole } from '../access';
import type { Context, Tools, UserContext } from '../context';
import { Fuel, type Vehicle } from './vehicle';

const ENERGY_STORES: Record<Fuel, string[]> = {
  PETROL: ['tank'],
  DIESEL: ['tank'],
  HYBRID: ['tank', 'battery'],
  ELECTRIC: ['battery'],
};

export const vehicleProviders = {
  groupsOfRole: (_args: unknown, { context }: Tools<UserContext>): string[] =>
    hasRole(context.user, 'ADMIN') ? ['Default'] : ['Default', 'staff'],
  // A provider replaces the Default group. The type's own name brings the rules without a group back.
  energyStores: ({ fuel }: { fuel: Fuel }): string[] => ['PowertrainInput', ...ENERGY_STORES[fuel]],
};

export const vehicleLookups = {
  vehicleById: loaderLookup((context: Context) => context.loaders.vehicle),
  vehicleByPlate: (plates: string[], { context }: Tools): Promise<(Vehicle | null)[]> =>
    context.vehicles.byPlates(plates),
};

const fuels = [
  notNull(),
  count({ min: 1 }),
  unique(),
  all({ constraints: [notNull(), choice({ choices: Object.keys(Fuel) })] }),
];

export const vehicleTriggers: Record<string, Rule[]> = {
  'vehicle.added': [collection({ fields: { fuels: optional({ constraints: fuels }) } })],
};
