import 'reflect-metadata';
import { buildSchema, graphql } from 'graphql';
import { applyValidation, createConstraintTypeDefs, defineConstraint } from 'graphql-verdict';
import { readViolations } from 'graphql-verdict/client';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { callback, collection, lessThan, notNull, valid, when } from 'graphql-verdict/engine';
import { buildValidatedSchema, GroupSequence, Length, Positive, Regex, Validate } from 'graphql-verdict/type-graphql';
import { Arg, Field, InputType, Int, Query, registerEnumType, Resolver } from 'type-graphql';
import { brief, generate, issuesOf, load } from './support';

const withoutDefinitions = (sdl) => sdl.slice(0, sdl.indexOf('\n\n"Any value')).replace(/^schema \{[^}]*\}\n\n/, '');

describe('a type-graphql schema', () => {
  enum Size {
    SMALL,
    LARGE,
  }
  registerEnumType(Size, { name: 'Size' });

  @InputType()
  class Named {
    @Field(() => String, { description: 'What to call it.' })
    @Regex({ pattern: /^x/i })
    name!: string;
  }

  @InputType()
  @GroupSequence(['Named', 'Box'])
  class Box extends Named {
    @Field(() => String, { nullable: true })
    @Length({ min: 2, message: 'Say "more".' })
    label?: string;

    @Field(() => Size)
    size: Size = Size.LARGE;
  }

  @Resolver()
  class Boxes {
    @Query(() => Int)
    @Validate({ bail: true })
    pack(@Arg('box', () => Box) _box: Box, @Arg('count', () => Int) @Positive() _count: number) {
      return 1;
    }
  }

  const source = 'query Pack($box: Box!) { pack(box: $box, count: 1) }';
  const build = () => buildValidatedSchema({ resolvers: [Boxes] });

  test.each([
    [{ name: 'y', label: 'a' }, ['box.name REGEX_FAILED']],
    [{ name: 'X', label: 'a' }, ['box.label TOO_SHORT']],
    [{ name: 'X' }, []],
  ])('its printed form and its generated code judge %j as it does', async (box, expected) => {
    const schema = await build();
    const sdl = printSchemaWithRules(schema);
    const ask = async (one) => readViolations(await graphql({ schema: one, source, variableValues: { box } }));
    const violations = await ask(schema);
    expect(brief(violations)).toEqual(expected);
    expect(await ask(applyValidation(buildSchema(sdl)))).toEqual(violations);
    for (const one of [sdl, schema])
      expect(issuesOf(load(generate(one, source)).PackQueryVariablesSchema, { box })).toEqual(violations);
  });

  test('printing what was printed changes nothing', async () => {
    const sdl = printSchemaWithRules(await build());
    expect(sdl).not.toContain('Rules:');
    expect(printSchemaWithRules(applyValidation(buildSchema(sdl)))).toBe(sdl);
  });
});

test('what SDL cannot say becomes a marker, which a server refuses and the plugin leaves out', () => {
  const schema = buildSchema('scalar JSON input In { a: String, b: JSON, c: In } type Query { f(in: In): Int }');
  const In = {
    groupProvider: () => 'In',
    getters: { total: [notNull()] },
    properties: {
      a: [lessThan({ value: new Date(0) }), callback({ callback: () => false })],
      b: [collection({ fields: { 'a-b': [] }, groups: 'g' })],
      c: [when({ expression: () => true, constraints: [valid()] })],
    },
  };
  const sdl = printSchemaWithRules(schema, { mappings: [{ In }] });
  expect(withoutDefinitions(sdl))
    .toContain(`input In @groupProvider(name: "serverOnly") @callback(callback: "serverOnly") {
  a: String @lessThan(value: "1970-01-01T00:00:00.000Z") @callback(callback: "serverOnly")
  b: JSON @callback(callback: "serverOnly", groups: ["g"])
  c: In @when(expression: "context.serverOnly", constraints: [{valid: {}}])
}`);
  expect(() => applyValidation(buildSchema(sdl))).toThrow('There is no callback "serverOnly".');
  expect(issuesOf(load(generate(sdl)).InSchema, { a: '1960-01-01' })).toEqual([]);
});

test("a prefix, own constraints and others' directives stay, and an interface's rules stand once", () => {
  const constraints = [defineConstraint({ name: 'odd', description: 'Odd.', messages: {}, check: () => undefined })];
  const own = `directive @length on ARGUMENT_DEFINITION

interface Paged {
  list(first: Int @v_odd): Int
}

type Query implements Paged {
  list(first: Int @length @v_positive): Int @deprecated(reason: "Old.")
}`;
  const schema = buildSchema(`${own} ${createConstraintTypeDefs({ constraints, prefix: 'v_' })}`);
  const sdl = printSchemaWithRules(schema, { constraints });
  expect(withoutDefinitions(sdl)).toBe(own);
  expect(sdl).toContain('directive @v_odd');
  expect(() => printSchemaWithRules(schema, { constraints, prefix: '' })).toThrow(
    '@length: The schema defines it itself. Give a `prefix`.',
  );
});

describe('@constraint, whose formats accept more than our own', () => {
  const field = 'site: String @constraint(format: "uri", minLength: 4)';
  const sdl = `input Link { ${field} } type Query { f(link: Link): Int }`;

  test('is printed as it was written, with no directive of ours beside it', () => {
    const printed = printSchemaWithRules(
      buildSchema(`${createConstraintTypeDefs({ constraintDirective: true })}${sdl}`),
    );
    expect(/input Link \{\s*(.*)\s*\}/.exec(printed)[1]).toBe(field);
  });

  test('keeps its length in a form, and leaves its format to the server', () => {
    const { LinkSchema } = load(generate(sdl));
    const found = ['example.com', 'a'].map((site) => brief(issuesOf(LinkSchema, { site })));
    expect(found).toStrictEqual([[], ['site TOO_SHORT']]);
  });
});
