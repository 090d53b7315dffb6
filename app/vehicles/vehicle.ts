import { Field, Float, ID, Int, ObjectType, registerEnumType } from 'type-graphql';

export const Fuel = { PETROL: 'PETROL', DIESEL: 'DIESEL', HYBRID: 'HYBRID', ELECTRIC: 'ELECTRIC' } as const;
export type Fuel = keyof typeof Fuel;
registerEnumType(Fuel, { name: 'Fuel' });

@ObjectType()
export class Powertrain {
  @Field(() => Fuel)
  fuel!: Fuel;

  @Field(() => Float, { nullable: true })
  tankLitres!: number | null;

  @Field(() => Float, { nullable: true })
  batteryKwh!: number | null;
}

@ObjectType()
export class Vehicle {
  @Field(() => ID)
  id!: string;

  @Field(() => String)
  plate!: string;

  @Field(() => String)
  make!: string;

  @Field(() => String)
  model!: string;

  @Field(() => Int)
  year!: number;

  @Field(() => Int)
  seats!: number;

  @Field(() => Int)
  dailyRateCents!: number;

  @Field(() => Powertrain)
  powertrain!: Powertrain;
}
