import { count, createValidator, lessThan, ref } from 'graphql-verdict/engine';
import { brief } from '../support/server';
import { api, problems } from './support';

describe('a reference to parent or args', () => {
  const order = (from) =>
    api(
      `input Line { note: String @length(refs: { max: "${from}.most" }) }
      input Order { lines: [[Line]], most: Int @lessThan(value: 9) @exists(lookup: "allowed") }
      type Mutation { order(input: Order): Boolean }`,
      { allowed: { 2: true, '-1': true } },
    );

  test.each(['parent', 'args.input'])('through %s behaves as one to a sibling', async (from) => {
    const { faults, violations } = order(from);
    const call = (most) =>
      `order(input: { most: ${most}, lines: [[{ note: "ab" }, { note: "far too long a note" }]] })`;
    expect(await violations(call(2))).toMatchObject([{ propertyPath: 'input.lines[0][1].note', params: { max: 2 } }]);
    expect(await faults(call(null))).toEqual([]);
    expect(await faults(call(9))).toEqual(['input.most TOO_HIGH']);
    expect(await faults(call(3))).toEqual(['input.most NOT_FOUND']);
    expect(await faults(call(-1))).toEqual(['input.most NO_SUCH_CHOICE']);
  });

  test('yields to a sibling of that name', async () => {
    const { faults } =
      api(`input Limits { most: Int } input Line { context: Limits, size: Int @range(refs: { max: "context.most" }) }
      type Mutation { add(line: Line): Boolean }`);
    expect(await faults('add(line: { size: 2, context: { most: 1 } })', { most: 5 })).toEqual(['line.size TOO_HIGH']);
  });

  test('is checked at each place where the type is used', () => {
    const at = (path, second = 'most: Int') =>
      problems(`input Line { size: Int @range(refs: { max: "${path}" }) }
        type Mutation { a(line: Line, most: Int): Boolean, b(line: Line, ${second}): Boolean }`);
    expect([at('args.most'), at('args?.most', 'x: Int')]).toEqual([[], []]);
    expect(at('args?.mots')).toEqual([
      'Line.size: "args?.mots" leads nowhere: Mutation.a has no field "mots". Did you mean "most"?',
    ]);
    expect(at('parent.most', 'x: Int')).toEqual([
      expect.stringContaining('Mutation.b has no field "most". If it may be missing there'),
    ]);
    expect(at('parent.most', 'most: Boolean')[0]).toContain('but "parent.most" is Boolean');
  });

  test('cannot close a circle', () => {
    expect(
      problems(`input Line { size: Int @range(refs: { max: "args.most" }) }
        type Mutation { a(line: Line, most: Int @range(refs: { min: "line.size" })): Boolean }`),
    ).toEqual([expect.stringContaining('line -> most -> line')]);
  });
});

describe('a reference to the context', () => {
  const cart = (path = 'context.plan.maxLines') =>
    api(`type Mutation { add(lines: [Int] @count(refs: { max: "${path}" })): Boolean }`);
  const call = 'add(lines: [1, 2, 3])';

  test.each([2, '2', 2n])('shows the bound %p in the message', async (maxLines) => {
    const [{ message, params }] = await cart().violations(call, { plan: { maxLines } });
    expect([message, params]).toEqual([expect.stringContaining('at most 2'), { max: 2 }]);
  });

  test('has no bound for null, and is a server error for a missing or unusable value', async () => {
    expect(await cart().faults(call, { plan: { maxLines: null } })).toEqual([]);
    expect(await cart('context.plan?.maxLines').faults(call, {})).toEqual([]);
    expect(await cart().faults(call, { plan: {} })).toEqual([
      expect.stringContaining('The context lacks "plan.maxLines"'),
    ]);
    expect(await cart().faults(call, { plan: { maxLines: 'many' } })).toEqual([
      'count cannot take the value that the context has for "context.plan.maxLines".',
    ]);
    expect(await cart().faults(call, { plan: Promise.resolve({}) })).toEqual([
      expect.stringContaining('reads a promise'),
    ]);
  });

  test('outside a schema, works on a single value, and wins over a property that the mapping does not list', async () => {
    const validator = createValidator({
      mappings: [
        {
          Node: {
            properties: { a: [lessThan({ value: ref('context.most') })], b: [lessThan({ value: ref('parent.b') })] },
          },
        },
      ],
    });
    const context = { most: 1 };
    expect(
      brief(await validator.validate([1, 2], { constraints: count({ max: ref('context.most') }), context })),
    ).toEqual(['TOO_MANY']);
    const node = { a: 2, b: 2, context: { most: 9 }, parent: { b: 1 } };
    expect(brief(await validator.validate(node, { type: 'Node', context }))).toEqual(['a TOO_HIGH', 'b TOO_HIGH']);
  });
});

describe('a condition on a found record', () => {
  const byId = { 1: { uses: '0', owner: 7, until: null }, 2: { uses: '3', owner: 8, until: 5 }, 3: { uses: 0 } };
  const drop = (where, id, context = {}) =>
    api(`type Mutation { drop(ids: [ID!]! @exists(lookup: "byId", where: "${where}", code: "IN_USE")): Boolean }`, {
      byId,
    }).faults(`drop(ids: ${id})`, context);

  test('in where must be true', async () => {
    expect(await drop('record.uses == 0', '[1, 2, 3, 4]')).toEqual(['ids[1] IN_USE', 'ids[3] IN_USE']);
    expect(await drop('record.owner == context.id', '[1, 2]', { id: 8 })).toEqual(['ids[0] IN_USE']);
    expect(await drop('record.until > 1', '[1, 2]')).toEqual(['ids[0] IN_USE']);
  });

  test('in where is a server error for a missing property', async () => {
    expect(await drop('record.owner != 1', 3)).toEqual([expect.stringContaining('The record lacks "owner"')]);
    expect(await drop('(record.owner ?? 0) != 1', 3)).toEqual([]);
  });

  test('in unless reads a missing property as null, with one warning, and keeps text as text', async () => {
    const { faults, warnings } = api(
      `type Mutation {
        add(id: ID @notTaken(lookup: "byId", unless: "not record.isLive")): Boolean
        tag(id: ID @notTaken(lookup: "byId", unless: "record.uses == '3.0'")): Boolean
      }`,
      { byId },
    );
    expect(await faults('a: add(id: 1) b: add(id: 2) tag(id: 2)')).toEqual(['id ALREADY_TAKEN']);
    expect(warnings).toEqual([
      'The record lacks "isLive", which "not record.isLive" reads. Let the lookup return it, or use ?. or ??.',
    ]);
  });
});
