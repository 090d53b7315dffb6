import 'reflect-metadata';
import { Expression, Positive } from 'graphql-verdict/type-graphql';
import { Field, InputType, Int } from 'type-graphql';
import { build, taking } from './support';

@InputType()
@Expression({ expression: 'this.least <= this.most' })
class Party {
  @Field(() => Int, { nullable: true }) least = 2;
  @Field(() => Int, { nullable: true, defaultValue: 6 }) most = 6;
  @Field(() => Int) tables = 1;
  @Field(() => String, { nullable: true }) note?: string;
}

@InputType()
class Paging {
  @Field(() => Int, { nullable: true }) @Positive() size = 20;
}

async function warningsOf(type, disableInferringDefaultValues) {
  const warnings: string[] = [];
  await build(taking(type), { disableInferringDefaultValues, onWarning: (text) => warnings.push(text) });
  return warnings;
}

test('an initial value that a rule about several fields does not see is named', async () => {
  expect(await warningsOf(Party, true)).toEqual([
    "graphql-verdict: If Party.least is left out, its rules and those around it find it absent, but the resolver gets the property's initial value, because of disableInferringDefaultValues. Give that value as @Field({ defaultValue }).",
  ]);
});

test('one that is a default value in the schema, or that no other field depends on, is not', async () => {
  expect([await warningsOf(Party, false), await warningsOf(Paging, true)]).toEqual([[], []]);
});
