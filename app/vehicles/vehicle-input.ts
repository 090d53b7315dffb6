import { GroupProvider, InRange, NotNull, NotTaken } from 'graphql-verdict/type-graphql';
import { Field, Float, InputType, Int } from 'type-graphql';
import { Identifier, SingleLine } from '../constraints';
import { Fuel } from './vehicle';

/** Needed for a new vehicle. An update may leave it out, but not set it to null. */
function Essential(): PropertyDecorator {
  return (target, key) => {
    NotNull({ groups: ['create'] })(target, key);
    NotNull({ groups: ['update'], allowAbsent: true })(target, key);
  };
}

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

@InputType({ description: 'A new vehicle needs every field. An update changes those that it names.' })
export class VehicleInput {
  @Field(() => String, { nullable: true })
  @Essential()
  @Identifier({ min: 2, max: 10 })
  @NotTaken({ lookup: 'vehicleByPlate', unless: 'record.id == args.id' })
  plate?: string;

  @Field(() => String, { nullable: true })
  @Essential()
  @SingleLine({ max: 60 })
  make?: string;

  @Field(() => String, { nullable: true })
  @Essential()
  @SingleLine({ max: 60 })
  model?: string;

  @Field(() => Int, { nullable: true })
  @Essential()
  @InRange({ min: 1950, max: 2100 })
  year?: number;

  @Field(() => Int, { nullable: true })
  @Essential()
  @InRange({ min: 1, max: 9 })
  seats?: number;

  @Field(() => Int, { nullable: true })
  @Essential()
  @InRange({ min: 2000, max: 50_000, groups: ['staff'] })
  @InRange({ min: 1, max: 1_000_000 })
  dailyRateCents?: number;

  @Field(() => PowertrainInput, { nullable: true })
  @Essential()
  powertrain?: PowertrainInput;
}

/** What the group `create` lets through. */
export type NewVehicle = Required<VehicleInput>;
