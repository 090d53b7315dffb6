import assert from 'node:assert/strict';
import { Injectable, UsePipes, ValidationPipe } from '@nestjs/common';
import * as nest from '@nestjs/graphql';
import * as mappedTypes from '@nestjs/mapped-types';
import { Transform, Type } from 'class-transformer';
import * as old from 'class-validator';
import { GraphQLScalarType } from 'graphql';
import { classValidator } from 'graphql-verdict/class-validator';
import { NotBlank, Validate } from 'graphql-verdict/nestjs';
import { serve } from './server';

const { Args, ArgsType, Field, InputType, Int, Query, Resolver } = nest;
const { IntersectionType, OmitType, PartialType, PickType } = nest;

const flag = [() => Boolean, { nullable: true }] as const;
const verdictWith = (options?) => ({ rulesFrom: [classValidator(options)] });
const withPipe = (options?) => (app) => app.useGlobalPipes(new ValidationPipe(options));
let count = 0;

/** A resolver that takes a subclass, as both ValidationPipe and the schema see it. */
function resolverFor(parent) {
  @InputType(`Input${count++}`)
  class Input extends parent {}
  @Resolver()
  class Saver {
    @Query(() => String, { nullable: true }) save(@Args('input') input: Input) {
      return JSON.stringify(input);
    }
  }
  return Saver;
}

@InputType()
class Line {
  @Field(() => Int) @old.Min(1) amount: number;
}

@InputType()
class Contact {
  @Field() @old.IsEmail() email: string;
}

@InputType()
class Order extends Contact {
  @Field() @old.Length(2, 4) code: string;
  @Field(() => [String], { nullable: true }) @old.IsOptional() @old.MaxLength(1, { each: true }) tags?: string[];
  @Field(() => [Line], { nullable: true })
  @old.IsOptional()
  @old.ValidateNested()
  @Type(() => Line)
  lines?: Line[];
}

@InputType()
class Gift {
  @Field({ nullable: true }) wrapped?: boolean;
  @Field({ nullable: true }) @old.ValidateIf((gift) => gift.wrapped) @old.IsNotEmpty() paper?: string;
}

describe('unchanged classes refuse the fields that ValidationPipe refuses', () => {
  const CASES = [
    [
      'a class and its parent',
      Order,
      [
        ['{ email: "a@b.de", code: "ab", tags: null }', []],
        [
          '{ email: "a", code: "a", tags: ["a", "bc"], lines: [{ amount: 1 }, { amount: 0 }] }',
          ['code', 'email', 'lines[1].amount', 'tags[1]'],
        ],
      ],
    ],
    [
      'PartialType',
      PartialType(Order),
      [
        ['{}', []],
        ['{ email: null }', []],
        ['{ email: "a", lines: [{ amount: 0 }] }', ['email', 'lines[0].amount']],
      ],
    ],
    [
      'PartialType that does not skip null',
      PartialType(Order, { skipNullProperties: false }),
      [
        ['{}', []],
        ['{ email: null }', ['email']],
      ],
    ],
    ['PickType', PickType(Order, ['email']), [['{ email: "a" }', ['email']]]],
    ['PartialType of OmitType', PartialType(OmitType(Order, ['email'])), [['{ code: "a" }', ['code']]]],
    [
      'IntersectionType',
      IntersectionType(Contact, Gift),
      [
        ['{ email: "a@b.de" }', []],
        ['{ email: "a", wrapped: true }', ['email', 'paper']],
      ],
    ],
  ] as const;

  for (const [name, type, inputs] of CASES) {
    test(name, async () => {
      const providers = [resolverFor(type)];
      const ours = await serve({ providers, verdict: verdictWith() });
      const theirs = await serve({ providers, verdict: null, configure: withPipe() });
      for (const [input, paths] of inputs) {
        const query = `{ save(input: ${input}) }`;
        const found = (await ours.faults(query)).map((fault) => /^input\.(\S+)/.exec(fault)[1]);
        assert.deepEqual(found.sort(), paths);
        const messages = (await theirs.send(query)).errors?.[0].extensions.originalError.message ?? [];
        const fields = messages.map((message) => /^(?:each value in )?(\w+)/.exec(message)[1]);
        assert.deepEqual(
          fields.sort(),
          paths.map((path) => path.replace(/\[.*/, '')),
        );
      }
      assert.deepEqual(ours.logged, []);
    });
  }
});

test('what the pipe skipped runs, and start-up lists it once', async () => {
  @InputType()
  class Basket {
    @Field(() => Line) line: Line;
  }
  @Resolver()
  class Baskets {
    @Query(...flag) save(@Args('basket') _basket: Basket, @Args('more', { type: () => [Line] }) _more: Line[]) {}
  }
  const { faults, logged } = await serve({ providers: [Baskets], verdict: verdictWith() });
  assert.deepEqual(await faults('{ save(basket: { line: { amount: 0 } }, more: [{ amount: 0 }]) }'), [
    'basket.line.amount TOO_LOW',
    'more[0].amount TOO_LOW',
  ]);
  assert.equal(logged.length, 1);
  assert.match(logged[0], /Basket\.line \(no @ValidateNested\), Query\.save\(more:\) \(a list\)/);
});

test('an @ArgsType class has renamed fields, groups and our decorators', async () => {
  @ArgsType()
  class Search {
    @Field({ name: 'q' }) @NotBlank() @old.MaxLength(2) text: string;
    @Field(() => Int) @old.Max(9, { groups: ['public'] }) take: number;
  }
  @Resolver()
  class Finder {
    @Query(...flag) all(@Args() _search: Search) {}
    @Query(...flag) @Validate({ groups: ['public'] }) some(@Args() _search: Search) {}
  }
  const { faults } = await serve({ providers: [Finder], verdict: verdictWith() });
  assert.deepEqual(await faults('{ all(q: "ab", take: 1) }'), []);
  assert.deepEqual(await faults('{ all(q: "   ", take: 10) }'), ['q IS_BLANK', 'q TOO_LONG', 'take TOO_HIGH']);
  assert.deepEqual(await faults('{ some(q: "   ", take: 10) }'), ['take TOO_HIGH']);
});

test('`transform` judges what a pipe with `transform` and `whitelist` hands on, also in a mapped type', async () => {
  @InputType()
  class Login {
    @Field() @Transform(({ value }) => value.trim()) @old.IsEmail() email: string;
  }
  const { send, faults, logged } = await serve({
    providers: [resolverFor(PartialType(Login))],
    verdict: verdictWith({ transform: true }),
    configure: withPipe({ transform: true, whitelist: true }),
  });
  assert.deepEqual(await send('{ save(input: { email: " a@b.de " }) }'), { data: { save: '{"email":"a@b.de"}' } });
  assert.deepEqual(await faults('{ save(input: { email: " a " }) }'), ['input.email IS_EMAIL']);
  assert.deepEqual(logged, []);
});

test('schema-first, with a type from @nestjs/mapped-types', async () => {
  class LineDto {
    @old.Min(1) amount: number;
  }
  class OrderDto {
    @old.IsEmail() email: string;
    @old.ValidateNested() @Type(() => LineDto) lines: LineDto[];
  }
  class PatchDto extends mappedTypes.PartialType(OrderDto) {}
  @Resolver()
  class Orders {
    @Query() create(@Args('input') _input: OrderDto) {}
    @Query() patch(@Args('input') _input: PatchDto) {}
  }
  const typeDefs = `
    input LineInput { amount: Int! }
    input OrderInput { email: String, lines: [LineInput!] }
    input PatchInput { email: String, lines: [LineInput!] }
    type Query { create(input: OrderInput!): Int, patch(input: PatchInput!): Int }`;
  const { faults } = await serve({ providers: [Orders], verdict: verdictWith(), graphql: { typeDefs } });
  const input = '(input: { lines: [{ amount: 0 }] })';
  assert.deepEqual(await faults(`{ create${input} }`), ['input.email IS_EMAIL', 'input.lines[0].amount TOO_LOW']);
  assert.deepEqual(await faults(`{ patch${input} }`), ['input.lines[0].amount TOO_LOW']);
});

describe('beside ValidationPipe', () => {
  const Json = new GraphQLScalarType({ name: 'Json' });
  const SAVE = (type) => `query ($input: ${type}!) { save(input: $input) }`;

  test('checking leaves a discriminator for the pipe, also in a nested input without @Type', async () => {
    class Cat {
      @old.Min(1) lives: number;
    }
    const discriminator = { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] };
    @InputType()
    class Basket {
      @Field(() => Json, { name: 'pets' }) @old.ValidateNested() @Type(() => Object, { discriminator }) pets: object[];
    }
    @InputType()
    class Home {
      @Field(() => Basket) @old.ValidateBy({ name: 'any', validator: { validate: () => true } }) basket: Basket;
    }
    const { send, faults } = await serve({ providers: [resolverFor(Home)], verdict: verdictWith({ transform: true }) });
    const query = SAVE(`Input${count - 1}`);
    const input = { basket: { pets: [{ kind: 'cat', lives: 9 }] } };
    assert.deepEqual(await send(query, { variables: { input } }), { data: { save: JSON.stringify(input) } });
    input.basket.pets[0].lives = 0;
    assert.deepEqual(await faults(query, { variables: { input } }), ['input.basket.pets[0].lives TOO_LOW']);
  });

  test("start-up names the options in which a handler's pipe differs, and the fields that it drops", async () => {
    @InputType()
    class Shelf {
      @Field(() => nest.ID) @old.IsInt() id: number;
      @Field({ nullable: true }) @NotBlank() label: string;
    }
    const transformOptions = { enableImplicitConversion: true };
    @Resolver()
    class Shelves {
      @Query(...flag)
      @UsePipes(new ValidationPipe({ skipNullProperties: true, whitelist: true, transformOptions }))
      find(@Args('shelf') _shelf: Shelf) {}
    }
    const { logged } = await serve({ providers: [Shelves], verdict: verdictWith() });
    assert.deepEqual(
      logged.map((line) => /: ([^:]+)\. [A-Z]/.exec(line)[1].split('. ')[0]),
      ['Shelf.label', 'Query.find (skipNullProperties and enableImplicitConversion)'],
    );
    const same = await serve({
      providers: [Shelves],
      verdict: verdictWith({ skipNullProperties: true, transform: true, transformOptions }),
    });
    assert.deepEqual([same.logged.length, await same.faults('{ find(shelf: { id: "4", label: "a" }) }')], [1, []]);
  });

  test("a JSON argument has the rules of its parameter's class, up to the limit of violations", async () => {
    class Cell {
      @old.Matches(/^\d{2}$/) code: string;
    }
    class Sheet {
      @old.ValidateNested() @Type(() => Cell) cells: Cell[];
    }
    @Resolver()
    class Sheets {
      @Query(...flag) save(@Args('input', { type: () => Json }) _sheet: Sheet) {}
    }
    const { faults } = await serve({
      providers: [Sheets],
      verdict: { ...verdictWith(), limits: { maxViolations: 2 } },
    });
    const faultsOf = (input) => faults(SAVE('Json'), { variables: { input } });
    assert.deepEqual(await faultsOf({ cells: [{ code: '12' }] }), []);
    assert.deepEqual(await faultsOf([]), ['input IS_OBJECT']);
    assert.deepEqual(await faultsOf({ cells: Array(50).fill({ code: '1' }) }), [
      'input.cells[0].code REGEX_FAILED',
      'input.cells[1].code REGEX_FAILED',
    ]);
  });

  test('a warning names twenty fields and counts the rest, and a counted repeat in a pattern gives none', async () => {
    @InputType()
    class Wide {
      @Field() @old.Matches(/^a{3}$/) code: string;
    }
    for (let index = 0; index < 26; index++) Field(() => Line)(Wide.prototype, `line${index}`);
    const { logged } = await serve({ providers: [resolverFor(Wide)], verdict: verdictWith() });
    assert.equal(logged.length, 1);
    assert.match(logged[0], /line19 \(no @ValidateNested\) and 6 more\. /);
  });
});

// It comes last, because `useContainer` holds for the whole process.
test("a validator gets its services from Nest's container", async () => {
  @Injectable()
  class Users {
    async has(name) {
      return name === 'ann';
    }
  }
  @Injectable()
  @old.ValidatorConstraint({ name: 'isFree', async: true })
  class IsFree {
    constructor(private readonly users: Users) {}
    async validate(name) {
      return !(await this.users.has(name));
    }
  }
  @InputType()
  class SignUp {
    @Field() @old.Validate(IsFree) @old.MinLength(2) name: string;
  }
  const { send } = await serve({
    providers: [resolverFor(PartialType(SignUp)), Users, IsFree],
    verdict: verdictWith(),
    configure: (app) => old.useContainer(app, { fallbackOnErrors: true }),
  });
  const constraintsFor = async (name) =>
    (await send(`{ save(input: { name: "${name}" }) }`)).errors?.[0].extensions.violations.map((one) => one.constraint);
  assert.deepEqual(await Promise.all(['ann', 'a', 'bo'].map(constraintsFor)), [['isFree'], ['length'], undefined]);
});
