import 'reflect-metadata';
import { ApolloDriver } from '@nestjs/apollo';
import { Module, ValidationPipe } from '@nestjs/common';
import { APP_PIPE, NestFactory } from '@nestjs/core';
import {
  Args,
  Field,
  GraphQLModule,
  GraphQLSchemaHost,
  InputType,
  PartialType,
  Query,
  Resolver,
} from '@nestjs/graphql';
import { Type } from 'class-transformer';
import { MinLength } from 'class-validator';
import { classValidator } from 'graphql-verdict/class-validator';
import { Email, NotNull, VerdictModule } from 'graphql-verdict/nestjs';
import { ask, decorate, decorateMethod, warningsAs } from './report.mjs';

async function serve(title, { graphQLOptions, inputClass, providers = [] }, source) {
  class Orders {
    order() {
      return true;
    }
  }
  const query = graphQLOptions.typeDefs ? Query('order') : Query(() => Boolean);
  decorateMethod(Orders, 'order', inputClass, Args('input'), query);
  Resolver()(Orders);
  class App {}
  const imports = [
    GraphQLModule.forRoot({ driver: ApolloDriver, ...graphQLOptions }),
    VerdictModule.forRoot({ rulesFrom: [classValidator({ transform: true })], onWarning: warningsAs(title) }),
  ];
  Module({ imports, providers: [Orders, ...providers] })(App);
  const app = await NestFactory.createApplicationContext(App, { logger: false, abortOnError: false });
  await ask(title, app.get(GraphQLSchemaHost).schema, source);
  await app.close();
}

function codeFirst() {
  class OrderInput {}
  decorate(OrderInput, 'item', String, Field(), MinLength(3));
  decorate(OrderInput, 'buyer', String, Field(), Email());
  InputType('OrderInput')(OrderInput);
  return {
    graphQLOptions: { autoSchemaFile: true },
    inputClass: OrderInput,
    providers: [{ provide: APP_PIPE, useValue: new ValidationPipe({ whitelist: true }) }],
  };
}

function mappedType() {
  class DraftInput {}
  decorate(DraftInput, 'buyer', String, Field(), NotNull(), Email());
  decorate(DraftInput, 'seller', String, Field(), Email());
  InputType('DraftInput')(DraftInput);
  class DraftPatch extends PartialType(DraftInput) {}
  InputType('DraftPatch')(DraftPatch);
  return { graphQLOptions: { autoSchemaFile: true }, inputClass: DraftPatch };
}

/** Only class-transformer's `@Type` leads to the class of the list's elements. */
function schemaFirst() {
  class GuestDto {}
  decorate(GuestDto, 'email', String, Email());
  class PartyDto {}
  decorate(
    PartyDto,
    'guests',
    Array,
    Type(() => GuestDto),
  );
  const typeDefs = `input Guest { email: String } input Party { guests: [Guest!] }
    type Query { order(input: Party): Boolean }`;
  return { graphQLOptions: { typeDefs }, inputClass: PartyDto };
}

export async function tryNest() {
  await serve('Nest, code-first', codeFirst(), '{ order(input: { item: "x", buyer: "kim" }) }');
  await serve('Nest, mapped type', mappedType(), '{ order(input: { seller: "kim" }) }');
  await serve('Nest, schema-first', schemaFirst(), '{ order(input: { guests: [{ email: "kim" }] }) }');
}
