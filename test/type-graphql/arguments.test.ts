import { build, execute, verdict } from './support';
import * as V from 'graphql-verdict/type-graphql';
import {
  Arg,
  Args,
  ArgsType,
  createParameterDecorator,
  createUnionType,
  Ctx,
  Field,
  FieldResolver,
  InputType,
  InterfaceType,
  Mutation,
  ObjectType,
  Query,
  Resolver,
} from 'type-graphql';

@InputType()
class Draft {
  @Field() @V.Length({ min: 2 }) @V.Email({ groups: 'publish' }) author!: string;
}

@ArgsType()
class Page {
  @Field({ defaultValue: 1 }) @V.Positive() @V.LessThan({ value: 10, groups: 'small' }) size!: number;
}

@ArgsType()
@V.Expression({ expression: 'this.from <= this.to' })
class Period extends Page {
  @Field() from!: number;
  @Field() to!: number;
  @V.LessThan({ value: 30 })
  get days() {
    return this.to - this.from;
  }
}

@ArgsType()
class Filter {
  #banned = 'x';
  @Field({ nullable: true }) word?: string;
  @V.Callback()
  allowsWord() {
    return this.word !== this.#banned;
  }
}

@ArgsType()
class Publication {
  @Field() @V.Validate({ groups: 'publish' }) draft!: Draft;
}

const Slug = () => createParameterDecorator(({ args }) => args.slug, { arg: { name: 'slug', typeFunc: () => String } });

describe('arguments of an operation', () => {
  @Resolver()
  class Operations {
    @Mutation(() => String, { name: 'rename' })
    @V.Expression({ expression: 'this.from != this.to' })
    change(
      @Arg('from') @V.Length({ min: 2 }) @V.Email() from: string,
      @Ctx() _context: unknown,
      @V.NotBlank() @Arg('to') to: string,
    ): string {
      return `${from} ${to}`;
    }
    @Query(() => Boolean, { nullable: true })
    custom(@Slug() @V.NotBlank() _slug: string) {}
    @Query(() => Boolean, { nullable: true })
    report(@Args() _period: Period, @Args() _filter: Filter) {}
    @Query(() => Boolean, { nullable: true })
    @V.Validate({ groups: ['Default', 'publish'], bail: true })
    bailing(@Arg('a') _a: Draft) {}
    @Query(() => Boolean, { nullable: true })
    @V.Validate({ sequence: ['Default', 'publish'] })
    ordered(@Arg('a') _a: Draft) {}
    @Query(() => Boolean, { nullable: true })
    @V.Validate({ skip: true })
    skipped(@Arg('a') _a: Draft) {}
    @Query(() => Boolean, { nullable: true })
    each(@Arg('a') @V.Validate({ provider: () => 'publish' }) _a: Draft, @Arg('b') _b: Draft) {}
    @Query(() => Boolean, { nullable: true })
    alone(@Args() @V.Validate({ sequence: ['small', 'Default'] }) _period: Period) {}
    @Query(() => Boolean, { nullable: true })
    beside(@Args() @V.Validate({ groups: 'small' }) _page: Page, @Arg('a') _a: Draft) {}
    @Query(() => Boolean, { nullable: true })
    publish(@Args() _publication: Publication) {}
  }
  const building = build(Operations);

  test.each([
    [
      'mutation { rename(from: "", to: "") }',
      [' EXPRESSION_FAILED', 'from TOO_SHORT', 'from INVALID_EMAIL', 'to IS_BLANK'],
    ],
    ['{ custom(slug: "") }', ['slug IS_BLANK']],
    ['{ report(from: 1, to: 2) }', []],
    ['{ report(from: 2, to: 1, size: 0) }', [' EXPRESSION_FAILED', 'size TOO_LOW']],
    ['{ report(from: 1, to: 40, word: "x") }', [' CALLBACK_FAILED', 'days TOO_HIGH']],
    ['{ bailing(a: { author: "a" }) }', ['a.author TOO_SHORT']],
    ['{ ordered(a: { author: "ab" }) }', ['a.author INVALID_EMAIL']],
    ['{ skipped(a: { author: "a" }) }', []],
    ['{ each(a: { author: "a" }, b: { author: "a" }) }', ['a.author INVALID_EMAIL', 'b.author TOO_SHORT']],
    ['{ alone(from: 2, to: 1, size: 10) }', ['size TOO_HIGH']],
    ['{ alone(from: 2, to: 1) }', [' EXPRESSION_FAILED']],
    ['{ beside(size: 10, a: { author: "a" }) }', ['size TOO_HIGH', 'a.author TOO_SHORT']],
    ['{ publish(draft: { author: "a" }) }', ['draft.author INVALID_EMAIL']],
  ])('%s', async (source, expected) => {
    expect(await verdict(await building, source)).toEqual(expected);
  });

  test('reach the resolver when they are valid', async () => {
    const result = await execute(await building, 'mutation { rename(from: "a@example.com", to: "b") }');
    expect(result).toEqual({ data: { rename: 'a@example.com b' } });
  });
});

describe('arguments of a nested field', () => {
  @InterfaceType()
  abstract class Named {
    @Field(() => String, { nullable: true })
    name(@Arg('max') @V.Positive() _max: number) {}
    @Field(() => String, { nullable: true })
    title(@Args() _page: Page) {}
  }
  @ObjectType({ implements: Named })
  class Animal extends Named {
    @Field(() => String, { nullable: true, name: 'noise' })
    sound(@Arg('times') @V.Positive() _times: number) {}
    @Field(() => String, { nullable: true }) home?: string;
  }
  @ObjectType()
  class Dog extends Animal {
    override sound(@V.DivisibleBy({ value: 2 }) _times: number) {}
  }
  @ObjectType({ implements: Named })
  class Robot {
    @Field(() => String, { nullable: true })
    name(@Arg('max') @V.DivisibleBy({ value: 2 }) _max: number) {}
  }
  @ObjectType()
  class Stone {
    @Field(() => String, { nullable: true })
    weight(@Arg('unit') @V.NotBlank() _unit: string) {}
  }
  const Thing = createUnionType({ name: 'Thing', types: () => [Stone] as const });
  @Resolver(() => Animal)
  class Zoo {
    @Query(() => [Named]) all() {
      return [new Animal(), new Robot()];
    }
    @Query(() => Dog) dog() {
      return new Dog();
    }
    @Query(() => Thing) thing() {
      return new Stone();
    }
    @FieldResolver()
    home(@Arg('zip') @V.NotBlank() _zip: string) {}
    @FieldResolver(() => String, { nullable: true })
    food(@Arg('grams') @V.Positive() _grams: number) {}
  }

  test.each([
    ['{ all { name(max: -1) } }', ['max TOO_LOW', 'max TOO_LOW', 'max NOT_DIVISIBLE_BY']],
    ['{ all { title(size: 0) } }', ['size TOO_LOW', 'size TOO_LOW']],
    ['{ all { ... on Animal { noise(times: -1) } } }', ['times TOO_LOW']],
    ['{ dog { noise(times: -1) } }', ['times TOO_LOW', 'times NOT_DIVISIBLE_BY']],
    ['{ dog { name(max: 0) home(zip: "") food(grams: 0) } }', ['max TOO_LOW', 'zip IS_BLANK', 'grams TOO_LOW']],
    ['{ thing { ... on Stone { weight(unit: "") } } }', ['unit IS_BLANK']],
  ])('%s', async (source, expected) => {
    expect(await verdict(await build(Zoo), source)).toEqual(expected);
  });
});

test('a class that is an interface and an object type hands its rules to what implements it', async () => {
  @InterfaceType('Sized')
  @ObjectType()
  class Shape {
    @Field(() => String, { nullable: true })
    area(@Arg('unit') @V.NotBlank() _unit: string) {}
  }
  @ObjectType({ implements: Shape })
  class Square {}
  @Resolver()
  class Shapes {
    @Query(() => Square) square() {
      return {};
    }
  }
  expect(await verdict(await build(Shapes), '{ square { area(unit: "") } }')).toEqual(['unit IS_BLANK']);
});

describe('an inherited resolver class', () => {
  const finder = (name: string, min: number) => {
    @Resolver()
    abstract class Finder {
      @Query(() => Boolean, { name, nullable: true })
      find(@Arg('id') @V.Length({ min }) _id: string, @Arg('lang', { nullable: true }) @V.NotBlank() _lang?: string) {}
    }
    return Finder;
  };
  @Resolver()
  class Books extends finder('book', 2) {}
  @Resolver()
  class Films extends finder('film', 3) {
    @Query(() => Boolean, { name: 'film', nullable: true })
    override find(@Ctx() _context: any, @Arg('id') @V.Uuid() _id: string) {}
  }

  test("has its parent's rules, by the argument's name where it declares the method again", async () => {
    const schema = await build([Books, Films]);
    expect(await verdict(schema, '{ book(id: "a", lang: "") }')).toEqual(['id TOO_SHORT', 'lang IS_BLANK']);
    expect(await verdict(schema, '{ film(id: "ab") }')).toEqual(['id TOO_SHORT', 'id INVALID_UUID']);
  });
});
