import assert from 'node:assert/strict';
import * as nest from '@nestjs/graphql';
import * as rules from 'graphql-verdict/nestjs';
import { problemsOf, serve } from './server';

const { Args, ArgsType, Field, InputType, InterfaceType, ObjectType, Query, ResolveField, Resolver } = nest;
const { IntersectionType, OmitType, PartialType, PickType } = nest;
const { Email, Expression, GreaterThan, IsTrue, Length, NotBlank, NotNull, Positive, Validate } = rules;

const flag = [() => Boolean, { nullable: true }] as const;
let count = 0;

/** An input class that extends this one. */
function inputOf(parent) {
  @InputType(`Input${count++}`)
  class Input extends parent {}
  return Input;
}

function setUpFor(type, graphql = {}) {
  @Resolver()
  class Saver {
    @Query(...flag) save(@Args('input', { type: () => type }) _input) {}
  }
  return { providers: [Saver], graphql };
}

async function checkerOf(type, graphql?) {
  const { faults } = await serve(setUpFor(type, graphql));
  return async (input) => (await faults(`{ save(input: ${input}) }`)).map((fault) => fault.replace(/^input\.?/, ''));
}

@InputType()
class Tag {
  @Field() @Length({ max: 2 }) label: string;
}

@InputType()
class User {
  @Field() @NotBlank() @Length({ min: 2 }) name: string;
  @Field() @NotNull() @Email() email: string;
  @Field(() => [[Tag]], { nullable: true }) tags?: Tag[][];
}

@InputType()
class Named {
  @Field() @Length({ max: 3 }) name: string;
  @Field() @Positive() rank: number;
}

describe('mapped types', () => {
  test('PartialType keeps the rules, and lets a field be absent', async () => {
    const check = await checkerOf(inputOf(PartialType(User)));
    assert.deepEqual(await check('{}'), []);
    assert.deepEqual(await check('{ name: "a", email: null, tags: [[{ label: "abc" }]] }'), [
      'name TOO_SHORT',
      'email IS_NULL',
      'tags[0][0].label TOO_LONG',
    ]);
  });

  test('with skipNullProperties: false, a field with rules that was required refuses null', async () => {
    @InputType()
    class Profile {
      @Field() @Length({ min: 2 }) name: string;
      @Field({ nullable: true }) @Length({ min: 2 }) motto: string;
    }
    const check = await checkerOf(inputOf(PartialType(Profile, { skipNullProperties: false })));
    assert.deepEqual([await check('{}'), await check('{ name: null, motto: null }')], [[], ['name IS_NULL']]);
    assert.deepEqual(await (await checkerOf(inputOf(PartialType(Profile))))('{ name: null }'), []);
  });

  test('a partial copy leaves its original strict', async () => {
    @InputType()
    class Loose {
      @Field({ nullable: true }) @NotNull() note?: string;
    }
    assert.deepEqual(await (await checkerOf(inputOf(PartialType(Loose))))('{}'), []);
    assert.deepEqual(await (await checkerOf(Loose))('{}'), ['note IS_NULL']);
  });

  test('PickType and OmitType keep the rules of the fields that stay', async () => {
    assert.deepEqual(await (await checkerOf(inputOf(PickType(User, ['email']))))('{ email: "a" }'), [
      'email INVALID_EMAIL',
    ]);
    assert.deepEqual(await (await checkerOf(inputOf(OmitType(User, ['email']))))('{ name: "a" }'), ['name TOO_SHORT']);
  });

  test('IntersectionType gives a shared field the rules of both sides', async () => {
    const check = await checkerOf(inputOf(IntersectionType(User, Named)));
    assert.deepEqual(await check('{ name: "a", email: "a", rank: 1 }'), ['name TOO_SHORT', 'email INVALID_EMAIL']);
    assert.deepEqual(await check('{ name: "abcd", email: "a@b.de", rank: 0 }'), ['name TOO_LONG', 'rank TOO_LOW']);
  });

  test('a rule that both sides of an intersection bring runs once', async () => {
    const check = await checkerOf(inputOf(IntersectionType(PickType(User, ['name']), PartialType(User))));
    assert.deepEqual(await check('{ name: "a" }'), ['name TOO_SHORT']);
  });

  test('they nest, and the class adds rules of its own', async () => {
    @InputType()
    class Patch extends PartialType(inputOf(OmitType(User, ['tags']))) {
      @Field() @Positive() version: number;
      @Length({ max: 3 }) declare name?: string;
    }
    const check = await checkerOf(Patch);
    assert.deepEqual(await check('{ version: 1 }'), []);
    assert.deepEqual(await check('{ version: 0, name: "abcd", email: "a" }'), [
      'name TOO_LONG',
      'email INVALID_EMAIL',
      'version TOO_LOW',
    ]);
  });

  test("a subclass's rule on an inherited field reaches the types mapped from it, and no others", async () => {
    @InputType()
    class Strict extends Named {
      @Length({ min: 2 }) declare name: string;
    }
    assert.deepEqual(await (await checkerOf(inputOf(PickType(Strict, ['name']))))('{ name: "a" }'), ['name TOO_SHORT']);
    assert.deepEqual(await (await checkerOf(inputOf(PickType(Named, ['name']))))('{ name: "a" }'), []);
  });

  test('an input may be mapped from an output type', async () => {
    @ObjectType()
    class Author {
      @Field() id: string;
      @Field() @Email() email: string;
    }
    @InputType()
    class AuthorInput extends OmitType(Author, ['id'], InputType) {}
    @Resolver()
    class Authors {
      @Query(() => Author, { nullable: true }) add(@Args('input') _input: AuthorInput) {}
    }
    const { faults } = await serve({ providers: [Authors] });
    assert.deepEqual(await faults('{ add(input: { email: "a" }) { id } }'), ['input.email INVALID_EMAIL']);
  });

  test('an @ArgsType class may be mapped', async () => {
    @ArgsType()
    class Filter extends PartialType(Named, ArgsType) {}
    @Resolver()
    class Finder {
      @Query(...flag) find(@Args() _filter: Filter) {}
    }
    const { faults } = await serve({ providers: [Finder] });
    assert.deepEqual(await faults('{ a: find b: find(name: "abcd", rank: 0) }'), ['name TOO_LONG', 'rank TOO_LOW']);
  });

  test('transforms reach the handler, also through a mapped type and a renamed field', async () => {
    @InputType()
    class Login {
      @Field({ name: 'e_mail' }) @rules.Trim() @rules.Lowercase() @Email() email: string;
    }
    @InputType()
    class Retry extends PartialType(Login) {}
    @Resolver()
    class Logins {
      @Query(() => String) echo(@Args('input') input: Retry, @Args('note') @rules.Trim() note: string) {
        // Nest 11 and 12 differ in the key of a renamed field.
        return [...Object.values(input), note].join('|');
      }
    }
    const { send } = await serve({ providers: [Logins] });
    assert.deepEqual(await send('{ echo(input: { e_mail: " A@b.de " }, note: " n ") }'), {
      data: { echo: 'a@b.de|n' },
    });
  });

  test('@RulesOf borrows from a mapped type, and survives PartialType', async () => {
    const lender = inputOf(PickType(User, ['name']));
    @InputType()
    @rules.RulesOf(() => lender)
    class Borrower {
      @Field({ nullable: true }) name?: string;
    }
    assert.deepEqual(await (await checkerOf(Borrower))('{}'), ['name IS_BLANK']);
    const check = await checkerOf(inputOf(PartialType(Borrower)));
    assert.deepEqual([await check('{}'), await check('{ name: "a" }')], [[], ['name TOO_SHORT']]);
  });

  test("fields from the CLI plugin's metadata keep their rules", async () => {
    @InputType()
    class Generated {
      @Email() email: string;
      static _GRAPHQL_METADATA_FACTORY = () => ({ email: { type: () => String } });
    }
    for (const type of [Generated, inputOf(PartialType(Generated))])
      assert.deepEqual(await (await checkerOf(type))('{ email: "a" }'), ['email INVALID_EMAIL']);
  });

  @InputType()
  @Expression({ expression: 'this.from < this.to' })
  class Span {
    @Field() from: number;
    @Field() to: number;
  }

  test('a rule on the class stays while all its fields do', async () => {
    const check = await checkerOf(inputOf(IntersectionType(Span, Tag)));
    assert.deepEqual(await check('{ from: 2, to: 1, label: "a" }'), [' EXPRESSION_FAILED']);
  });

  test('a rule that cannot be carried stops start-up', async () => {
    assert.deepEqual(await problemsOf(setUpFor(inputOf(PartialType(Span)))), [
      'Span: @Expression needs the whole class, so the mapped type PartialSpan cannot take it.',
    ]);
    @InputType()
    class Terms {
      @Field() version: number;
      @IsTrue() isCurrent() {
        return this.version === 2;
      }
    }
    assert.deepEqual(await problemsOf(setUpFor(inputOf(PickType(Terms, ['version'])))), [
      'Terms.isCurrent: @IsTrue needs the whole class, so the mapped type PickObjectType cannot take it.',
    ]);
  });

  describe('an update', () => {
    @InputType()
    @Expression({ expression: 'this.high - this.low < 10' })
    class Limits {
      @Field() low: number;
      @Field() @GreaterThan({ refs: { value: 'low' } }) high: number;
    }
    const lookups = { byUser: (users) => users.map(() => ({ low: 1, high: 5 })) };

    async function checkerOfUpdate(mapped) {
      @InputType(`Input${count++}`)
      @rules.Stored({ lookup: 'byUser', key: 'args.id' })
      class Update extends mapped {}
      @Resolver()
      class Saver {
        @Query(...flag) add(@Args('input') _input: Limits) {}
        @Query(...flag) save(@Args('id') _id: number, @Args('input', { type: () => Update }) _input) {}
      }
      const { faults } = await serve({ providers: [Saver], verdict: { lookups } });
      return (input) => faults(`{ save(id: 1, input: ${input}) }`);
    }

    test('with @Stored keeps the rules on the class, and refuses null where the class does', async () => {
      const check = await checkerOfUpdate(PartialType(Limits));
      assert.deepEqual(await check('{ low: 4 }'), []);
      assert.deepEqual(await check('{ low: 6 }'), ['input.high TOO_LOW']);
      assert.deepEqual(await check('{ high: 20 }'), ['input EXPRESSION_FAILED']);
      assert.deepEqual(await check('{ high: null }'), ['input.high IS_NULL']);
    });

    test('with @Stored, whose parent is an update too, refuses null once', async () => {
      @InputType(`Input${count++}`)
      @rules.Stored({ lookup: 'byUser', key: 'args.id' })
      class Parent extends PartialType(Limits) {}
      assert.deepEqual(await (await checkerOfUpdate(Parent))('{ high: null }'), ['input.high IS_NULL']);
    });

    test('that cannot take a getter is named', async () => {
      @InputType(`Input${count++}`)
      class Terms {
        @Field() version: number;
        @IsTrue() isCurrent() {
          return this.version === 2;
        }
      }
      await assert.rejects(checkerOfUpdate(PartialType(Terms)), /cannot take it\.\s+.*Update is built from it\./);
    });

    test('with @Stored takes a field that was left out from the record', async () => {
      assert.deepEqual(await (await checkerOfUpdate(PartialType(OmitType(Limits, ['high']))))('{ low: 6 }'), [
        'input.high TOO_LOW',
      ]);
      assert.deepEqual(await (await checkerOfUpdate(PickType(Limits, ['high'])))('{ high: 0 }'), [
        'input.high TOO_LOW',
      ]);
    });
  });

  test('a reference to a field that was left out stops start-up', async () => {
    @InputType()
    class Bounds {
      @Field() low: number;
      @Field() @GreaterThan({ refs: { value: 'low' } }) high: number;
    }
    const problems = await problemsOf(setUpFor(inputOf(OmitType(Bounds, ['low']))));
    assert.equal(problems.length, 1);
    assert.match(problems[0], /high: .*"low"/);
  });
});

describe('inheritance', () => {
  test("a redeclared field keeps its parent's rules", async () => {
    @InputType()
    class Child extends Named {
      @Field() @Length({ min: 2 }) declare name: string;
    }
    const check = await checkerOf(Child);
    assert.deepEqual(await check('{ name: "abcd", rank: 1 }'), ['name TOO_LONG']);
    assert.deepEqual(await check('{ name: "a", rank: 1 }'), ['name TOO_SHORT']);
  });

  test('resolvers made from one base class each have its rules', async () => {
    function baseFor(name, type) {
      @Resolver({ isAbstract: true })
      class Base {
        @Query(() => Boolean, { name, nullable: true })
        find(@Args('take') @Positive() _take: number, @Args('where', { type: () => type }) _where) {}
      }
      return Base;
    }
    @Resolver()
    class Tags extends baseFor('tags', Tag) {}
    @Resolver()
    class Names extends baseFor('names', Named) {}
    const { faults } = await serve({ providers: [Tags, Names] });
    assert.deepEqual(await faults('{ tags(take: 0, where: { label: "abc" }) }'), [
      'take TOO_LOW',
      'where.label TOO_LONG',
    ]);
    assert.deepEqual(await faults('{ names(take: 0, where: { name: "a", rank: 1 }) }'), ['take TOO_LOW']);
  });

  test("an interface's field resolver has its rules on each type", async () => {
    @InterfaceType({ resolveType: () => 'Cat' })
    class Pet {
      @Field({ nullable: true }) id: string;
    }
    @ObjectType({ implements: () => [Pet] })
    class Cat extends Pet {}
    @Resolver(() => Pet)
    class Pets {
      @Query(() => Cat) cat() {
        return {};
      }
      @ResolveField(...flag) friends(@Args('first') @Positive() _first: number) {
        return true;
      }
    }
    for (const inheritResolversFromInterfaces of [true, false]) {
      const { faults } = await serve({ providers: [Pets], graphql: { inheritResolversFromInterfaces } });
      assert.deepEqual(await faults('{ cat { friends(first: 0) } }'), ['first TOO_LOW']);
    }
  });
});

describe('renamed fields', () => {
  @InputType('AddressInput')
  class Address {
    @Field({ name: 'zip_code' }) @Length({ max: 2 }) zip: string;
    isLocal() {
      return this.zip === '1';
    }
  }
  @InputType()
  class Parcel {
    @Field({ name: 'ship_to' }) to: Address;
    @IsTrue() isDeliverable() {
      return this.to.isLocal();
    }
  }

  test('a violation has the name in the schema, and a method reads the property', async () => {
    const check = await checkerOf(Parcel);
    assert.deepEqual(await check('{ ship_to: { zip_code: "1" } }'), []);
    assert.deepEqual(await check('{ ship_to: { zip_code: "123" } }'), [
      'ship_to.zip_code TOO_LONG',
      'deliverable NOT_TRUE',
    ]);
  });

  test('in a mapped type', async () => {
    const check = await checkerOf(inputOf(PartialType(Address)));
    assert.deepEqual(await check('{ zip_code: "123" }'), ['zip_code TOO_LONG']);
  });

  test('as arguments, beside others', async () => {
    @ArgsType()
    class Page {
      @Field({ name: 'page_size' }) @Positive() size: number;
      @IsTrue() isSmall() {
        return this.size < 10;
      }
    }
    @Resolver()
    class Lists {
      @Query(() => Boolean, { name: 'list', nullable: true })
      @Validate({ groups: ['Default', 'search'] })
      find(@Args() _page: Page, @Args({ name: 'q' }) @Length({ min: 2, groups: ['search'] }) _text: string) {}
    }
    const { faults } = await serve({ providers: [Lists] });
    assert.deepEqual((await faults('{ list(page_size: 0, q: "a") }')).sort(), ['page_size TOO_LOW', 'q TOO_SHORT']);
    assert.deepEqual(await faults('{ list(page_size: 10, q: "ab") }'), ['small NOT_TRUE']);
  });
});
