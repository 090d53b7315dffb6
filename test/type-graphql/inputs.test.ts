import { build, taking, verdict } from './support';
import { length, notBlank, ref, sequence } from 'graphql-verdict/engine';
import * as V from 'graphql-verdict/type-graphql';
import { Field, InputType, Int, ObjectType } from 'type-graphql';
import { Multiple } from './multiple';

const judge = async (type: unknown, input: string, options = {}, context = {}) =>
  verdict(await build(taking(type), options), `{ take(input: ${input}) }`, context);

describe('an input class', () => {
  test('runs its rules from top to bottom, and those of nested classes', async () => {
    @InputType()
    class Tag {
      @Field() @V.NotBlank() label!: string;
    }
    @InputType()
    @V.Expression({ expression: 'this.min < 0' })
    @V.Callback({ callback: () => false })
    class Post {
      @V.Length({ min: ref('min') })
      @Field()
      @V.Email()
      @V.Regex({ pattern: /^\d+$/ })
      title!: string;
      @Field(() => Int) min!: number;
      @Field(() => [Tag]) @V.Count({ max: 1 }) tags!: Tag[];
      @Field(() => [String]) @V.All({ constraints: [notBlank(), length({ max: 1 })] }) words!: string[];
    }
    expect(await judge(Post, '{ title: "a", min: 2, tags: [{ label: "x" }, { label: "" }], words: "ab" }')).toEqual([
      'input EXPRESSION_FAILED',
      'input CALLBACK_FAILED',
      'input.title TOO_SHORT',
      'input.title INVALID_EMAIL',
      'input.title REGEX_FAILED',
      'input.tags TOO_MANY',
      'input.tags[1].label IS_BLANK',
      'input.words[0] TOO_LONG',
    ]);
  });

  test('has rules on getters and methods, which see instances all the way down', async () => {
    @InputType()
    class Secret {
      @Field() text!: string;
      equals(other: string) {
        return this.text === other;
      }
    }
    @InputType()
    class Account {
      @Field() name!: string;
      @Field(() => [Secret]) secrets!: Secret[];
      @Field({ nullable: true })
      @V.When({ expression: (self: Account) => !self.isPasswordSafe(), constraints: notBlank() })
      excuse?: string;
      @V.IdenticalTo({ value: true })
      isPasswordSafe() {
        return !this.secrets.some((secret) => secret.equals(this.name));
      }
      @V.Length({ min: 5 })
      get handle() {
        return `@${this.name}`;
      }
      @V.Callback()
      checkName({ context }) {
        return this.name !== context.reserved && !('excuse' in this) ? undefined : { code: 'RESERVED', path: 'name' };
      }
    }
    const context = { reserved: 'ann' };
    expect(await judge(Account, '{ name: "ann", secrets: { text: "ann" } }', {}, context)).toEqual([
      'input.name RESERVED',
      'input.excuse IS_BLANK',
      'input.passwordSafe NOT_IDENTICAL',
      'input.handle TOO_SHORT',
    ]);
    expect(await judge(Account, '{ name: "anna", secrets: { text: "x" } }', {}, context)).toEqual([]);
  });

  test('may be an object type too, with a field that is renamed for output', async () => {
    @ObjectType()
    @InputType('PointInput')
    class Point {
      @Field({ name: 'latitude' }) @V.InRange({ min: -90, max: 90 }) lat!: number;
    }
    expect(await judge(Point, '{ lat: 91 }')).toEqual(['input.lat NOT_IN_RANGE']);
  });

  test('takes a constraint of your own', async () => {
    @InputType()
    class Box {
      @Field() @Multiple({ of: 6 }) eggs!: number;
    }
    expect(await judge(Box, '{ eggs: 7 }')).toEqual(['input.eggs NO_MULTIPLE']);
  });
});

describe('groups', () => {
  abstract class Staged {
    @V.NotBlank() first!: string;
    @V.Email({ groups: 'strict' }) second!: string;
  }
  const staged = (decorate: ClassDecorator) => {
    @InputType('StagedInput')
    @decorate
    class Renamed extends Staged {
      @Field() override first!: string;
      @Field() override second!: string;
    }
    return Renamed;
  };
  const steps = sequence('StagedInput', 'strict');

  test.each([
    ['a sequence', V.GroupSequence(['StagedInput', 'strict'])],
    ['a named provider', V.GroupProvider('steps')],
    ['a provider function', V.GroupProvider(async () => steps)],
  ])('%s replaces Default, and calls the class by its GraphQL name', async (_name, decorate) => {
    const options = { providers: { steps: () => steps } };
    expect(await judge(staged(decorate), '{ first: "", second: "" }', options)).toEqual(['input.first IS_BLANK']);
    expect(await judge(staged(decorate), '{ first: "a", second: "" }', options)).toEqual([
      'input.second INVALID_EMAIL',
    ]);
  });

  test('a method provides them, for subclasses too', async () => {
    @InputType()
    class Payment {
      @Field() kind!: string;
      @Field({ nullable: true }) @V.NotNull({ groups: 'card' }) card?: string;
      @V.GroupProvider()
      groups({ context }) {
        return this.kind === context.cardKind ? ['card'] : [];
      }
    }
    @InputType()
    class Refund extends Payment {}
    const context = { cardKind: 'CARD' };
    expect(await judge(Refund, '{ kind: "CARD" }', {}, context)).toEqual(['input.card IS_NULL']);
    expect(await judge(Refund, '{ kind: "CASH" }', {}, context)).toEqual([]);
  });
});

describe('inheritance', () => {
  test('adds to the rules of a parent, which keeps its own and reports once', async () => {
    @InputType()
    class Person {
      @Field() @V.Length({ min: 3 }) name!: string;
    }
    @InputType()
    class Employee extends Person {
      @Field() @V.Email() override name!: string;
    }
    @InputType()
    class Manager extends Employee {}
    const schema = await build([taking(Person, 'person'), taking(Manager, 'manager')]);
    expect(await verdict(schema, '{ person(input: { name: "a" }) }')).toEqual(['input.name TOO_SHORT']);
    expect(await verdict(schema, '{ manager(input: { name: "a" }) }')).toEqual([
      'input.name TOO_SHORT',
      'input.name INVALID_EMAIL',
    ]);
  });

  test('keeps apart the classes of one mixin, which share a name', async () => {
    const withField = (Base: any, name: string, min: number) => {
      @InputType()
      class Mixin extends Base {}
      Field(() => String)(Mixin.prototype, name);
      V.Length({ min })(Mixin.prototype, name);
      return Mixin;
    };
    @InputType()
    class Both extends withField(withField(Object, 'a', 2), 'b', 3) {}
    @InputType('Mixin')
    class Other extends withField(class {}, 'a', 1) {}
    const schema = await build([taking(Both, 'both'), taking(Other, 'other')]);
    expect(await verdict(schema, '{ both(input: { a: "x", b: "xx" }) }')).toEqual([
      'input.a TOO_SHORT',
      'input.b TOO_SHORT',
    ]);
    expect(await verdict(schema, '{ other(input: { a: "x" }) }')).toEqual([]);
  });

  test('reaches through a recursive type', async () => {
    @InputType()
    class Branch {
      @Field() @V.Positive() size!: number;
      @Field(() => [Branch], { nullable: true }) twigs?: Branch[];
    }
    expect(await judge(Branch, '{ size: 1, twigs: { size: 1, twigs: { size: 0 } } }')).toEqual([
      'input.twigs[0].twigs[0].size TOO_LOW',
    ]);
  });
});
