import { bridged, taking, violationsOf } from './support';
import * as cv from 'class-validator';
import { buildSchema, type GraphQLInputObjectType } from 'graphql';
import { toJsonSchema } from 'graphql-verdict';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { Field, InputType, Int } from 'type-graphql';
import { readSchema } from '../../src/graphql/read/read-schema';
import { changesBetween } from '../../src/tools/cli/diff/changes';
import { generate, issuesOf, load } from '../codegen/support';

@InputType()
class Listing {
  @Field(() => String) @cv.Length(2, 5) @cv.IsString() title: string;
  @Field(() => String, { nullable: true }) @cv.IsNotEmpty({ message: 'Say who sells it.' }) seller: string;
  @Field(() => Int, { nullable: true }) @cv.IsOptional() @cv.Max(9) @cv.Min(1) stock: number;
  @Field(() => [String]) @cv.IsIn(['new', 'used'], { each: true }) @cv.ArrayMaxSize(2) tags: string[];
  @Field(() => String) @cv.Matches(/^[A-Z]+$/) sku: string;
  @Field(() => String) @cv.IsEmail() @cv.IsLowercase() email: string;
  @Field(() => String) @cv.ValidateIf(({ stock }) => stock > 0) @cv.MinLength(3) shelf: string;
  @Field(() => String)
  @cv.ValidateBy({ name: 'maxLength', constraints: [1], validator: { validate: () => true } })
  note: string;
}

test('descriptions have the common rules', async () => {
  const type = (await bridged(taking(Listing))).getType('Listing') as GraphQLInputObjectType;
  expect(
    Object.values(type.getFields()).map(({ name, description }) => [name, ...description.split('\n- ').slice(1)]),
  ).toStrictEqual([
    ['title', 'Between 2 and 5 characters.'],
    ['seller', 'Required, and not blank.'],
    ['stock', 'At least 1.', 'At most 9.'],
    ['tags', 'At most 2 items.', 'Each element: One of: "new", "used".'],
    ['sku', 'Must match /^[A-Z]+$/.'],
    ['email', 'Checked on the server.'],
    ['shelf', 'Checked on the server.'],
    ['note', 'Checked on the server.'],
  ]);
});

test('JSON Schema has them', async () => {
  const { properties, required } = toJsonSchema(await bridged(taking(Listing)), { type: 'Listing' });
  expect(required).toStrictEqual(['title', 'seller', 'tags', 'sku', 'email', 'shelf', 'note']);
  expect(Object.values<any>(properties).map(({ description: _description, ...keywords }) => keywords)).toStrictEqual([
    // JSON Schema counts ❤️ as two characters, and class-validator as one.
    { type: 'string', minLength: 2, maxLength: 10 },
    { type: 'string', not: { enum: ['', false, [], null] } },
    { type: ['integer', 'null'], minimum: 1, maximum: 9 },
    { type: 'array', maxItems: 2, items: { type: 'string', enum: ['new', 'used', null] } },
    { type: 'string', pattern: '^[A-Z]+$' },
    { type: 'string' },
    { type: 'string' },
    { type: 'string' },
  ]);
});

test('a generated form reports them as the server does, and leaves it the others', async () => {
  const schema = await bridged(taking(Listing));
  const input = {
    title: 'Too long',
    stock: 0,
    tags: ['new', 'old', 'used'],
    sku: 'a1',
    email: 'no',
    shelf: '',
    note: 'long',
  };
  const onServer = await violationsOf(schema, input);
  expect(onServer.map(({ code }) => code)).toStrictEqual([
    'TOO_LONG',
    'IS_BLANK',
    'TOO_LOW',
    'TOO_MANY',
    'NO_SUCH_CHOICE',
    'REGEX_FAILED',
    'IS_EMAIL',
  ]);
  const essentials = ({ path, code, constraint, message, params }) => ({ path, code, constraint, message, params });
  for (const source of [schema, printSchemaWithRules(schema)]) {
    const { ListingSchema } = load(await generate(source));
    expect(issuesOf(ListingSchema, input).map(essentials)).toStrictEqual(
      onServer.slice(0, -1).map((one) => essentials({ ...one, path: one.path.slice(1) })),
    );
  }
});

describe('diff', () => {
  async function schemaWith(decorators) {
    @InputType('Note')
    class Note {
      @Field(() => String) text: string;
    }
    for (const decorator of decorators) decorator(Note.prototype, 'text');
    return bridged(taking(Note));
  }
  const severities = ([old, next]) =>
    changesBetween(readSchema(old, {}, { knowsFunctions: false }), readSchema(next, {}, { knowsFunctions: false })).map(
      ({ severity }) => severity,
    );

  test.each([
    [[cv.MaxLength(5)], [cv.MaxLength(4)], ['breaking']],
    [[cv.MaxLength(5)], [cv.MaxLength(6)], ['safe']],
    [[cv.MaxLength(5)], [cv.MaxLength(5), cv.IsString()], []],
    [[cv.IsEmail()], [cv.IsEmail()], []],
  ])('judges common rules, in classes and in printed SDL: %#', async (old, next, expected) => {
    const schemas = [await schemaWith(old), await schemaWith(next)];
    expect(severities(schemas as any)).toStrictEqual(expected);
    expect(severities(schemas.map((schema) => buildSchema(printSchemaWithRules(schema))) as any)).toStrictEqual(
      expected,
    );
  });

  test('asks for a review of any other change', async () => {
    expect(severities([await schemaWith([cv.IsEmail()]), await schemaWith([cv.IsUrl()])])).toStrictEqual(['review']);
  });
});
