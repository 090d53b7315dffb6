import { bridged, checking, problemsOf, taking, verdict, violationsOf } from './support';
import { Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { GraphQLJSON } from 'graphql-scalars';
import { classValidator } from 'graphql-verdict/class-validator';
import { createValidator } from 'graphql-verdict/engine';
import { Email, Length, mappingOf, Trim, Validate } from 'graphql-verdict/type-graphql';
import { Arg, Args, ArgsType, Field, InputType, Int, Query, Resolver } from 'type-graphql';

const Text = () => Field(() => String, { nullable: true });

@InputType()
class Line {
  @Field(() => Int) @cv.Min(1) quantity: number;
}

@InputType()
class Order {
  @Field(() => String) @cv.IsEmail() @Length({ max: 12 }) email: string;
  @Field(() => [String], { nullable: true }) @cv.IsOptional() @cv.MaxLength(2, { each: true }) tags: string[];
  @Field(() => [[Line]], { nullable: true }) @cv.ValidateNested() lines: Line[][];
}

test('violations have our shape, with list indexes and the messages of class-validator', async () => {
  const input = { email: 'no address at all', tags: ['ok', 'long'], lines: [[{ quantity: 1 }, { quantity: 0 }]] };
  const at = (propertyPath, ...path) => ({ path: ['input', ...path], propertyPath });
  expect(await violationsOf(await bridged(taking(Order)), input)).toStrictEqual([
    {
      ...at('input.email', 'email'),
      code: 'TOO_LONG',
      constraint: 'length',
      message: 'Use at most 12 characters.',
      params: { max: 12 },
    },
    {
      ...at('input.email', 'email'),
      code: 'IS_EMAIL',
      constraint: 'isEmail',
      message: 'email must be an email',
      params: {},
    },
    {
      ...at('input.tags[1]', 'tags', 1),
      code: 'TOO_LONG',
      constraint: 'length',
      message: 'each value in tags must be shorter than or equal to 2 characters',
      params: { max: 2 },
    },
    {
      ...at('input.lines[0][1].quantity', 'lines', 0, 1, 'quantity'),
      code: 'TOO_LOW',
      constraint: 'range',
      message: 'quantity must not be less than 1',
      params: { min: 1 },
    },
  ]);
});

describe('messages', () => {
  async function messageOf(message, value: unknown = 's3cret', type: any = String) {
    @InputType()
    class Login {
      @Field(() => type) @cv.Equals('other', { message }) password: unknown;
    }
    return (await violationsOf(await bridged(taking(Login)), { password: value }))[0].message;
  }
  test.each([
    ['fill in tokens', '$target.$property is not $constraint1, {value}', 'Login.password is not other, {value}'],
    ['hide $value', '$value is wrong', 'the value is wrong'],
    ['hide $value in what a function returns', () => 'Not $value', 'Not the value'],
    ['hide args.value', ({ value }) => `Not ${value}`, 'Not the value'],
    ['hide a changed args.value', ({ value }) => `Not ${value.slice(0, 3).toUpperCase()}`, 'Not THE'],
    ['hide args.object', ({ object }) => JSON.stringify(object), '{"password":"the value"}'],
    ['may be chosen by the value', ({ value }) => (value.length < 7 ? 'Short' : 'Long'), 'Short'],
  ])('%s', async (_name, message, expected) => {
    expect(await messageOf(message)).toBe(expected);
  });

  test('hide numbers, and fall back if the function cannot do without', async () => {
    expect(await messageOf(({ value }) => `Not ${value}`, 1234, Int)).toBe('Not the value');
    expect(await messageOf(({ value }) => `Not ${value.toFixed(1)}`, 1234, Int)).toBe('Check this value.');
    expect(await messageOf(({ value }) => (value < 0 ? 'Negative' : 'Wrong'), -1, Int)).toBe('Negative');
  });
});

describe("users' validators", () => {
  @cv.ValidatorConstraint({ name: 'isFree', async: true })
  class IsFree {
    constructor(private readonly taken: string[]) {}
    async validate(name) {
      if (name === 'boom') throw new Error('The database is down.');
      return !this.taken.includes(name);
    }
  }
  @InputType()
  class Names {
    @Field(() => [String]) @cv.Validate(IsFree, { each: true, context: { hint: 'rename' } }) names: string[];
  }

  test('come from a container that is set after start-up, and may be async', async () => {
    const schema = await bridged(taking(Names), { exposePayload: true });
    cv.useContainer({ get: (type) => (type === IsFree ? new IsFree(['kim']) : undefined) }, { fallback: true });
    expect(await violationsOf(schema, { names: ['ada', 'kim'] })).toStrictEqual([
      {
        path: ['input', 'names', 1],
        propertyPath: 'input.names[1]',
        code: 'IS_FREE',
        constraint: 'isFree',
        message: 'Check this value.',
        params: {},
        payload: { hint: 'rename' },
      },
    ]);
    await expect(violationsOf(schema, { names: ['boom'] })).rejects.toThrow('The database is down.');
  });

  test("keep their verdict under a built-in's name, and get the instance", async () => {
    @InputType()
    class Odd {
      @Text()
      @cv.ValidateBy({
        name: 'maxLength',
        constraints: [1],
        validator: { validate: (text, { object }) => text === (object as Odd).expected() },
      })
      text: string;
      expected() {
        return 'longer';
      }
    }
    const check = await checking(Odd);
    expect([await check({ text: 'longer' }), await check({ text: 'a' })]).toStrictEqual([
      [],
      ['input.text MAX_LENGTH'],
    ]);
  });
});

test('rules run on getters and on arguments classes', async () => {
  @ArgsType()
  class Span {
    @Field(() => Int) @cv.Min(0) from: number;
    @Field(() => Int) to: number;
    @cv.Max(10) get size() {
      return this.to - this.from;
    }
  }
  @Resolver()
  class Spans {
    @Query(() => Boolean) span(@Args(() => Span) _span: Span) {
      return true;
    }
  }
  expect(await verdict(await bridged(Spans), '{ span(from: -1, to: 20) }')).toStrictEqual([
    'size TOO_HIGH',
    'from TOO_LOW',
  ]);
});

test('@ValidateNested reaches into a JSON scalar through @Type', async () => {
  class Link {
    @cv.IsUrl() url: string;
  }
  class Page {
    @cv.ValidateNested() @Type(() => Link) links: Link[];
  }
  @InputType()
  class Site {
    @Field(() => GraphQLJSON) @cv.ValidateNested() @Type(() => Page) page: Page;
  }
  const page = { constructor: 1, links: [{ url: 'example.org' }, { url: '?', constructor: 1 }, 5] };
  expect(await (await checking(Site))({ page })).toStrictEqual([
    'input.page.links[1].url IS_URL',
    'input.page.links[2] NESTED_VALIDATION',
  ]);
});

test('with transform, rules judge what class-transformer makes of the input', async () => {
  @InputType()
  class Contact {
    @Text() @Transform(({ value }) => value.trim()) @cv.IsEmail() email: string;
    @Text() @Type(() => Number) @cv.Min(5) age: number;
  }
  const input = { email: ' kim@example.org ', age: '7' };
  expect(await (await checking(Contact, {}, { transform: true }))(input)).toStrictEqual([]);
  expect(await (await checking(Contact))(input)).toStrictEqual(['input.email IS_EMAIL', 'input.age MIN']);
});

test('rules judge the result of our transforms', async () => {
  @InputType()
  class Trimmed {
    @Text() @Trim() @cv.IsEmail() email: string;
    @Text() @Trim() @cv.IsNotEmpty() name: string;
  }
  expect(await (await checking(Trimmed))({ email: ' kim@example.org ', name: ' ' })).toStrictEqual([
    'input.name IS_BLANK',
  ]);
});

describe('groups', () => {
  @InputType()
  class Account {
    @Text() @cv.IsDefined() plain: string;
    @Text() @cv.IsDefined({ groups: ['create'] }) created: string;
    @Text() @cv.IsDefined({ groups: ['update'] }) updated: string;
    @Text() @cv.IsDefined({ always: true }) @cv.IsOptional({ groups: ['patch'] }) always: string;
  }
  test.each([
    [undefined, {}, ['plain', 'created', 'updated']],
    [undefined, { strictGroups: true }, ['plain', 'always']],
    [undefined, { groups: ['update'] }, ['updated', 'always']],
    [['create'], {}, ['created', 'always']],
    [['create'], { always: true }, ['plain', 'created', 'always']],
    [['patch'], {}, []],
    [['Default', 'create'], {}, ['plain', 'created', 'always']],
  ])('%j with %j', async (groups, options, refused) => {
    @Resolver()
    class Accounts {
      @Query(() => Boolean) @Validate({ groups }) take(@Arg('input', () => Account) _input: Account) {
        return true;
      }
    }
    expect(await verdict(await bridged(Accounts, {}, options), '{ take(input: {}) }')).toStrictEqual(
      refused.map((name) => `input.${name} IS_NULL`),
    );
  });
});

describe("type-graphql's option validate", () => {
  const seen = jest.fn(() => true);
  @InputType()
  class Draft {
    @Text() @cv.MaxLength(2) @cv.ValidateBy({ name: 'seen', validator: { validate: seen } }) title: string;
    @Text() @cv.IsDefined({ groups: ['publish'] }) body: string;
    @Text() extra: string;
  }
  const resolverWith = (type, validate) => {
    @Resolver()
    class Drafts {
      @Query(() => Boolean) take(
        @Arg('input', () => type, { validate }) input: Draft,
        @Arg('other', () => Line, { nullable: true }) _other: Line,
      ) {
        if (input.extra) throw new Error('extra is there');
        return true;
      }
    }
    return Drafts;
  };

  test('gives its settings, and its own pass is left out', async () => {
    const schema = await bridged(taking(Draft), { validate: { strictGroups: true } });
    expect(await verdict(schema, '{ take(input: {}) }')).toStrictEqual([]);
    seen.mockClear();
    expect(await verdict(schema, '{ take(input: { title: "ab" }) }')).toStrictEqual([]);
    expect(seen).toHaveBeenCalledTimes(1);
  });

  test('still removes properties with whitelist', async () => {
    const schema = await bridged(resolverWith(Draft, undefined), { validate: { whitelist: true } });
    expect(await verdict(schema, '{ take(input: { body: "", extra: "x" }) }')).toStrictEqual([]);
  });

  test.each([
    [{ groups: ['publish'] }, ['input.body IS_NULL', 'other.quantity TOO_LOW']],
    [false, ['other.quantity TOO_LOW']],
  ])('on an argument may be %j', async (validate, expected) => {
    const schema = await bridged(resolverWith(Draft, validate), { validate: true });
    expect(await verdict(schema, '{ take(input: { title: "long" }, other: { quantity: 0 }) }')).toStrictEqual(expected);
  });

  test('on an argument stops start-up where it cannot be followed', async () => {
    @InputType()
    class Mixed extends Draft {
      @Text() @Email() email: string;
    }
    expect(await problemsOf(bridged(resolverWith(Mixed, { groups: ['publish'], always: true })))).toStrictEqual([
      `Query.take(input:): Its option validate sets "always", which rulesFrom cannot do for a single argument. Move it to the schema's validate, or say the same with @IsOptional and groups.`,
      "Query.take(input:): Its option validate chooses among class-validator's rules, but the argument has other rules too. Replace the option by @Validate({ groups }), which chooses among all of them.",
    ]);
  });
});

describe('mappingOf', () => {
  class Tag {
    @cv.MinLength(2) @Length({ max: 3 }) label: string;
  }
  class Post {
    @cv.IsNotEmpty() title: string;
    @cv.ValidateNested() @Type(() => Tag) tags: Tag[];
    @cv.ValidateNested() related: unknown;
    @cv.ValidatePromise() @cv.IsInt() @cv.IsOptional() views: Promise<number>;
  }
  const validator = createValidator({ mappings: [mappingOf(Post, { rulesFrom: [classValidator()] })] });
  const check = async (value, type?) =>
    (await validator.validate(value, { type })).map((one) => `${one.propertyPath} ${one.code}`);

  test('takes classes without @InputType, and plain objects for them', async () => {
    const post = { title: '', tags: [{ label: 'a' }, { label: 'long' }], views: Promise.resolve(0.5) };
    expect(await check(post, 'Post')).toStrictEqual([
      'title IS_BLANK',
      'tags[0].label TOO_SHORT',
      'tags[1].label TOO_LONG',
      'views IS_INT',
    ]);
    expect(
      await check(Object.assign(post, { title: 'Now', tags: [], views: Promise.resolve(1) }), 'Post'),
    ).toStrictEqual([]);
  });

  test('follows instances of any class, and ends at a cycle', async () => {
    const other = Object.assign(new Post(), { title: '' });
    other.related = new Set([other]);
    expect(await check(Object.assign(new Post(), { title: 'a', related: other }))).toStrictEqual([
      'related.title IS_BLANK',
    ]);
  });
});

test('mappingOf runs always under a group that no rule names, and refuses a subclass that it was not given', async () => {
  class Base {
    @cv.IsDefined({ always: true }) id: string;
    @cv.IsDefined() name: string;
  }
  class Sub extends Base {
    @cv.IsDefined() more: string;
  }
  const validator = createValidator({ mappings: [mappingOf(Base, { rulesFrom: [classValidator()] })] });
  const found = await validator.validate(new (class extends Base {})(), { groups: 'unheard of' });
  expect(found.map(({ path }) => path)).toStrictEqual([['id']]);
  await expect(validator.validate(new Sub())).rejects.toThrow(
    'Sub has decorators of class-validator, but no mapping. Give it to mappingOf.',
  );
});
