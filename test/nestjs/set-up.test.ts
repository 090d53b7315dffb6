import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ApolloDriver, ApolloFederationDriver } from '@nestjs/apollo';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import * as nest from '@nestjs/graphql';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { Email, Length, Positive, VerdictModule } from 'graphql-verdict/nestjs';
import { de } from 'graphql-verdict/locales/de';
import { overHttp } from '../requests/run.cjs';
import { endpoint, faultsIn, problemsOf, serve } from './server';

const { Args, Context, Directive, Field, InputType, ObjectType, Query, ResolveField, ResolveReference, Resolver } =
  nest;

const flag = [() => Boolean, { nullable: true }] as const;

@Resolver()
class Sizes {
  @Query(...flag) size(@Args('size') @Positive() _size: number) {}
}

function post(url, query, headers = {}) {
  const body = JSON.stringify({ query });
  return fetch(url, { method: 'POST', headers: { 'content-type': 'application/json', ...headers }, body });
}

test('decorators without the module stop start-up', async () => {
  assert.deepEqual(await problemsOf({ providers: [Sizes], verdict: null }), [
    'Sizes.size(parameter 1): GraphQLModule alone would ignore @Positive and every other rule.',
  ]);
});

test('a driver that goes past the hook in its schema stops start-up', async () => {
  class Bypassing extends ApolloDriver {
    generateSchema(options) {
      return super.generateSchema({ ...options, transformSchema: undefined });
    }
  }
  assert.deepEqual(await problemsOf({ providers: [Sizes], graphql: { driver: Bypassing } }), [
    'VerdictModule: It cannot add the rules to the schema with this version of Nest, or with this driver.',
  ]);
});

test("the Apollo driver's errors echo no value, whatever a minifier calls its classes", async () => {
  const base = Object.getPrototypeOf(ApolloDriver);
  const { name } = base;
  Object.defineProperty(base, 'name', { value: 'e' });
  const { faults } = await serve({ providers: [Sizes] }).finally(() =>
    Object.defineProperty(base, 'name', { value: name }),
  );
  assert.deepEqual(await faults('{ size(size: "big") }'), ['size INVALID_TYPE']);
});

test('an application without rules needs no module', async () => {
  @Resolver()
  class Plain {
    @Query(...flag) size(@Args('size') _size: number) {}
  }
  const { send } = await serve({ providers: [Plain], verdict: null });
  assert.deepEqual(await send('{ size(size: 0) }'), { data: { size: null } });
});

test('the module without GraphQL, or twice, stops start-up', async () => {
  assert.deepEqual(await problemsOf({ graphql: null }), [
    'VerdictModule: It found no GraphQLModule, so nothing is validated.',
  ]);
  assert.deepEqual(await problemsOf({ providers: [Sizes], imports: [VerdictModule.forRoot({ atomic: true })] }), [
    'VerdictModule: It is set up twice.',
  ]);
});

test('misplaced and faulty rules stop start-up together', async () => {
  @ObjectType()
  class Output {
    @Field() @Email() email: string;
  }
  @Resolver()
  class Faulty {
    @Query(() => Output) find(@Args('size') @Email() _size: number, @Context() @Positive() _context) {}
  }
  const problems = await problemsOf({ providers: [Faulty] });
  assert.deepEqual(problems.slice(0, 2), [
    'Faulty.find(parameter 2): @Positive has no effect on a parameter that is no argument.',
    'Output.email: @Email has no effect on a member of a class that is no input.',
  ]);
  assert.match(problems.slice(2).join('|'), /^Query\.find\(size:\): [^|]+$/);
});

test('a driver that replaces a validated resolver stops start-up', async () => {
  class Replacing extends nest.AbstractGraphQLDriver {
    async start({ schema, resolvers }) {
      schema.getQueryType().getFields().size.resolve = resolvers.Query.size;
    }
    async stop() {}
  }
  const graphql = { driver: Replacing, resolvers: { Query: { size: () => true } } };
  assert.deepEqual(await problemsOf({ providers: [Sizes], graphql }), [
    'Query.size: The driver has replaced its resolver, so it would not be validated.',
  ]);
});

test('the tools read the rules from an application that serves nothing', async () => {
  @Module({ imports: [endpoint(), VerdictModule.forRoot()], providers: [Sizes] })
  class Root {}
  const app = await NestFactory.createApplicationContext(Root, { logger: false, abortOnError: false });
  assert.match(printSchemaWithRules(app.get(nest.GraphQLSchemaHost).schema), /size: Float! @positive/);
  await app.close();
});

test('options that depend on a request stop start-up', async () => {
  const verdict = VerdictModule.forRootAsync({ inject: [nest.CONTEXT], useFactory: () => ({}) });
  assert.deepEqual(await problemsOf({ providers: [Sizes], verdict: null, imports: [verdict] }), [
    'VerdictModule: Its options depend on a request-scoped provider.',
  ]);
});

test('a misspelt option stops start-up', async () => {
  assert.match(String(await problemsOf({ providers: [Sizes], verdict: { atomc: true } })), /atomc/);
});

test('one module serves two endpoints, whose types may share a name', async () => {
  function moduleWith(rule) {
    @InputType('NoteInput')
    class Note {
      @Field() @rule text: string;
    }
    @Resolver()
    class Notes {
      @Query(...flag) note(@Args('input') _input: Note) {}
    }
    @Module({ providers: [Notes] })
    class NotesModule {}
    return NotesModule;
  }
  const [short, long] = [moduleWith(Length({ max: 1 })), moduleWith(Length({ min: 3 }))];
  const at = (path, module) => endpoint({ path, include: [module], subscriptions: undefined });
  const { url } = await serve({ graphql: null, imports: [short, long, at('/graphql', short), at('/graphql2', long)] });
  const query = '{ note(input: { text: "ab" }) }';
  assert.deepEqual(faultsIn(await overHttp(url, { query })), ['input.text TOO_LONG']);
  assert.deepEqual(faultsIn(await overHttp(`${url}2`, { query })), ['input.text TOO_SHORT']);
});

test('Accept-Language chooses the language', async () => {
  const { url } = await serve({ providers: [Sizes], verdict: { locales: [de] } });
  const messageIn = async (language) =>
    JSON.parse(await (await post(url, '{ size(size: 0) }', { 'accept-language': language })).text()).errors[0].message;
  assert.notEqual(await messageIn('de'), await messageIn('en'));
  assert.equal(await messageIn('xx'), await messageIn('en'));
});

test('httpStatus needs an option of the driver, and a warning says so', async () => {
  const outcomeWith = async (graphql) => {
    const { url, logged } = await serve({ providers: [Sizes], verdict: { httpStatus: 422 }, graphql });
    return [(await post(url, '{ size(size: 0) }')).status, logged.map((line) => /preserveHttpStatus/.test(line))];
  };
  assert.deepEqual(await outcomeWith({}), [200, [true]]);
  assert.deepEqual(await outcomeWith({ preserveHttpStatusForExecutionErrors: false }), [422, []]);
});

test('introspection has the rules, also in a sorted and transformed schema that is written to a file', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'verdict-nest-'));
  try {
    const autoSchemaFile = join(folder, 'schema.graphql');
    const graphql = { autoSchemaFile, sortSchema: true, transformAutoSchemaFile: true, transformSchema: (one) => one };
    const { send, faults } = await serve({ providers: [Sizes], graphql });
    assert.deepEqual(await faults('{ size(size: 0) }'), ['size TOO_LOW']);
    assert.deepEqual(await faults('{ size(size: "a") }'), ['size INVALID_TYPE']);
    const { data } = await send('{ __schema { queryType { fields { args { description } } } } }');
    assert.match(data.__schema.queryType.fields[0].args[0].description, /positive|greater than/i);
    assert.match(readFileSync(autoSchemaFile, 'utf8'), /size\(size: Float!\)/);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("a rule in Nest's @Directive counts", async () => {
  @InputType()
  class Directed {
    @Field() @Directive('@length(max: 1)') text: string;
  }
  @Resolver()
  class Notes {
    @Query(...flag) note(@Args('input') _input: Directed) {}
  }
  const { faults } = await serve({ providers: [Notes] });
  assert.deepEqual(await faults('{ note(input: { text: "ab" }) }'), ['input.text TOO_LONG']);
});

test("a subgraph validates an entity's field, and publishes nothing of ours", async () => {
  @ObjectType()
  @Directive('@key(fields: "id")')
  class Product {
    @Field() id: string;
  }
  @Resolver(() => Product)
  class Products {
    @ResolveReference() find(reference) {
      return reference;
    }
    @ResolveField(...flag) reviews(@Args('first') @Positive() _first: number) {}
  }
  const graphql = {
    driver: ApolloFederationDriver,
    autoSchemaFile: { federation: 2 },
    buildSchemaOptions: { orphanedTypes: [Product] },
  };
  const { send, faults } = await serve({ providers: [Products, Sizes], graphql, verdict: { dryRun: true } });
  const query =
    '{ _entities(representations: [{ __typename: "Product", id: "1" }]) { ... on Product { reviews(first: 0) } } }';
  assert.deepEqual(await faults(query), ['first TOO_LOW']);
  assert.doesNotMatch((await send('{ _service { sdl } }')).data._service.sdl, /verdict|dryRun|@positive/i);
});
