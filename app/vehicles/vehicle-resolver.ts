import { InRange, PositiveOrZero } from 'graphql-verdict/type-graphql';
import { Arg, Ctx, Int, Mutation, Query, Resolver } from 'type-graphql';
import type { Context } from '../context';
import { conflict } from '../errors';
import { Vehicle } from './vehicle';
import { VehicleInput } from './vehicle-input';

@Resolver()
export class VehicleResolver {
  @Query(() => [Vehicle], { description: 'The fleet, by plate.' })
  vehicles(
    @Arg('limit', () => Int, { defaultValue: 20 }) @InRange({ min: 1, max: 100 }) limit: number,
    @Arg('offset', () => Int, { defaultValue: 0 }) @PositiveOrZero() offset: number,
    @Ctx() { vehicles }: Context,
  ): Promise<Vehicle[]> {
    return vehicles.list(limit, offset);
  }

  @Mutation(() => Vehicle, { description: 'Adds a vehicle to the fleet.' })
  async createVehicle(
    @Arg('input', () => VehicleInput) input: VehicleInput,
    @Ctx() { vehicles }: Context,
  ): Promise<Vehicle> {
    const { powertrain, ...details } = input;
    const vehicle = await vehicles.add({ ...details, ...powertrain });
    if (!vehicle) throw conflict('This plate was added a moment ago.');
    return vehicle;
  }
}
