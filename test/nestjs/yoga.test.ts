import assert from 'node:assert/strict';
import { YogaDriver } from '@graphql-yoga/nestjs';
import { ValidationPipe } from '@nestjs/common';
import { Args, Field, InputType, Query, Resolver } from '@nestjs/graphql';
import { MinLength } from 'class-validator';
import { VerdictPipe } from 'graphql-verdict/nestjs';
import { overSse, SDL, testRequests } from '../requests/run.cjs';
import { codeFirst, schemaFirst } from './cinema';
import { serve, start } from './server';

const ON_YOGA = { driver: YogaDriver, plugins: [], subscriptions: undefined };

for (const [name, resolverOf, graphql] of [
  ['code-first', codeFirst, ON_YOGA],
  ['schema-first', schemaFirst, { ...ON_YOGA, typeDefs: SDL }],
] as const) {
  describe(`${name} on Yoga`, () => {
    testRequests(
      { test, before: beforeAll, after: afterAll },
      ({ resolvers, options }) => start({ providers: [resolverOf(resolvers)], verdict: options, graphql }),
      { subscribe: overSse },
    );
  });
}

test("VerdictPipe adds only violations to the Yoga driver's error", async () => {
  @InputType()
  class Label {
    @Field() @MinLength(2) text: string;
  }
  @Resolver()
  class Labels {
    @Query(() => Boolean, { nullable: true }) label(@Args('label') _label: Label) {}
  }
  const errorOf = async (pipe) => {
    const configure = (app) => app.useGlobalPipes(pipe);
    const { send } = await serve({ providers: [Labels], verdict: null, graphql: ON_YOGA, configure });
    return (await send('{ label(label: { text: "a" }) }')).errors[0];
  };
  const { extensions, ...error } = await errorOf(new VerdictPipe());
  assert.deepEqual(error, await errorOf(new ValidationPipe()));
  assert.deepEqual([Object.keys(extensions), extensions.violations[0].code], [['violations'], 'TOO_SHORT']);
});
