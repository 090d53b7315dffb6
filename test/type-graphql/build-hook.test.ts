import 'reflect-metadata';
import { Field, InputType } from 'type-graphql';
import { Email } from 'graphql-verdict/type-graphql';

// A version whose builds no longer start by cloning the storage.
jest.mock('type-graphql', () => ({ ...jest.requireActual('type-graphql'), buildSchemaSync: () => ({}) }));

test('the first decorator fails if the builds of type-graphql would go past the hook', () => {
  expect(() => {
    @InputType()
    class Contact {
      @Field() @Email() address: string;
    }
    return Contact;
  }).toThrow('cannot follow the builds of this version');
});
