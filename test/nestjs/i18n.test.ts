import assert from 'node:assert/strict';
import { Body, Controller, Post } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { Args, Field, InputType, Query, Resolver } from '@nestjs/graphql';
import { Type } from 'class-transformer';
import { MinLength, ValidateNested } from 'class-validator';
import { VerdictPipe } from 'graphql-verdict/nestjs';
import * as i18n from 'nestjs-i18n';
import { serve } from './server';

class Texts extends i18n.I18nLoader {
  async languages() {
    return ['en', 'de'];
  }
  async load() {
    return {
      en: { rules: { SHORT: '{value} is shorter than {constraints.0}' } },
      de: { rules: { SHORT: '{value} ist kürzer als {constraints.0}' } },
    };
  }
}

@InputType()
class Town {
  @Field() @MinLength(3, { message: i18n.i18nValidationMessage('rules.SHORT') }) name: string;
}
@InputType()
class Trip {
  @Field(() => [Town]) @ValidateNested() @Type(() => Town) towns: Town[];
}
@Resolver()
class Trips {
  @Query(() => Boolean, { nullable: true }) plan(@Args('trip') _trip: Trip) {}
}
@Controller()
class Routes {
  @Post('plan') plan(@Body() _trip: Trip) {}
}

async function answersOf(pipe) {
  const { url } = await serve({
    providers: [
      Trips,
      { provide: APP_FILTER, useValue: new i18n.I18nValidationExceptionFilter({ detailedErrors: false }) },
    ],
    controllers: [Routes],
    imports: [
      i18n.I18nModule.forRoot({
        fallbackLanguage: 'en',
        loader: Texts,
        loaderOptions: {},
        resolvers: [i18n.AcceptLanguageResolver],
      }),
    ],
    verdict: null,
    graphql: {
      context: ({ req }) => ({ req }),
      formatError: (formatted, error) => ({ ...formatted, translated: error.originalError.errors }),
    },
    configure: (app) => app.useGlobalPipes(pipe),
  });
  const post = async (path, body) => {
    const headers = { 'content-type': 'application/json', 'accept-language': 'de' };
    const response = await fetch(new URL(path, url), { method: 'POST', headers, body: JSON.stringify(body) });
    return { status: response.status, ...JSON.parse(await response.text()) };
  };
  const trip = { towns: [{ name: 'Oslo' }, { name: 'Qx' }] };
  return [
    await post('/plan', trip),
    await post('/graphql', { query: 'query ($trip: Trip!) { plan(trip: $trip) }', variables: { trip } }),
  ];
}

test('nestjs-i18n translates the same errors as behind its own pipe, and violations show no key or value', async () => {
  const expected = await answersOf(new i18n.I18nValidationPipe());
  const found = await answersOf(
    new VerdictPipe({ exceptionFactory: i18n.i18nValidationErrorFactory, reportSkipped: true }),
  );
  const [{ propertyPath, message }] = found[1].errors[0].extensions.violations;
  delete found[1].errors[0].extensions.violations;
  assert.deepEqual(found, expected);
  assert.match(found[0].message[0], /Qx ist kürzer als 3/);
  assert.deepEqual(found[1].errors[0].translated, found[0].message);
  assert.deepEqual(
    [propertyPath, message],
    ['trip.towns[1].name', 'name must be longer than or equal to 3 characters'],
  );
});
