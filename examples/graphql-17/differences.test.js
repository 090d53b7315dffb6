// What graphql 17 does otherwise than 16.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import {
  buildSchema,
  execute,
  graphql,
  GraphQLError,
  GraphQLObjectType,
  GraphQLSchema,
  lexicographicSortSchema,
  parse,
} from 'graphql';
import { applyValidation, createConstraintTypeDefs, explainErrors, toJsonSchema, validatorFor } from 'graphql-verdict';
import { plugin, printSchemaWithRules } from 'graphql-verdict/codegen';

const schemaOf = (sdl) => buildSchema(`${createConstraintTypeDefs({ dryRun: true })}${sdl}`);
const lines = (errors = []) =>
  errors.flatMap(
    ({ extensions }) =>
      extensions.violations?.map(({ propertyPath, code }) => `${propertyPath} ${code}`) ?? extensions.code,
  );

async function explained(schema, query, variables) {
  const { errors } = await graphql({ schema, source: query, variableValues: variables });
  const result = explainErrors(errors, { schema, query, variables });
  assert.doesNotMatch(JSON.stringify(result), /hunter2/);
  return lines(result);
}

const PAGE = `
  enum Order { NEW OLD }
  input Page { size: Int! = 4 @positive, order: [Order!]! = NEW, term: String!, secret: String }
  type Query { list(page: Page): Int }`;

describe('a default value', () => {
  test('that breaks its rule stops start-up', () => {
    const schema = schemaOf('type Query { list(sizes: [Int] = 0 @positive): Int }');
    assert.throws(() => applyValidation(schema), /Query\.list\(sizes:\).*The default value breaks positive/);
  });

  test('is in JSON Schema, and its field is not required', () => {
    const { properties, required } = toJsonSchema(schemaOf(PAGE), { type: 'Page' });
    assert.deepEqual([properties.size.default, properties.order.default, required], [4, ['NEW'], ['term']]);
  });

  test('is in the printed schema', () => {
    assert.match(printSchemaWithRules(schemaOf(PAGE)), /size: Int! = 4 @positive/);
  });

  test('reads back from the printed schema, however it was given', async () => {
    const written = schemaOf(
      'enum Order { NEW OLD } scalar Cents type Query { f(price: Cents = "1.50", order: Order): Int }',
    );
    const [order, cents] = [written.getType('Order'), written.getType('Cents')];
    order.getValue('OLD').value = 1;
    cents.serialize = cents.coerceOutputValue = (amount) => (amount / 100).toFixed(2);
    const args = {
      literal: written.getQueryType().toConfig().fields.f.args.price,
      external: { type: order, default: { value: 'OLD' } },
      coercedEnum: { type: order, defaultValue: 1 },
      coercedScalar: { type: cents, defaultValue: 275 },
    };
    const query = new GraphQLObjectType({ name: 'Query', fields: { f: { type: cents, args } } });
    const schema = applyValidation(new GraphQLSchema({ query }), { publishRules: true });
    const { data } = await graphql({ schema, source: '{ _validationRules }' });
    for (const sdl of [printSchemaWithRules(schema), data._validationRules]) {
      const result = await graphql({
        schema: buildSchema(sdl),
        source: '{ f }',
        rootValue: { f: (given) => Object.values(given).join() },
      });
      assert.equal(result.data.f, '1.50,OLD,OLD,2.75');
    }
  });

  test('makes its field optional in a generated form', async () => {
    const documents = [{ document: parse('query List($page: Page) { list(page: $page) }') }];
    const output = await plugin(schemaOf(PAGE), documents, {});
    assert.match(output.content ?? output, /size\?: number;/);
  });

  test('is no missing field', async () => {
    const schema = applyValidation(schemaOf(PAGE));
    const query = 'query ($page: Page) { list(page: $page) }';
    assert.deepEqual(await explained(schema, query, { page: { term: 1 } }), ['page.term INVALID_TYPE']);
  });

  test('that is removed is a breaking change in diff', (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'graphql-17-'));
    t.after(() => rmSync(folder, { recursive: true }));
    const files = ['= 4', ''].map((written, index) => {
      const file = join(folder, `${index}.graphql`);
      writeFileSync(file, `type Query { list(size: Int ${written} @notNull): Int }`);
      return file;
    });
    const diff = (...pair) => spawnSync('node_modules/.bin/graphql-verdict', ['diff', ...pair]).status;
    assert.deepEqual([diff(files[0], files[0]), diff(...files)], [0, 1]);
  });
});

test('@constraint is read', async () => {
  const schema = applyValidation(
    buildSchema('type Query { list(size: Int @constraint(min: 2)): Int }', { assumeValidSDL: true }),
  );
  assert.deepEqual(await explained(schema, '{ good: list(size: 2) bad: list(size: 0) }'), ['size TOO_LOW']);
});

test('published rules survive a copy of the schema', async () => {
  const schema = lexicographicSortSchema(applyValidation(schemaOf(PAGE), { publishRules: true }));
  const { data } = await graphql({ schema, source: '{ _validationRules }' });
  assert.match(data._validationRules, /size: Int! = 4 @positive/);
});

test('a literal that lacks a field is not echoed', async () => {
  const schema = applyValidation(schemaOf(PAGE));
  assert.deepEqual(await explained(schema, '{ list(page: { secret: "hunter2" }) }'), ['page.term MISSING_FIELD']);
});

test('a null variable inside a literal is a violation', async () => {
  const schema = applyValidation(schemaOf(PAGE));
  const query = 'query ($term: String = "a") { list(page: { term: $term, secret: "hunter2" }) }';
  assert.deepEqual(await explained(schema, query, { term: null }), ['page.term INVALID_TYPE']);
});

test("a scalar's coerceInputLiteral judges its literals", async () => {
  const schema = schemaOf('scalar Pin type Query { unlock(pins: [Pin] @count(max: 3)): Int }');
  schema.getType('Pin').coerceInputLiteral = ({ kind, value }) => {
    if (kind !== 'IntValue') throw new GraphQLError(`${value} is no PIN.`);
    return value;
  };
  assert.deepEqual(await explained(applyValidation(schema), '{ unlock(pins: [1, "hunter2"]) }'), [
    'pins[1] INVALID_TYPE',
  ]);
});

describe('an atomic mutation', () => {
  async function run(source, variableValues) {
    const sdl = 'type Query { ok: Int } type Mutation { reset: Int, pay(amount: Int = 1 @positive): Int }';
    const schema = applyValidation(schemaOf(sdl), { atomic: true });
    const ran = [];
    const rootValue = { reset: () => ran.push('reset'), pay: () => ran.push('pay') };
    const document = parse(source, { experimentalFragmentArguments: true });
    return [lines((await execute({ schema, document, rootValue, variableValues })).errors), ran];
  }

  test('reads variables and @skip ahead', async () => {
    const source = 'mutation ($n: Int, $skip: Boolean!) { reset pay(amount: $n) @skip(if: $skip) }';
    assert.deepEqual(await run(source, { n: 0, skip: false }), [['NOT_EXECUTED', 'amount TOO_LOW'], []]);
    assert.deepEqual(await run(source, { n: 0, skip: true }), [[], ['reset']]);
  });

  test('runs nothing if a fragment takes arguments, which cannot be read ahead', async () => {
    const source = 'mutation { reset ...Pay(n: 0) } fragment Pay($n: Int) on Mutation { pay(amount: $n) }';
    assert.deepEqual(await run(source), [['NOT_EXECUTED', 'NOT_EXECUTED'], []]);
  });
});

describe('validatorFor', () => {
  const validator = validatorFor(schemaOf(`${PAGE} extend type Query { first(size: Int = 3 @positive): Int }`));
  const codes = ({ violations }) => violations.map(({ propertyPath, code }) => `${propertyPath} ${code}`);

  test('fills in the default values of input fields and of arguments', async () => {
    assert.deepEqual(
      { ...(await validator.validate('Page', { term: 'a' })).value },
      { size: 4, order: ['NEW'], term: 'a' },
    );
    assert.deepEqual({ ...(await validator.validate('Query.first', {})).value }, { size: 3 });
  });

  test('reports wrong types, of which coerceInputValue says nothing, and then the rules', async () => {
    const wrong = await validator.validate('[Page!]', [
      { term: 'a', colour: undefined },
      { size: 'x', order: 'ANY' },
    ]);
    assert.deepEqual(codes(wrong), ['[1].size INVALID_TYPE', '[1].order[0] NO_SUCH_CHOICE', '[1].term MISSING_FIELD']);
    assert.deepEqual(codes(await validator.validate('Page!', { term: 'a', size: 0 })), ['size TOO_LOW']);
  });
});
