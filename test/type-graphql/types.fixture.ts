import { length, notBlank, ref, sequence } from 'graphql-verdict/engine';
import * as V from 'graphql-verdict/type-graphql';
import { Lowercase, Uppercase } from 'graphql-verdict/type-graphql';
import { Multiple } from './multiple';

@V.GroupProvider((value: Sound, { context }) => (context.isAdmin ? [] : sequence(value.name)))
@V.Expression({ expression: (self: Sound) => self.size > 0 })
export class Sound {
  @V.Length({ min: 1, max: ref('size'), groups: ['a'], message: 'Too long.' })
  @V.Callback({ callback: async (name: string, { signal }) => !signal.aborted && name !== '' })
  @V.Sequentially({ constraints: [notBlank(), length({ max: 3 })] })
  name = '';

  @Multiple({ of: 2 })
  size = 0;

  @V.Length({ max: 3 })
  get short(): string {
    return this.name;
  }

  @V.GroupProvider()
  groups(): string[] {
    return [];
  }

  @V.Validate({ groups: 'a', bail: true })
  resolve(@V.NotBlank() @V.Validate({ skip: true }) _name: string): void {}
}

export class Faulty {
  // @ts-expect-error a misspelt option
  @V.Length({ mni: 1 })
  // @ts-expect-error an option of the wrong type
  @V.Length({ min: '1' })
  // @ts-expect-error a required option is missing
  @V.Regex()
  // @ts-expect-error a misspelt option of a builder
  @V.All({ constraints: [length({ mxa: 1 })] })
  // @ts-expect-error a builder's option of the wrong type
  @V.All({ constraints: [length({ max: true })] })
  // @ts-expect-error a decorator in place of a builder
  @V.All({ constraints: [V.NotBlank()] })
  // @ts-expect-error a condition that gives no boolean
  @V.Expression({ expression: () => 'yes' })
  // @ts-expect-error a callback that reads what it does not get
  @V.Callback({ callback: (_value, { request }) => request })
  // @ts-expect-error an option of your own, of the wrong type
  @Multiple({ of: 'two' })
  // @ts-expect-error a misspelt choice
  @V.Validate({ group: 'a' })
  // @ts-expect-error a sequence belongs on the class
  @V.GroupSequence(['a'])
  // @ts-expect-error the decorator is not called
  @V.NotBlank
  name = '';
}

export const sound = V.buildValidatedSchema({ resolvers: [Sound], authMode: 'null', atomic: true, dryRun: true });
// @ts-expect-error a misspelt option of the build
export const faulty = V.buildValidatedSchema({ resolvers: [Sound], lookup: {} });

export const shouted: [Uppercase<'a'>, Lowercase<'B'>, unknown] = ['A', 'b', [Uppercase(), Lowercase()]];
