import {
  GroupProvider,
  InRange,
  Length,
  NotBlank,
  NotNull,
  NotTaken,
  Positive,
  Regex,
} from 'graphql-verdict/type-graphql';
import { Field, Float, InputType, Int } from 'type-graphql';
import type { Context } from '../context';
import { Fuel, type Vehicle } from './vehicle';

const NO_CONTROL_CHARACTERS = {
  pattern: '\\p{Cc}',
  flags: 'u',
  match: false,
  message: 'Must not contain control characters.',
};

const ENERGY_STORES: Record<Fuel, string[]> = {
  PETROL: ['tank'],
  DIESEL: ['tank'],
  HYBRID: ['tank', 'battery'],
  ELECTRIC: ['battery'],
};

export const vehicleProviders = {
  // A provider replaces the Default group. The type's own name brings the rules without a group back.
  energyStores: ({ fuel }: PowertrainInput): string[] => ['PowertrainInput', ...ENERGY_STORES[fuel]],
};

export const vehicleLookups = {
  vehicleByPlate: (plates: string[], { context }: { context: Context }): Promise<(Vehicle | null)[]> =>
    context.vehicles.byPlates(plates),
};

@InputType({ description: 'The fuel decides whether a tank, a battery or both must be given.' })
@GroupProvider('energyStores')
export class PowertrainInput {
  @Field(() => Fuel)
  fuel!: Fuel;

  @Field(() => Float, { nullable: true })
  @NotNull({ groups: ['tank'] })
  @Positive()
  tankLitres?: number | null;

  @Field(() => Float, { nullable: true })
  @NotNull({ groups: ['battery'] })
  @Positive()
  batteryKwh?: number | null;
}

@InputType()
export class VehicleInput {
  @Field(() => String)
  @Regex({ pattern: '^[A-Z0-9]{2,10}$', message: 'Use 2 to 10 capital letters or digits.' })
  @NotTaken({ lookup: 'vehicleByPlate' })
  plate!: string;

  @Field(() => String)
  @NotBlank()
  @Length({ max: 60 })
  @Regex(NO_CONTROL_CHARACTERS)
  make!: string;

  @Field(() => String)
  @NotBlank()
  @Length({ max: 60 })
  @Regex(NO_CONTROL_CHARACTERS)
  model!: string;

  @Field(() => Int)
  @InRange({ min: 1950, max: 2100 })
  year!: number;

  @Field(() => Int)
  @InRange({ min: 1, max: 9 })
  seats!: number;

  @Field(() => Int)
  @Positive()
  dailyRateCents!: number;

  @Field(() => PowertrainInput)
  powertrain!: PowertrainInput;
}
