import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Args, Mutation, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/mapped-types';
import { Type } from 'class-transformer';
import { constraintTypeDefs, withConstraints } from 'graphql-verdict';
import { Count, Email, Length, Positive } from 'graphql-verdict/nestjs';
import { problemsOf, serve } from './server';

test('typePaths needs no definitions of the directives, and has dry runs', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'verdict-nest-'));
  try {
    writeFileSync(join(folder, 'a.graphql'), 'type Query { ok: Boolean } input In { name: String @length(min: 2) }');
    writeFileSync(join(folder, 'b.graphql'), 'type Mutation { save(input: In, n: Int @greaterThan(value: 1)): Int }');
    @Resolver()
    class Saver {
      @Mutation() save() {}
    }
    const graphql = { typePaths: [join(folder, '*.graphql')] };
    const { faults } = await serve({ providers: [Saver], graphql, verdict: { dryRun: true } });
    assert.deepEqual(await faults('mutation { save(input: { name: "a" }, n: 1) }'), [
      'input.name TOO_SHORT',
      'n TOO_LOW',
    ]);
    assert.deepEqual(await faults('mutation @dryRun { save }'), ['DRY_RUN']);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test('definitions that the application adds itself count as ours, and a directive of its own stays its own', async () => {
  const sdl = 'type Query { size(n: Int @positive): Int }';
  const spellings = [
    [constraintTypeDefs, sdl],
    withConstraints(sdl.replace('@positive', '@checkPositive'), { prefix: 'check' }),
    ['directive @trim(sides: Int) on ARGUMENT_DEFINITION', sdl.replace('@positive', '@trim(sides: 2) @positive')],
  ];
  for (const typeDefs of spellings) {
    const { faults } = await serve({ graphql: { typeDefs } });
    assert.deepEqual(await faults('{ size(n: 0) }'), ['n TOO_LOW']);
  }
});

test('fields that Nest resolves outside its pipeline are validated too', async () => {
  const typeDefs = `
    type Query { page: Page, own(n: Int @positive): Int, replaced(n: Int @positive): Int }
    type Page { bare(n: Int @positive): Int, property(n: Int @positive): Int }`;
  @Resolver('Page')
  class Pages {
    @Query() page() {
      return {};
    }
    @Query() replaced() {}
    @ResolveField() bare(_page, { n }) {
      return n;
    }
  }
  const resolvers = { Query: { own: () => 1, replaced: () => 1 } };
  const { send, faults } = await serve({ providers: [Pages], graphql: { typeDefs, resolvers } });
  for (const query of ['{ own(n: 0) }', '{ replaced(n: 0) }', '{ page { bare(n: 0) } }', '{ page { property(n: 0) } }'])
    assert.deepEqual(await faults(query), ['n TOO_LOW'], query);
  assert.deepEqual(await send('{ page { bare(n: 2) } }'), { data: { page: { bare: 2 } } });
});

describe('decorators', () => {
  const typeDefs = `
    input LineInput { amount: Int }
    input OrderInput { email: String @length(max: 3), lines: [LineInput!] }
    type Query { order(input: OrderInput, note: String): Int, other(input: OrderInput): Int }`;
  const ORDER = '{ order(input: { email: "abcd", lines: [{ amount: 0 }] }, note: "a") }';

  class Line {
    @Positive() amount: number;
  }
  class Order {
    @Email() email: string;
    @Type(() => Line) lines: Line[];
  }

  function setUpFor(type) {
    @Resolver()
    class Orders {
      @Query() order(@Args('input') _input) {}
    }
    Reflect.defineMetadata('design:paramtypes', [type], Orders.prototype, 'order');
    return { providers: [Orders], graphql: { typeDefs } };
  }

  test("a parameter's class stands for its input type, and adds to the directives", async () => {
    @Resolver()
    class Orders {
      @Query() order(@Args('input') _input: Order, @Args('note') @Length({ min: 2 }) _note: string) {}
    }
    const { faults } = await serve({ providers: [Orders], graphql: { typeDefs } });
    assert.deepEqual(await faults(ORDER), [
      'input.email TOO_LONG',
      'input.email INVALID_EMAIL',
      'input.lines[0].amount TOO_LOW',
      'note TOO_SHORT',
    ]);
  });

  test('a class may hold all the arguments', async () => {
    class OrderArgs {
      @Length({ min: 2 }) note: string;
      @Type(() => Order) input: Order;
    }
    @Resolver()
    class Orders {
      @Query() order(@Args() _args: OrderArgs) {}
    }
    const { faults } = await serve({ providers: [Orders], graphql: { typeDefs } });
    assert.deepEqual(await faults('{ order(input: { email: "a" }, note: "a") }'), [
      'input.email INVALID_EMAIL',
      'note TOO_SHORT',
    ]);
  });

  test('two classes for one type stop start-up', async () => {
    class Other {
      @Length({ min: 1 }) email: string;
    }
    @Resolver()
    class Orders {
      @Query() order(@Args('input') _input: Order) {}
      @Query() other(@Args('input') _input: Other) {}
    }
    assert.deepEqual(await problemsOf({ providers: [Orders], graphql: { typeDefs } }), [
      'OrderInput: Handlers receive it as Order and as Other, but a type has one set of rules.',
    ]);
  });

  test('two classes without rules do no harm', async () => {
    class One {}
    class Other {}
    @Resolver()
    class Orders {
      @Query() order(@Args('input') _input: One) {}
      @Query() other(@Args('input') _input: Other) {}
    }
    const graphql = {
      typeDefs: 'input In { text: String @length(max: 1) } type Query { order(input: In): Int, other(input: In): Int }',
    };
    const { faults } = await serve({ providers: [Orders], graphql });
    assert.deepEqual(await faults('{ other(input: { text: "ab" }) }'), ['input.text TOO_LONG']);
  });

  test('a list whose class TypeScript does not reflect stops start-up', async () => {
    class Untyped {
      @Count({ max: 9 }) lines: Line[];
    }
    const [problem] = await problemsOf(setUpFor(Untyped));
    assert.equal(problem, 'LineInput: Line has rules for its fields, but nothing says that it stands for this type.');
  });

  test("a list's elements may be found by the type's name", async () => {
    class PointInput {
      @Positive() x: number;
    }
    @Resolver()
    class Shapes {
      @Query() draw(@Args('points') _points: PointInput[][]) {}
    }
    const graphql = { typeDefs: 'input PointInput { x: Int } type Query { draw(points: [[PointInput]]): Int }' };
    const { faults } = await serve({ providers: [Shapes], graphql });
    assert.deepEqual(await faults('{ draw(points: [[{ x: 1 }, null, { x: 0 }]]) }'), ['points[0][2].x TOO_LOW']);
  });

  test('a type from @nestjs/mapped-types, which copies no rule of ours, stops start-up', async () => {
    class Patch extends PartialType(Order) {}
    assert.deepEqual(await problemsOf(setUpFor(Patch)), [
      'OrderInput: Patch is made by @nestjs/mapped-types, which does not copy the rules of Order.',
    ]);
  });

  test('so does one that is mapped from a subclass, or from two classes', async () => {
    class Rush extends Order {
      @Length({ min: 1 }) declare email: string;
    }
    class Picked extends PickType(Rush, ['email', 'lines']) {}
    class Both extends IntersectionType(class Note {}, Order) {}
    assert.deepEqual(await problemsOf(setUpFor(Picked)), [
      'OrderInput: Picked is made by @nestjs/mapped-types, which does not copy the rules of Rush.',
    ]);
    assert.deepEqual(await problemsOf(setUpFor(Both)), [
      'OrderInput: Both is made by @nestjs/mapped-types, which does not copy the rules of Order.',
    ]);
    assert.equal(Object.getPrototypeOf(Rush), Order);
  });

  test('a mapped type that leaves no trace of its original gets a warning', async () => {
    class Rest extends OmitType(Order, []) {}
    const { logged } = await serve(setUpFor(Rest));
    assert.equal(logged.length, 1);
    assert.match(logged[0], /Rest is made by @nestjs\/mapped-types.* If that is Order\b/);
  });
});
