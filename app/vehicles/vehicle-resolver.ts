import type { GraphQLResolveInfo } from 'graphql';
import { violationError } from 'graphql-verdict';
import {
  Count,
  Exists,
  InRange,
  Lowercase,
  NotTaken,
  PositiveOrZero,
  SkipInvalid,
  Unique,
  Uuid,
  Validate,
} from 'graphql-verdict/type-graphql';
import { Arg, Authorized, Ctx, ID, Info, Int, Mutation, Query, Resolver } from 'type-graphql';
import type { Context } from '../context';
import { settleRace } from '../races';
import { Vehicle } from './vehicle';
import { type NewVehicle, VehicleInput } from './vehicle-input';
import { PlatesTaken } from './vehicle-store';

const PLATE_TAKEN = { vehicles_plate_unique: 'input.plate' };

@Resolver()
export class VehicleResolver {
  @Query(() => [Vehicle], { description: 'The fleet, by plate.' })
  vehicles(
    @Arg('limit', () => Int, { defaultValue: 20 }) @InRange({ min: 1, max: 100 }) limit: number,
    @Arg('offset', () => Int, { defaultValue: 0 }) @PositiveOrZero() offset: number,
    @Arg('id', () => ID, { nullable: true, description: 'Only this vehicle.' }) @Lowercase() @Uuid() id: string | null,
    @Ctx() { vehicles }: Context,
  ): Promise<Vehicle[]> {
    return vehicles.list(limit, offset, id);
  }

  @Mutation(() => Vehicle, { description: 'Adds a vehicle to the fleet.' })
  @Authorized('STAFF')
  @Validate({ provider: 'groupsOfRole' })
  createVehicle(
    @Arg('input', () => VehicleInput) input: NewVehicle,
    @Ctx() context: Context,
    @Info() info: GraphQLResolveInfo,
  ): Promise<Vehicle> {
    return settleRace(context.vehicles.add(input), { taken: PLATE_TAKEN }, { context, info });
  }

  @Mutation(() => Vehicle)
  @Authorized('STAFF')
  @Validate({ provider: 'groupsOfRole' })
  updateVehicle(
    @Arg('id', () => ID) @Lowercase() @Uuid() id: string,
    @Arg('input', () => VehicleInput) input: VehicleInput,
    @Ctx() context: Context,
    @Info() info: GraphQLResolveInfo,
  ): Promise<Vehicle> {
    // The rules have loaded it, and a later field of this request must not read it as it was.
    context.loaders.vehicle.clear(id);
    return settleRace(context.vehicles.update(id, input), { taken: PLATE_TAKEN, gone: 'id' }, { context, info });
  }

  @Mutation(() => [Vehicle], { description: 'Adds all of these vehicles or none, unless `skipInvalid` is true.' })
  @Authorized('STAFF')
  @Validate({ provider: 'groupsOfRole' })
  async importVehicles(
    @Arg('inputs', () => [VehicleInput])
    @Count({ min: 1, max: 1000, message: { TOO_FEW: 'Send at least one valid vehicle.' } })
    @Unique({ fields: ['plate'] })
    @SkipInvalid({ if: 'args.skipInvalid' })
    inputs: NewVehicle[],
    @Arg('skipInvalid', () => Boolean, {
      defaultValue: false,
      description: 'Adds the valid rows, and reports the others in `extensions.warnings`.',
    })
    _skipInvalid: boolean,
    @Ctx() context: Context,
    @Info() info: GraphQLResolveInfo,
  ): Promise<Vehicle[]> {
    try {
      return await context.vehicles.addAll(inputs);
    } catch (error) {
      if (!(error instanceof PlatesTaken)) throw error;
      const violations = error.indexes.map((index) => ({
        path: ['inputs', index, 'plate'],
        code: 'ALREADY_TAKEN',
      }));
      throw violationError(violations, { context, info });
    }
  }

  @Mutation(() => Vehicle, { description: 'Takes a vehicle out of the fleet. Its closed rentals stay.' })
  @Authorized('STAFF')
  deleteVehicle(
    @Arg('id', () => ID)
    @Lowercase()
    @Uuid()
    @Exists({ lookup: 'vehicleById' })
    @NotTaken({ lookup: 'openRentalByVehicleId', message: 'Close the rentals of this vehicle first.' })
    id: string,
    @Ctx() context: Context,
    @Info() info: GraphQLResolveInfo,
  ): Promise<Vehicle> {
    context.loaders.vehicle.clear(id);
    const outcomes = { taken: { rentals_open_has_vehicle: 'id' }, gone: 'id' };
    return settleRace(context.vehicles.delete(id), outcomes, { context, info });
  }
}
