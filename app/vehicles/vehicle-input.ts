import { GroupProvider, InRange, NotNull, NotTaken, Stored } from 'graphql-verdict/type-graphql';
import { Field, Float, InputType, Int } from 'type-graphql';
import { Identifier, SingleLine } from '../constraints';
import { Fuel } from './vehicle';

@InputType({ description: 'The fuel decides whether a tank, a battery or both must be given.' })
@GroupProvider('energyStores')
export class PowertrainInput {
  @Field(() => Fuel)
  fuel!: Fuel;

  @Field(() => Float, { nullable: true })
  @NotNull({ groups: ['tank'] })
  @InRange({ min: 1, max: 500 })
  tankLitres?: number | null;

  @Field(() => Float, { nullable: true })
  @NotNull({ groups: ['battery'] })
  @InRange({ min: 0.1, max: 500 })
  batteryKwh?: number | null;
}

/**
 * In an update, a field that is left out has the stored value, so `@NotNull` refuses only a null. A value that is sent
 * back unchanged passes, such as the vehicle's own plate, or a rate that only an administrator could have set.
 */
@InputType({ description: 'A new vehicle needs every field. An update changes those that it names.' })
@Stored({ lookup: 'vehicleById', key: 'args.id', allowUnchanged: true })
export class VehicleInput {
  @Field(() => String, { nullable: true })
  @NotNull()
  @Identifier({ min: 2, max: 10 })
  @NotTaken({ lookup: 'vehicleByPlate' })
  plate?: string;

  @Field(() => String, { nullable: true })
  @NotNull()
  @SingleLine({ max: 60 })
  make?: string;

  @Field(() => String, { nullable: true })
  @NotNull()
  @SingleLine({ max: 60 })
  model?: string;

  @Field(() => Int, { nullable: true })
  @NotNull()
  @InRange({ min: 1950, max: 2100 })
  year?: number;

  @Field(() => Int, { nullable: true })
  @NotNull()
  @InRange({ min: 1, max: 9 })
  seats?: number;

  @Field(() => Int, { nullable: true })
  @NotNull()
  @InRange({ min: 2000, max: 50_000, groups: ['staff'] })
  @InRange({ min: 1, max: 1_000_000 })
  dailyRateCents?: number;

  @Field(() => PowertrainInput, { nullable: true })
  @NotNull()
  powertrain?: PowertrainInput;
}

/** What the rules let through where there is no stored vehicle. */
export type NewVehicle = Required<VehicleInput>;
