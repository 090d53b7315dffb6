import { build, taking, verdict, verdictOf } from './support';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ApolloServer } from '@apollo/server';
import { mergeSchemas } from '@graphql-tools/schema';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { MaxLength } from 'class-validator';
import { graphqlSync, lexicographicSortSchema, printSchema, type GraphQLSchema } from 'graphql';
import { applyValidation, constraintTypeDefs, validationPlugin } from 'graphql-verdict';
import * as V from 'graphql-verdict/type-graphql';
import { Arg, Authorized, Field, InputType, Query, registerEnumType, Resolver } from 'type-graphql';

enum Size {
  SMALL,
  LARGE,
}
enum Colour {
  RED = 'r',
  BLUE = 'b',
}
registerEnumType(Size, { name: 'Size' });
registerEnumType(Colour, { name: 'Colour' });

let log: string[];
beforeEach(() => (log = []));

@InputType()
class Product {
  @Field() @V.Callback({ callback: () => void log.push('checked') }) @V.NotBlank() name!: string;
}

@InputType()
@V.Expression({ expression: "this.size != 'SMALL' or this.colour != 'RED'" })
class Shirt extends Product {
  @Field(() => Size) @V.Choice({ choices: ['LARGE'] }) size!: Size;
  @Field(() => Colour) @V.NotEqualTo({ value: 'RED' }) colour!: Colour;
}

@Resolver()
class Shop {
  @Authorized()
  @Query(() => String)
  order(@Arg('shirt') shirt: Shirt) {
    return `${shirt instanceof Shirt} ${shirt.size} ${shirt.colour}`;
  }
}

const shop = (options = {}) => build(Shop, { authChecker: () => log.push('asked') > 0, ...options });
const merged = (schema: GraphQLSchema) =>
  mergeSchemas({ schemas: [schema], typeDefs: [constraintTypeDefs, 'type Query { sdl(n: Int @positive): Int }'] });
const mapped = (schema: GraphQLSchema) =>
  mapSchema(schema, {
    [MapperKind.QUERY_ROOT_FIELD]: (field) => ({ ...field, resolve: (...call) => field.resolve!(...call) }),
  });

describe.each([
  ['as it is', (schema) => schema, false],
  ['with the plugin', (schema) => schema, true],
  ['merged', merged, false],
  ['merged, with the plugin', merged, true],
  ['mapped', mapped, false],
  ['mapped, with the plugin', mapped, true],
])('on Apollo Server, the schema %s', (_name, transform, hasPlugin) => {
  const ask = async (shirt: string) => {
    const server = new ApolloServer({
      schema: transform(await shop()),
      plugins: hasPlugin ? [validationPlugin()] : [],
    });
    const { body } = await server.executeOperation({ query: `{ order(shirt: ${shirt}) }` });
    await server.stop();
    return (body as any).singleResult;
  };

  test('authorises and validates once', async () => {
    expect(await ask('{ name: "a", size: LARGE, colour: BLUE }')).toEqual({ data: { order: 'true 1 b' } });
    expect(log).toEqual(['asked', 'checked']);
  });

  test('compares numeric and string enums by name', async () => {
    expect(verdictOf(await ask('{ name: "", size: SMALL, colour: RED }'))).toEqual([
      'shirt EXPRESSION_FAILED',
      'shirt.name IS_BLANK',
      'shirt.size NO_SUCH_CHOICE',
      'shirt.colour IS_EQUAL',
    ]);
  });
});

describe('merged schemas', () => {
  const base = (min: number) => {
    @InputType()
    class Base {
      @Field() @V.Length({ min }) name!: string;
    }
    return Base;
  };
  const schemaOf = (name: string, Parent: any) => {
    @InputType(name)
    class Child extends Parent {}
    return build(taking(Child, name));
  };
  const ask = (schema: GraphQLSchema, names: string[]) =>
    Promise.all(names.map((name) => verdict(schema, `{ ${name}(input: { name: "ab" }) }`)));

  test('keep apart parents and input types that share a name', async () => {
    const schemas = [await schemaOf('Lax', base(1)), await schemaOf('Strict', base(3))];
    const typeDefs = 'input Base { name: String } type Query { sdl(input: Base): Int }';
    const schema = applyValidation(mergeSchemas({ schemas, typeDefs }));
    expect(await ask(schema, ['Lax', 'Strict', 'sdl'])).toEqual([[], ['input.name TOO_SHORT'], []]);
  });

  test('count a parent that they share once', async () => {
    const Shared = base(3);
    const schemas = [await schemaOf('One', Shared), await schemaOf('Two', Shared), await build(taking(Shared))];
    const verdicts = await ask(applyValidation(mergeSchemas({ schemas })), ['One', 'Two', 'take']);
    expect(verdicts).toEqual(Array(3).fill(['input.name TOO_SHORT']));
  });
});

test('a field with nothing to check stays synchronous', async () => {
  const schema = await build(taking(Product));
  expect(graphqlSync({ schema, source: '{ ping }' })).toEqual({ data: { ping: true } });
});

test('class-validator runs beside it, after it', async () => {
  @InputType()
  class Nickname {
    @Field() @V.NotBlank() @MaxLength(3) text!: string;
  }
  const schema = await build(taking(Nickname), { validate: true });
  const ask = (text: string) => verdict(schema, `{ take(input: { text: "${text}" }) }`);
  expect([await ask('abc'), await ask('    '), await ask('abcd')]).toEqual([
    [],
    ['input.text IS_BLANK'],
    ['Argument Validation Error'],
  ]);
});

test.each([
  ['a path', (path: string) => path, lexicographicSortSchema],
  ['options', (path: string) => ({ path, sortedSchema: false }), (schema: GraphQLSchema) => schema],
])('emitSchemaFile with %s writes the schema that is served', async (_name, option, order) => {
  const folder = mkdtempSync(join(tmpdir(), 'verdict-'));
  try {
    const path = join(folder, 'schema.graphql');
    const schema = await shop({ emitSchemaFile: option(path), dryRun: true });
    expect(readFileSync(path, 'utf8')).toContain(printSchema(order(schema)));
  } finally {
    rmSync(folder, { recursive: true });
  }
});
