import { build, problemsOf, taking, verdict } from './support';
import { readFileSync } from 'node:fs';
import * as V from 'graphql-verdict/type-graphql';
import { Arg, Args, ArgsType, buildSchema, buildSchemaSync, Ctx, Field, InputType } from 'type-graphql';
import { ObjectType, Query, Resolver } from 'type-graphql';

describe('a decorator without effect', () => {
  test('on an input class is refused, together with faulty rules', async () => {
    const key = Symbol('key');
    @InputType()
    @V.Validate({ bail: true })
    @V.GroupSequence(['Faulty'])
    @V.GroupSequence(['Faulty'])
    class Faulty {
      @V.NotBlank() forgotten!: string;
      @Field() @V.Validate({ skip: true }) chosen!: string;
      @Field() @V.Length({ min: 1 }) age!: number;
      @V.NotBlank() [key]!: string;
      helper(@V.NotBlank() _text: string) {}
      @V.NotBlank() static shared: string;
    }
    expect((await problemsOf(build(taking(Faulty)))).sort()).toEqual([
      'Faulty.Symbol(key): @NotBlank has no effect on a static member, a symbol or a parameter of the constructor. Move it to a property.',
      expect.stringMatching(/^Faulty\.age: .*length/),
      'Faulty.chosen: @Validate has no effect on a member that is no argument. Move it to a resolver method or to one of its parameters.',
      'Faulty.forgotten: @NotBlank has no effect on a property that is no input field. Add @Field to it in the input class, or remove it.',
      'Faulty.helper(parameter 1): @NotBlank has no effect on a method that resolves no field. Add @Query, @Mutation, @FieldResolver or the like.',
      'Faulty.shared: @NotBlank has no effect on a static member, a symbol or a parameter of the constructor. Move it to a property.',
      'Faulty: @GroupSequence is given twice. Keep one of them.',
      'Faulty: @Validate has no effect on a class. Move it to a resolver method or to one of its parameters.',
    ]);
  });

  test('on a resolver, its arguments or its output is refused', async () => {
    @ObjectType()
    class Output {
      @Field() @V.Email() email!: string;
    }
    @ArgsType()
    @V.GroupSequence(['Renaming'])
    class Renaming {
      @Field({ name: 'q' }) @V.NotBlank() query!: string;
    }
    @Resolver()
    class Misled {
      @Query(() => Output) @V.NotNull() none() {}
      @Query(() => Output) context(@Ctx() @V.NotNull() _context: unknown, @Arg('a') _a: string) {}
      @Query(() => Output) mixed(
        @Args() @V.Validate({ sequence: ['Default'] }) _args: Renaming,
        @Arg('a') _a: string,
      ) {}
    }
    expect((await problemsOf(build(Misled))).sort()).toEqual([
      'Misled.context(parameter 1): @NotNull has no effect on a parameter that is no argument. Add @Arg, or remove it.',
      'Misled.mixed(parameter 1): @Validate on this @Args() parameter needs all the arguments, but the method has others. Move it to the method.',
      'Misled.none: @NotNull has no effect on a field without arguments. Rules check inputs. Move it to an argument or an input field.',
      'Output.email: @Email has no effect on a member of a class that is no input. Rules check inputs. Add @InputType or @ArgsType, or remove it.',
      'Renaming.query: @NotBlank cannot check this argument: type-graphql never fills a property that @Field({ name }) renames. Call the property "q", and remove the name.',
      'Renaming: @GroupSequence has no effect on an @ArgsType. Use @Validate({ sequence }) on the resolver method.',
    ]);
  });

  test('on a field that type-graphql does not hand down is refused', async () => {
    @ObjectType()
    class Entity {
      @Field() @V.Uuid() id!: string;
    }
    @InputType()
    class EntityInput extends Entity {
      @Field() name!: string;
    }
    expect(await problemsOf(build(taking(EntityInput)))).toEqual([
      'Entity.id: @Uuid has no effect on a property that is no input field. Add @Field to it in the input class, or remove it.',
    ]);
  });
});

test('a faulty rule is told with its file and line', async () => {
  @InputType()
  class Located {
    @Field()
    @V.Exists({ lookup: 'nowhere' })
    id!: string;
  }
  const line = readFileSync(__filename, 'utf8').split('\n').indexOf("    @V.Exists({ lookup: 'nowhere' })") + 1;
  await expect(build(taking(Located))).rejects.toThrow(`Located.id (${__filename}:${line}): `);
});

test('a misspelt option is refused', async () => {
  expect(await problemsOf(build([], { lookup: {} } as any))).toEqual([expect.stringMatching(/^options: .*"lookups"/)]);
});

describe("type-graphql's plain buildSchema", () => {
  @V.Expression({ expression: 'this.text != ""' })
  class Ruled {}
  @ObjectType()
  @InputType('NoteInput')
  class Note extends Ruled {
    @Field() text!: string;
  }
  @InputType()
  class Folder {
    @Field(() => [Note]) notes!: Note[];
  }
  @Resolver()
  class ByParameter {
    @Query(() => String) echo(@Arg('text') @V.NotBlank() _text: string) {}
  }
  @Resolver()
  class OutputOnly {
    @Query(() => Note) note() {
      return { text: '' };
    }
  }
  const refusal = /would ignore @\w+ and every other rule\. Call buildValidatedSchema/;

  test.each([
    ['a parameter', ByParameter],
    ['the parent of a nested input class', taking(Folder)],
  ])('refuses a rule on %s', async (_name, resolver) => {
    await expect(buildSchema({ resolvers: [resolver] })).rejects.toThrow(refusal);
    expect(() => buildSchemaSync({ resolvers: [resolver] })).toThrow(refusal);
  });

  test('refuses after a validated build of the same classes, and during one', async () => {
    await build(ByParameter);
    const [validated, plain] = await Promise.allSettled([
      build(ByParameter),
      buildSchema({ resolvers: [ByParameter] }),
    ]);
    expect([validated.status, plain.status]).toEqual(['fulfilled', 'rejected']);
  });

  test('builds a schema that has no rule to run, with nothing left over from a refused one', async () => {
    const globalMiddlewares = [() => Promise.reject(new Error('Left over.'))];
    await expect(buildSchema({ resolvers: [ByParameter], globalMiddlewares })).rejects.toThrow(refusal);
    expect(await verdict(await buildSchema({ resolvers: [OutputOnly] }), '{ note { text } }')).toEqual([]);
  });
});
