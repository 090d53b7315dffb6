import 'reflect-metadata';
import { createValidator, type Mapping } from 'graphql-verdict/engine';
import * as V from 'graphql-verdict/type-graphql';
import { Field, InputType } from 'type-graphql';

const judge = async (mappings: Mapping[], value: unknown, type?: string) =>
  (await createValidator({ mappings }).validate(value, { type })).map((one) => `${one.propertyPath} ${one.code}`);

class Named {
  @V.NotBlank() name = '';
}

@InputType('AddressInput')
class Address {
  @Field() @V.Length({ min: 5 }) zip!: string;
}

@InputType('CustomerInput')
@V.GroupSequence(['CustomerInput', 'late'])
class Customer extends Named {
  @Field(() => Address) @V.Valid() address?: Address;
  @V.Length({ max: 3, groups: 'late' })
  get greeting() {
    return `Hi ${this.name}`;
  }
}

class Pet extends Named {}

describe('mappingOf', () => {
  test.each([
    ['an instance', (data: object) => Object.assign(new Customer(), data), undefined],
    ['a plain object by its GraphQL name', (data: object) => data, 'CustomerInput'],
    ["a plain object by its class's name", (data: object) => data, 'Customer'],
  ])('validates %s, with parents, nested classes, getters and the sequence', async (_name, make, type) => {
    const mappings = [V.mappingOf(Customer)];
    expect(await judge(mappings, make({ name: '', address: { zip: '1' } }), type)).toEqual([
      'name IS_BLANK',
      'address.zip TOO_SHORT',
    ]);
    expect(await judge(mappings, make({ name: 'Al' }), type)).toEqual(['greeting TOO_LONG']);
  });

  test('counts a class once, however many mappings hold it', async () => {
    const mappings = [V.mappingOf(Customer), V.mappingOf(Pet, Customer)];
    expect(await judge(mappings, new Pet())).toEqual(['name IS_BLANK']);
    expect(await judge(mappings, new Customer())).toEqual(['name IS_BLANK']);
  });

  test('sees a change to a plain object', async () => {
    const check = createValidator({ mappings: [V.mappingOf(Customer)] }).compile({ type: 'Customer' });
    const data = { name: 'Al' };
    expect(check(data)).toMatchObject([{ params: { max: 3 } }]);
    data.name = '';
    expect(check(data)).toMatchObject([{ code: 'IS_BLANK' }]);
  });

  const sized = (min: number) => {
    class Sized {
      @V.Length({ min }) text = 'ab';
    }
    return Sized;
  };

  test('keeps apart parents that share a name', async () => {
    class Short extends sized(1) {}
    class Long extends sized(3) {}
    const mappings = [V.mappingOf(Long, Short)];
    expect([await judge(mappings, new Short()), await judge(mappings, new Long())]).toEqual([[], ['text TOO_SHORT']]);
  });

  test('refuses classes that it could not tell apart, and a static member', () => {
    class Counter {
      @V.Positive() static count = 0;
      step = 1;
    }
    expect(() => V.mappingOf(sized(1), sized(3))).toThrow('Sized: Two classes have this name');
    expect(() => V.mappingOf(Counter)).toThrow('@Positive has no effect on a static member');
  });
});
