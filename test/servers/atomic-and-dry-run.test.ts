import { makeExecutableSchema, mergeSchemas } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { applyValidation, constraintTypeDefs, createConstraintTypeDefs } from 'graphql-verdict';
import { createShop, GOOD, TAKEN } from './support/shop';
import { apollo, plain, TRANSPORTS, verdicts, yoga } from './support/transports';

describe.each(TRANSPORTS)('%s', (_name, start) => {
  async function open(more = {}, schemaOptions = {}) {
    const shop = createShop(schemaOptions);
    return { ...shop, ...(await start(shop.schema, { ...shop.options, ...more })) };
  }

  test('without atomic, the valid fields of a mutation run', async () => {
    const { send, ran } = await open();
    expect(verdicts(await send('mutation { reset rename(name: "a") pay(amount: 1) }'))).toEqual([
      'rename: name TOO_SHORT',
    ]);
    expect(ran).toEqual(['reset', 'pay']);
  });

  describe('atomic', () => {
    test('runs a valid mutation in order, without its skipped fields', async () => {
      const { send, ran } = await open({ atomic: true });
      const answer = await send('mutation { reset rename(name: "a") @skip(if: true) __typename pay(amount: 1) }');
      expect([answer.data, ran]).toEqual([{ reset: 'done', __typename: 'Mutation', pay: 'done' }, ['reset', 'pay']]);
    });

    test.each([
      [
        'a nullable field',
        'mutation { reset ...F b: rename(name: "ok") } fragment F on Mutation { a: rename(name: "a") }',
        ['reset: NOT_EXECUTED', 'a: name TOO_SHORT', 'b: NOT_EXECUTED'],
      ],
      ['a non-null field', 'mutation { reset pay(amount: 0) }', ['reset: NOT_EXECUTED', 'pay: amount TOO_LOW']],
      ['a field after a non-null one', 'mutation { pay(amount: 1) rename(name: "a") }', ['rename: name TOO_SHORT']],
      [
        'a lookup',
        `mutation { reset signup(input: { email: "${TAKEN.email}", password: "${TAKEN.password}" }) }`,
        ['reset: NOT_EXECUTED', 'signup: input.email ALREADY_TAKEN'],
      ],
    ])('runs nothing if %s refuses', async (_what, query, expected) => {
      const { send, ran } = await open({ atomic: true });
      expect([verdicts(await send(query)), ran]).toEqual([expected, []]);
    });

    test('authorises every root field, with rules or without', async () => {
      const { send, ran } = await open({ atomic: true, authorize: ({ info }: any) => info.fieldName !== 'reset' });
      const answer = await send('mutation { rename(name: "ok") reset }');
      expect([verdicts(answer), ran]).toEqual([['rename: NOT_EXECUTED', 'reset: FORBIDDEN'], []]);
    });

    test('runs nothing if a lookup fails', async () => {
      const { send, ran, users } = await open({ atomic: true });
      users.mockRejectedValue(new Error('The database is down.'));
      const answer = await send('mutation ($a: Signup!) { reset signup(input: $a) }', { a: GOOD });
      expect([verdicts(answer), ran]).toEqual([['reset: NOT_EXECUTED', 'signup: INTERNAL_SERVER_ERROR'], []]);
    });

    test('validates a later field again, after the earlier ones have written', async () => {
      const { send, ran } = await open({ atomic: true });
      const answer = await send('mutation ($a: Signup!) { a: signup(input: $a) b: signup(input: $a) }', { a: GOOD });
      expect([verdicts(answer), ran]).toEqual([['b: input.email ALREADY_TAKEN'], ['signup']]);
    });
  });

  describe('a dry run', () => {
    const DRY = 'mutation ($input: Signup!) @dryRun { reset signup(input: $input) }';

    test('of valid input runs no resolver and gives no data', async () => {
      const { send, ran } = await open();
      const answer = await send(DRY, { input: GOOD });
      expect(answer.data).toEqual({ reset: null, signup: null });
      expect(verdicts(answer)).toEqual(['reset: DRY_RUN', 'signup: DRY_RUN']);
      const nonNull = await send('mutation @dryRun { ... on Mutation { pay(amount: 1) } reset }');
      expect([nonNull.data, verdicts(nonNull), ran]).toEqual([null, ['pay: DRY_RUN'], []]);
    });

    test('is authorised, and runs the database rules', async () => {
      const { send, ran } = await open({ authorize: ({ context }: any) => Boolean(context.user) });
      expect(verdicts(await send(DRY, { input: TAKEN }))).toEqual(['reset: FORBIDDEN', 'signup: FORBIDDEN']);
      expect(verdicts(await send(DRY, { input: TAKEN }, { 'x-user': 'ann' }))).toEqual([
        'reset: NOT_EXECUTED',
        'signup: input.email ALREADY_TAKEN',
      ]);
      expect(ran).toEqual([]);
    });

    test('is refused by a schema that has not opted in', async () => {
      const { send, ran } = await open({}, { dryRun: false });
      const { data, errors } = await send(DRY, { input: GOOD });
      expect([data, errors!.map(({ message }) => message), ran]).toEqual([
        undefined,
        ['Unknown directive "@dryRun".'],
        [],
      ]);
    });
  });
});

describe('the refusals behind a non-null field', () => {
  const QUERY = 'mutation { pay(amount: 0) rename(name: "a") }';

  test('are errors of their own with the Apollo plugin', async () => {
    const { schema, options } = createShop();
    const answer = await (await apollo(schema, { ...options, atomic: true })).send(QUERY);
    expect(verdicts(answer)).toEqual(['pay: amount TOO_LOW', 'rename: name TOO_SHORT']);
    expect(answer.errors![0].extensions.otherErrors).toBeUndefined();
  });

  test('are listed by the Apollo plugin whatever their kind', async () => {
    const { schema, options } = createShop();
    const authorize = ({ info }: any) => info.fieldName !== 'pay';
    const answer = await (await apollo(schema, { ...options, atomic: true, authorize })).send(QUERY);
    expect(verdicts(answer)).toEqual(['pay: FORBIDDEN', 'rename: name TOO_SHORT']);
  });

  test.each(Object.entries({ yoga, plain }))('are in otherErrors with %s', async (_name, start) => {
    const { schema, options } = createShop();
    const answer = await (await start(schema, { ...options, atomic: true, httpStatus: 422 })).send(QUERY);
    expect(Object.keys(answer.errors![0].extensions.otherErrors[0].extensions)).toEqual(['code', 'violations']);
    expect(verdicts(answer)).toEqual(['pay: amount TOO_LOW']);
    expect(verdicts({ errors: answer.errors![0].extensions.otherErrors })).toEqual(['rename: name TOO_SHORT']);
  });
});

describe('a dry run on a merged schema', () => {
  function merged() {
    const shop = createShop();
    const wipe = jest.fn();
    const other = makeExecutableSchema({
      typeDefs: [constraintTypeDefs, 'type Query { a: Int } type Mutation { wipe(days: Int @positive): Int }'],
      resolvers: { Mutation: { wipe } },
    });
    const schemas = [applyValidation(shop.schema, shop.options), applyValidation(other)];
    return { ...shop, wipe, schema: mergeSchemas({ schemas }) };
  }
  const run = async (schema: any, source: string) => verdicts((await graphql({ schema, source })) as any);

  test('is honoured by the part that did not opt in', async () => {
    const { schema, wipe } = merged();
    expect(await run(schema, 'mutation @dryRun { wipe(days: 1) }')).toEqual(['wipe: DRY_RUN']);
    expect(wipe).not.toHaveBeenCalled();
  });

  test('vouches for no field of another part until the whole is applied', async () => {
    const { schema, wipe, ran } = merged();
    const source = 'mutation @dryRun { reset wipe(days: 0) }';
    expect(await run(schema, source)).toEqual(['reset: NOT_EXECUTED', 'wipe: INTERNAL_SERVER_ERROR']);
    expect(await run(applyValidation(schema), source)).toEqual(['reset: NOT_EXECUTED', 'wipe: days TOO_LOW']);
    expect([wipe.mock.calls, ran]).toEqual([[], []]);
  });
});

test('a dry run calls no function of the root value', async () => {
  const typeDefs = [createConstraintTypeDefs({ dryRun: true }), 'type Query { a: Int } type Mutation { wipe: Int }'];
  const schema = applyValidation(makeExecutableSchema({ typeDefs }), { onWarning() {} });
  const wipe = jest.fn();
  const answer = await graphql({ schema, source: 'mutation @dryRun { wipe }', rootValue: { wipe } });
  expect([verdicts(answer as any), wipe.mock.calls]).toEqual([['wipe: DRY_RUN'], []]);
});
