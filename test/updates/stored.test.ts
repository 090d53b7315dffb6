import { GraphQLScalarType } from 'graphql';
import { createValidator, expression, greaterThan, immutable, ref, valid, when, range } from 'graphql-verdict/engine';
import { brief } from '../support/server';
import { api } from './support';

const OFFER = `
  enum Unit { PERCENT EURO }
  input NewOffer @expression(expression: "this.opens < this.closes", at: "closes") {
    name: String! @trim @notBlank @length(max: 8)
    unit: Unit!
    size: Int! @when(expression: "this.unit == 'PERCENT'", constraints: [{ range: { max: 100 } }])
    opens: Int
    closes: Int
    least: Int
    most: Int @greaterThan(refs: { value: "least" })
  }`;
const FIELDS = 'name: String, unit: Unit, size: Int, opens: Int, closes: Int, least: Int, most: Int';
const fine = { name: 'Spring', unit: 'PERCENT', size: 20, opens: 9, closes: 17, least: 4711, most: 5000, used: '3' };
const byId = { 1: fine, 2: { ...fine, unit: 'EURO', size: 400 }, 3: { ...fine, name: 'Far too long', size: 120 } };

function offers(stored = '', fields = FIELDS, options = {}) {
  return api(
    `${OFFER} input Change @rulesOf(type: "NewOffer", partial: true) @stored(lookup: "byId", key: "args.id" ${stored}) { ${fields} }
    type Mutation { change(id: ID @length(max: 3), input: Change!): Boolean }`,
    { byId },
    options,
  );
}

describe('the merge', () => {
  test.each([
    ['a condition on a stored field', 1, 'size: 400', ['input.size TOO_HIGH']],
    ['a rule on a stored field, through its condition', 2, 'unit: PERCENT', ['input.size TOO_HIGH']],
    ['both fields', 1, 'unit: EURO, size: 400', []],
    ['a rule on the whole type', 1, 'opens: 18', ['input.closes EXPRESSION_FAILED']],
    ['a reference to a stored field', 1, 'most: 3', ['input.most TOO_LOW']],
    ['a reference from a stored field', 1, 'least: 6000', ['input.most TOO_LOW']],
    ['null, which clears a field', 1, 'least: null, most: 3', []],
    [
      'null in a field that the other type requires',
      1,
      'unit: null, name: null',
      ['input.name IS_BLANK', 'input.unit IS_NULL'],
    ],
    ['no rule whose fields were not sent', 3, 'opens: 10', []],
    ['a stored value that is sent again', 3, 'size: 120', ['input.size TOO_HIGH']],
  ])('runs %s', async (_name, id, input, expected) => {
    expect(await offers().faults(`change(id: ${id}, input: { ${input} })`)).toEqual(expected);
  });

  test('gives the resolver only what was sent, after its transforms', async () => {
    const { faults, received, warnings } = offers();
    await faults('change(id: 1, input: { name: " May " })');
    expect({ received, warnings }).toEqual({ received: [{ id: '1', input: { name: 'May' } }], warnings: [] });
  });

  test('takes a field that the update lacks from the record, and keeps its rules', async () => {
    expect(await offers('', 'size: Int').faults('change(id: 1, input: { size: 101 })')).toEqual([
      'input.size TOO_HIGH',
    ]);
    const { faults } = offers('', 'unit: Unit');
    expect(await faults('change(id: 2, input: { unit: PERCENT })')).toEqual(['input.size TOO_HIGH']);
    expect(await faults('change(input: { unit: PERCENT })')).toEqual([]);
  });

  test('with allowUnchanged, passes a rule whose values all equal the stored ones', async () => {
    const { faults } = offers('allowUnchanged: true');
    const whole = 'name: " Far too long", unit: PERCENT, opens: 8';
    expect(await faults(`change(id: 3, input: { ${whole}, size: 120 })`)).toEqual([]);
    expect(await faults(`change(id: 3, input: { ${whole}, size: 119 })`)).toEqual(['input.size TOO_HIGH']);
    expect(await faults('change(id: 2, input: { unit: PERCENT, size: 400 })')).toEqual(['input.size TOO_HIGH']);
  });

  test('with allowUnchanged, counts an upload as changed', async () => {
    const Upload = new GraphQLScalarType({ name: 'Upload', parseValue: async (name) => name });
    const { faults } = api(
      `scalar Upload type Mutation { change(id: ID, name: Upload @callback(callback: "refuse")): Boolean @stored(lookup: "byId", key: "id", allowUnchanged: true) }`,
      { byId },
      { resolvers: { Upload }, callbacks: { refuse: () => false } },
    );
    expect(await faults('change(id: 1, name: "Spring")')).toEqual(['name CALLBACK_FAILED']);
  });

  test("merges a field's arguments", async () => {
    const { faults } = api(
      `input Note { text: String @expression(expression: "args.most > 100") }
      type Mutation { change(id: ID!, least: Int, most: Int @greaterThan(refs: { value: "least" }), note: Note): Boolean @stored(lookup: "byId", key: "id") }`,
      { byId: { 1: { ...fine, note: null } } },
    );
    expect(await faults('change(id: 1, least: 6000, note: { text: "a" })')).toEqual(['most TOO_LOW']);
    expect(await faults('change(id: 9)')).toEqual(['id NOT_FOUND']);
  });

  test('keys a lookup on merged fields, and lets unless read the record', async () => {
    const { faults } = api(
      `input Move @stored(lookup: "byId", key: "id") @notTaken(lookup: "bySeat", fields: ["row", "seat"], unless: "record.id == stored.id") {
        id: ID!, row: String, seat: Int, note: String
      } type Mutation { move(to: Move): Boolean }`,
      { byId: { 1: { id: 1, row: 'A', seat: 1 } }, bySeat: { 'A,1': { id: 1 }, 'A,2': { id: 2 } } },
    );
    expect(await faults('move(to: { id: 1, seat: 2 })')).toEqual(['to ALREADY_TAKEN']);
    expect(await faults('move(to: { id: 1, seat: 1 })')).toEqual([]);
  });
});

describe('the key', () => {
  const rows = (id, more = '', options = {}) =>
    api(
      `input Row @stored(lookup: "byId", key: "id") {
        least: Int @positive, most: Int @greaterThan(refs: { value: "least" }), name: String @notBlank, id: ID ${id}
      } type Mutation { save(rows: [[Row]] ${more}): Boolean }`,
      { byId, mine: { 1: true } },
      options,
    );

  test('loads all rows in one batch, each key once, and none for a new record', async () => {
    const { faults, loads } = rows('');
    expect(
      await faults('save(rows: [[{ id: 1, most: 1 }, null], [{ id: 2 }, { id: 1 }, { id: null, most: 1 }]])'),
    ).toEqual(['rows[0][0].most TOO_LOW', 'rows[1][2].name IS_BLANK']);
    expect(loads).toEqual([['byId', '1', '2']]);
  });

  test('without a record is NOT_FOUND, beside what needs no record', async () => {
    expect(await rows('').faults('save(rows: { id: 9, least: 0, most: -1 })')).toEqual([
      'rows[0][0].id NOT_FOUND',
      'rows[0][0].least TOO_LOW',
    ]);
    expect(await offers().faults('change(id: 9, input: { name: "", size: 400 })')).toEqual([
      'id NOT_FOUND',
      'input.name IS_BLANK',
    ]);
  });

  test('is not looked up if it has broken its own rules, async ones included', async () => {
    const own = rows('@length(max: 1) @exists(lookup: "mine", code: "NOT_YOURS")');
    expect(await own.faults('save(rows: [[{ id: 22, name: "" }, { id: 2, most: 1 }, { id: 1, most: 1 }]])')).toEqual([
      'rows[0][0].id TOO_LONG',
      'rows[0][0].name IS_BLANK',
      'rows[0][1].id NOT_YOURS',
      'rows[0][2].most TOO_LOW',
    ]);
    expect(own.loads).toEqual([
      ['mine', '2', '1'],
      ['byId', '1'],
    ]);
  });

  test.each(['args.id', 'parent.id'])(
    'as %s waits for the rules of an argument that is declared later',
    async (key) => {
      const { faults, loads } = api(
        `input Change @stored(lookup: "byId", key: "${key}") { name: String @immutable }
      type Mutation { change(input: Change, id: ID @length(max: 1) @exists(lookup: "mine", code: "NOT_YOURS")): Boolean }`,
        { byId, mine: { 1: true, 7: true } },
      );
      const change = (id) => faults(`change(id: ${id}, input: { name: "x" })`);
      expect([await change(22), await change(2), await change(7), await change(1)]).toEqual([
        ['id TOO_LONG'],
        ['id NOT_YOURS'],
        ['id NOT_FOUND'],
        ['input.name CANNOT_CHANGE'],
      ]);
      expect(loads.filter(([name]) => name === 'byId')).toEqual([
        ['byId', '7'],
        ['byId', '1'],
      ]);
    },
  );

  test('may lie deep in the arguments, inside its own type or beside it', async () => {
    const { faults, loads } = api(
      `input Own @stored(lookup: "byId", key: "args.input.own.id") { id: ID @length(max: 1) }
      input Beside @stored(lookup: "byId", key: "args.input.id") { name: String }
      input Outer { own: Own, beside: [Beside], id: ID @length(max: 1) }
      type Mutation { change(input: Outer): Boolean }`,
      { byId },
    );
    const change = (id) => faults(`change(input: { own: { id: ${id} }, beside: [{}, {}], id: ${id} })`);
    expect([await change(22), loads]).toEqual([['input.own.id TOO_LONG', 'input.id TOO_LONG'], []]);
    expect(await change(9)).toEqual(['input.own.id NOT_FOUND', 'input.id NOT_FOUND']);
  });

  test('from the context is reported at the object, and must be there', async () => {
    const profile = (key) =>
      api(
        `input Me @stored(lookup: "byId", key: "${key}") { name: String @immutable } type Mutation { edit(me: Me): Boolean }`,
        { byId },
      ).faults;
    const edit = 'edit(me: { name: "x" })';
    expect(await profile('context.user.id')(edit, { user: { id: 1 } })).toEqual(['me.name CANNOT_CHANGE']);
    expect(await profile('context.user.id')(edit, { user: { id: 9 } })).toEqual(['me NOT_FOUND']);
    expect(await profile('context.user.id')(edit, {})).toEqual([expect.stringContaining('The context lacks "user"')]);
    expect(await profile('context.user?.id')(edit, {})).toEqual([]);
  });

  test('is not looked up before the access check, in a list that is too long, or beyond the limit', async () => {
    const call = 'save(rows: [[{ id: 1 }], [{ id: 2 }]])';
    const [refusing, bounded] = [rows('', '', { authorize: () => false }), rows('', '@count(max: 1)')];
    await refusing.faults(call);
    expect([await bounded.faults(call), bounded.loads, refusing.loads]).toEqual([['rows TOO_MANY'], [], []]);
    expect(await rows('', '', { limits: { maxLookupKeys: 1 } }).faults(call)).toEqual([
      expect.stringContaining('more than 1 lookups'),
    ]);
  });

  test('is looked up afresh for a later mutation field, and once for all steps of a sequence', async () => {
    const { faults, loads } = api(
      `input Change @stored(lookup: "byId", key: "args.id") { name: String @notBlank @immutable(groups: "Late") }
      type Mutation { change(id: ID, input: Change): Boolean @validate(sequence: ["Default", "Late"]) }`,
      { byId },
    );
    expect(await faults('a: change(id: 1, input: { name: "" }) b: change(id: 1, input: { name: "x" })')).toEqual([
      'input.name IS_BLANK',
      'input.name CANNOT_CHANGE',
    ]);
    expect(loads).toEqual([
      ['byId', '1'],
      ['byId', '1'],
    ]);
  });

  test('stops an atomic mutation before its first field', async () => {
    const { faults, received } = offers('', FIELDS, { atomic: true });
    expect(await faults('a: change(id: 1, input: { size: 5 }) b: change(id: 1, input: { size: 500 })')).toContain(
      'input.size TOO_HIGH',
    );
    expect(received).toEqual([]);
  });
});

describe('rules that read the record', () => {
  const change = (fields, onType = '', record = fine, options = {}) =>
    api(
      `input Change @stored(lookup: "byId", key: "args.id") ${onType} { ${fields} } type Mutation { change(id: ID, input: Change!): Boolean }`,
      { byId: { 1: record } },
      options,
    );

  test('an expression reads stored, which is null for a new record', async () => {
    const { faults } = change('most: Int @expression(expression: "value >= stored.used")');
    expect(await faults('change(id: 1, input: { most: 2 })')).toEqual(['input.most EXPRESSION_FAILED']);
    expect(
      await faults('a: change(id: 1, input: { most: 3 }) b: change(input: { most: 2 }) c: change(id: 1, input: {})'),
    ).toEqual([]);
  });

  test('a rule on the whole type that reads stored runs on every update', async () => {
    const { faults } = change(
      'name: String, size: Int',
      '@expression(expression: "stored.used == 0 or this.size < 5")',
    );
    expect(await faults('change(id: 1, input: { name: "x" })')).toEqual(['input EXPRESSION_FAILED']);
  });

  test('a rule on the key may read the record', async () => {
    const { faults } = api(
      'type Mutation { drop(id: ID! @expression(expression: "stored.used == 0")): Boolean @stored(lookup: "byId", key: "id", allowUnchanged: true) }',
      { byId },
    );
    expect(await faults('drop(id: 1)')).toEqual(['id EXPRESSION_FAILED']);
  });

  test('a callback gets the merged object and the record', async () => {
    const seen = [];
    const callbacks = { note: (value, { parent, stored }) => void seen.push([value, { ...parent }, stored]) };
    const record = { a: 1, b: 2, c: 3, d: 4 };
    const fields =
      'a: Int @callback(callback: "note"), b: Int @callback(callback: "note", deferred: true), c: Int @callback(callback: "note")';
    await change(fields, '', record, { callbacks }).faults('change(id: 1, input: { a: 5, b: 6 })');
    const merged = { a: 5, b: 6, c: 3 };
    expect(seen).toEqual([
      [5, merged, record],
      [6, merged, record],
    ]);
  });

  test.each([
    ['String', '"Spring"', 'Spring', []],
    ['String', '"1.10"', '1.1', ['input.a CANNOT_CHANGE']],
    ['String', 'null', 'Spring', ['input.a CANNOT_CHANGE']],
    ['String', '"Spring"', null, ['input.a CANNOT_CHANGE']],
    ['String', 'null', null, []],
    ['ID', '"7"', 7, []],
    ['Boolean', 'true', 1, []],
    ['[[Int]]', '[[1, null], []]', [['1', null], []], []],
    ['[Int]', '[1, 2]', [2, 1], ['input.a CANNOT_CHANGE']],
  ])('immutable on %s holds %s against %j', async (type, sent, a, expected) => {
    expect(
      await change(`a: ${type} @immutable`, '', { a } as any).faults(`change(id: 1, input: { a: ${sent} })`),
    ).toEqual(expected);
  });

  test('immutable in a condition lets a field be set once', async () => {
    const fields =
      'a: Int @when(expression: "stored.a != null and this.b > 0", constraints: [{ immutable: {} }]), b: Int';
    const ask = (a, input) => change(fields, '', { a, b: 1 } as any).faults(`change(id: 1, input: { ${input} })`);
    expect([await ask(null, 'a: 1'), await ask(2, 'a: 1'), await ask(2, 'b: 2')]).toEqual([
      [],
      ['input.a CANNOT_CHANGE'],
      [],
    ]);
  });

  test.each([
    ['a: Int @immutable', 'lacks "a"'],
    ['a: Int @expression(expression: "value > stored.b")', 'lacks "b"'],
    ['a: Int @expression(expression: "value > this.b"), b: Int', 'lacks "b"'],
    ['a: Int @greaterThan(refs: { value: "b" }), b: Int', 'lacks "b"'],
    ['a: Int @greaterThan(refs: { value: "stored.b" })', 'lacks "b"'],
    ['a: Int, b: Int @greaterThan(refs: { value: "a" })', 'lacks "b"'],
    ['a: Int @expression(expression: "value > (stored.b ?? 0) and value > stored?.b")', undefined],
    ['a: Int @expression(expression: "value > (this.b ?? 0) and this?.b == null"), b: Int', undefined],
    ['a: Int @greaterThan(refs: { value: "stored?.b" })', undefined],
    ['a: Int @positive, b: Int @notNull', undefined],
  ])('a property that the record lacks, under %s', async (fields, error) => {
    expect(await change(fields).faults('change(id: 1, input: { a: 1 })')).toEqual(
      error ? [expect.stringContaining(error)] : [],
    );
  });

  test('a lookup that gives no object is a server error', async () => {
    expect(await change('a: Int', '', true as any).faults('change(id: 1, input: {})')).toEqual([
      expect.stringContaining('one record for each key'),
    ]);
  });

  test.each([1, 'LOW'])('reads an enum that is stored as %j', async (level) => {
    const { faults } = api(
      `enum Level { LOW HIGH }
      input Change @stored(lookup: "byId", key: "args.id") {
        level: Level @immutable
        next: Level @expression(expression: "value != stored.start") @notEqualTo(refs: { value: "stored.start" })
        size: Int @expression(expression: "this.level == 'LOW' and stored.level in ['LOW']")
      } type Mutation { change(id: ID, input: Change): Boolean }`,
      { byId: { 1: { level, start: level, size: 1 } } },
      { resolvers: { Level: { LOW: 1, HIGH: 2 } } },
    );
    expect(
      await faults('a: change(id: 1, input: { size: 1, next: HIGH }) b: change(id: 1, input: { level: LOW })'),
    ).toEqual([]);
    expect(await faults('change(id: 1, input: { next: LOW })')).toEqual([
      'input.next EXPRESSION_FAILED',
      'input.next IS_EQUAL',
    ]);
  });

  test.each([[{ cents: 500 }], ['5.00']])('reads a custom scalar that is stored as %j', async (price) => {
    const Money = new GraphQLScalarType({
      name: 'Money',
      serialize: ({ cents }: any) => cents / 100,
      parseValue: (amount) => ({ cents: Number(amount) * 100 }),
    });
    const { faults } = api(
      `scalar Money input Change @stored(lookup: "byId", key: "args.id") { price: Money @immutable, sale: Money @lessThan(refs: { value: "price" }) }
      type Mutation { change(id: ID, input: Change): Boolean }`,
      { byId: { 1: { price, sale: null } } },
      { resolvers: { Money }, scalars: { Money: { read: ({ cents }) => cents } } },
    );
    expect(await faults('a: change(id: 1, input: { price: 5 }) b: change(id: 1, input: { sale: 4 })')).toEqual([]);
    expect(await faults('change(id: 1, input: { sale: 6 })')).toEqual(['input.sale TOO_HIGH']);
  });
});

describe('groups', () => {
  test.each([false, true])(
    'a provider sees the merged object, and the rules that it adds run (async: %s)',
    async (isAsync) => {
      const choose = ({ live }) => (live ? ['Default', 'Live'] : ['Default']);
      const { faults } = api(
        `input Change @stored(lookup: "byId", key: "id") @groupProvider(name: "byState") {
        id: ID! @length(max: 1), live: Boolean, title: String @notBlank(groups: "Live"), note: String @length(max: 1)
      } type Mutation { change(input: Change): Boolean }`,
        { byId: { 1: { live: false, title: '', note: 'old' }, 2: { live: true, title: '', note: 'old' } } },
        { providers: { byState: isAsync ? async (one) => choose(one) : choose } },
      );
      const change = (input) => faults(`change(input: { ${input} })`);
      expect(await change('id: 1, live: true')).toEqual(['input.title IS_BLANK']);
      expect(await change('id: 2, title: ""')).toEqual(['input.title IS_BLANK']);
      expect([await change('id: 1, title: ""'), await change('id: 2, note: "a"')]).toEqual([[], []]);
      expect([await change('id: 11'), await change('id: 3')]).toEqual([['input.id TOO_LONG'], ['input.id NOT_FOUND']]);
    },
  );

  test('a required field cannot be cleared in any group, and a provider reaches a field that only the record has', async () => {
    const { faults } = api(
      `input Post @groupProvider(name: "byState") { live: Boolean! @notNull, title: String @notBlank }
      input Change @rulesOf(type: "Post") @stored(lookup: "byId", key: "id") @groupProvider(name: "byState") { id: ID!, live: Boolean }
      type Mutation { add(post: Post): Boolean, change(input: Change): Boolean }`,
      { byId: { 1: { live: false, title: '' } } },
      { providers: { byState: ({ live }) => (live ? ['Default'] : []) } },
    );
    expect(await faults('change(input: { id: 1, live: true })')).toEqual(['input.title IS_BLANK']);
    expect(await faults('change(input: { id: 1, live: null })')).toEqual(['input.live IS_NULL']);
  });

  test('bail stops at the first rule of a stored field', async () => {
    const { faults } = api(
      `input Change @stored(lookup: "byId", key: "args.id") { least: Int, most: Int @negative @greaterThan(refs: { value: "least" }) @notEqualTo(refs: { value: "least" }) }
      type Mutation { change(id: ID, input: Change): Boolean @validate(bail: true) }`,
      { byId },
    );
    expect(await faults('change(id: 1, input: { least: 5000 })')).toEqual(['input.most TOO_LOW']);
  });
});

describe('nested inputs', () => {
  const order = { id: 1, most: 5, box: { id: 4, width: 2, height: 3 }, lines: [{ amount: '4', extra: 1 }] };
  const nested = (onBox, stored = '', options = {}) =>
    api(
      `input Line { amount: Int @lessThanOrEqual(refs: { value: "parent.most" }) }
      input Box ${onBox} { id: ID, width: Int, height: Int @range(max: 2) }
      input Change @stored(lookup: "byId", key: "id" ${stored}) @expression(expression: "this.box.height != null") { id: ID!, lines: [Line], most: Int, box: Box }
      type Mutation { change(input: Change): Boolean }`,
      { byId: { 1: order }, box: { 4: order.box } },
      options,
    );

  test('one that is sent replaces the stored one, unless its own type has stored', async () => {
    const call = 'change(input: { id: 1, box: { id: 4, width: 1 } })';
    expect(await nested('').faults(call)).toEqual(['input EXPRESSION_FAILED']);
    const { faults } = nested('@stored(lookup: "box", key: "id")');
    expect(await faults(call)).toEqual([]);
    expect(await faults('change(input: { id: 1, box: { id: 5 } })')).toEqual(['input.box.id NOT_FOUND']);
  });

  test('their rules read the merged parent, and run on stored ones when that changes', async () => {
    const { faults } = nested('');
    expect(await faults('change(input: { id: 1, lines: [{ amount: 6 }] })')).toEqual([
      'input.lines[0].amount TOO_HIGH',
    ]);
    expect(await faults('change(input: { id: 1, most: 3 })')).toEqual(['input.lines[0].amount TOO_HIGH']);
    expect(await faults('change(input: { id: 1, most: 4 })')).toEqual([]);
  });

  test('one that is unchanged passes with allowUnchanged', async () => {
    const { faults } = nested('', 'allowUnchanged: true');
    expect(await faults('change(input: { id: 1, box: { id: 4, width: 2, height: 3 } })')).toEqual([]);
    expect(await faults('change(input: { id: 1, box: { id: 4, width: 1, height: 3 } })')).toEqual([
      'input.box.height TOO_HIGH',
    ]);
  });

  test('unique compares merged rows, and a deferred check gets only valid ones', async () => {
    const seen = [];
    const { faults } = api(
      `input Row @stored(lookup: "byId", key: "id") { id: ID!, room: String @notBlank, day: Int }
      type Mutation {
        save(rows: [Row!]! @unique(fields: ["room", "day"], perElement: true)): Boolean
        one(row: Row @callback(callback: "note", deferred: true)): Boolean
      }`,
      { byId: { 1: { room: 'A', day: 1 }, 2: { room: 'B', day: 2 }, 3: { room: 'C', day: 1 } } },
      { callbacks: { note: (row) => void seen.push({ ...row }) } },
    );
    expect(await faults('save(rows: [{ id: 1, room: "X" }, { id: 2, room: "X" }, { id: 3, room: "X" }])')).toEqual([
      'rows[2] IS_NOT_UNIQUE',
    ]);
    expect(await faults('a: one(row: { id: 1, room: "" }) b: one(row: { id: 1, day: 5 })')).toEqual([
      'row.room IS_BLANK',
    ]);
    expect(seen).toEqual([{ id: '1', room: 'A', day: 5 }]);
  });
});

describe('no stored value reaches a response', () => {
  const secrets = {
    least: 4711,
    most: 4712,
    kind: 'SECRET',
    json: { SECRET: 1 },
    digits: 4713,
    lines: [{ a: 4714, b: 4715 }],
    on: false,
  };
  test.each([
    ['most: Int @greaterThan(refs: { value: "least" }), least: Int', 'most: 1'],
    ['most: Int @greaterThan(refs: { value: "least" }), least: Int', 'least: 9000'],
    ['most: Int @range(refs: { min: "stored.least" }, message: "At least {min}.")', 'most: 1'],
    ['most: Int @expression(expression: "value > this.least") least: Int', 'least: 9000'],
    ['most: Int, least: Int @switchOn(field: "kind", cases: { A: [] }), kind: String', 'least: 1'],
    ['on: Boolean, json: JSON @when(expression: "this.on", constraints: [{ collection: { fields: {} } }])', 'on: true'],
    ['text: String @length(refs: { min: "stored.least" })', 'text: "a"'],
    ['text: String @choice(refs: { choices: "stored.kind" })', 'text: "a"'],
    ['on: Boolean, lines: [Line]', 'on: true'],
    ['most: Int @expression(expression: "false", at: "least"), least: Int', 'most: 1'],
  ])('%s, for %s', async (fields, input) => {
    const { send } = api(
      `scalar JSON input Line { a: Int @when(expression: "parent?.on", constraints: [{ greaterThan: { refs: { value: "b" } } }]), b: Int }
      input Change @stored(lookup: "byId", key: "args.id") @expression(expression: "stored.on") { ${fields} }
      type Mutation { change(id: ID, input: Change): Boolean }`,
      { byId: { 1: secrets } },
      { exposeValues: true },
    );
    const { errors } = await send(`change(id: 1, input: { ${input} })`);
    expect(errors[0].extensions.violations).toHaveLength(2);
    expect(JSON.stringify(errors)).not.toMatch(/471|SECRET/);
  });

  test('a bound shows as its name if it is stored, and as its value if it was sent', async () => {
    const { violations } = offers('', FIELDS, { exposeValues: true });
    const common = { path: ['input', 'most'], propertyPath: 'input.most', code: 'TOO_LOW', constraint: 'greaterThan' };
    expect(await violations('a: change(id: 1, input: { most: 3 }) b: change(id: 1, input: { least: 6000 })')).toEqual([
      { ...common, message: 'Must be greater than least.', params: { refs: { value: 'least' } }, value: 3 },
      { ...common, message: 'Must be greater than 6000.', params: { value: 6000 } },
    ]);
  });
});

test('outside a schema, plain objects and instances are merged too', async () => {
  class Stay {
    id = 1;
    from: number;
    to: number;
    get nights() {
      return this.to - this.from;
    }
  }
  const validator = createValidator({
    lookups: { byId: (ids) => ids.map((id) => (id === 1 ? { from: 5, to: 7, room: '12', vip: false } : null)) },
    mappings: [
      {
        Stay: {
          stored: { lookup: 'byId', key: 'id' },
          constraints: [expression({ expression: 'this.from > 0' })],
          properties: {
            to: [
              greaterThan({ value: ref('from') }),
              when({ expression: (stay) => !stay.vip, constraints: range({ max: 20 }) }),
            ],
            room: [immutable()],
          },
        },
        Long: { extends: 'Stay', getters: { nights: [range({ max: 3 })] } },
        Trip: { properties: { stays: [valid({ type: 'Stay' })] } },
      },
    ],
  });
  const check = async (value, type) => brief(await validator.validate(value, { type }));
  expect(
    await check({ stays: [{ id: 1, from: 8, room: 12 }, { id: 2 }, { id: 1, to: 21, room: '13' }] }, 'Trip'),
  ).toEqual(['stays[0].to TOO_LOW', 'stays[1].id NOT_FOUND', 'stays[2].to TOO_HIGH', 'stays[2].room CANNOT_CHANGE']);
  expect(await check(Object.assign(new Stay(), { to: 9 }), 'Long')).toEqual(['nights TOO_HIGH']);
});
