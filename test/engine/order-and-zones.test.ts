import fc from 'fast-check';
import { buildASTSchema, graphql } from 'graphql';
import { DateResolver, DateTimeResolver } from 'graphql-scalars';
import { applyValidation, withConstraints } from 'graphql-verdict';
import { changesOf } from '../cli/diff-support';
import { brief, generate, issuesOf, load } from '../codegen/support';

function serve(fields, options = {}) {
  const sdl = `scalar JSON scalar Day scalar Instant input In { ${fields} } type Query { f(in: In, most: String @semver): Int }`;
  const schema = buildASTSchema(withConstraints(sdl));
  for (const [name, { parseValue, serialize }] of Object.entries({ Day: DateResolver, Instant: DateTimeResolver }))
    Object.assign(schema.getType(name) as object, { parseValue, serialize });
  const warnings: string[] = [];
  applyValidation(schema, { ...options, onWarning: (text) => warnings.push(text) });
  const violations = async (value, most?) => {
    const source = 'query ($value: In, $most: String) { f(in: $value, most: $most) }';
    const { errors = [] } = await graphql({ schema, source, variableValues: { value, most }, contextValue: {} });
    return errors.flatMap((error) => error.extensions.violations as any[]);
  };
  return { sdl, warnings, violations };
}

/** Gives the server's violations, after making sure that the form has the same. */
function both(fields, options: any = {}) {
  const { sdl, violations } = serve(fields, options);
  const { InSchema } = load(
    generate(sdl, '', { safeScalars: ['JSON'], serverOptions: { timeZone: options.timeZone } }),
  );
  const form = InSchema.withOptions({ clock: options.clock, clockTolerance: 0 });
  return async (value) => {
    const found = brief(await violations(value)).map((one) => one.replace('in.', ''));
    expect(brief(issuesOf(form, value))).toStrictEqual(found);
    return found;
  };
}

describe('a format with an order of its own', () => {
  const ASCENDING = {
    semver: [
      '0.9.0',
      '1.0.0-2',
      '1.0.0-10',
      '1.0.0-a',
      '1.0.0-a.3',
      '1.0.0-a.b',
      '1.0.0-a-b',
      '1.0.0',
      '1.2.0+7',
      '1.10.0',
      '10.0.0',
    ],
    ip: [
      '9.0.0.1',
      '10.0.0.9',
      '10.0.0.10',
      '255.0.0.0',
      '::',
      '::9',
      '::A',
      '::ffff:9.0.0.1',
      '::ffff:a00:1',
      '1::',
      'fe80::1:0',
    ],
    cidr: ['9.0.0.0/8', '10.0.0.0/8', '10.0.0.0/16', '2001:db8::/32'],
    'hex(allowPrefix: true)': ['0', '009', 'a', '0xB', '10', 'Ff', '1e2'],
    macAddress: ['00-00-00-00-00-0a', '0000.0000.000B', '00:00:00:00:00:0c'],
    objectId: ['a'.repeat(24), 'B'.repeat(24), 'c'.repeat(24)],
    ulid: [`0${'a'.repeat(25)}`, `0${'B'.repeat(25)}`],
    uuid: ['aaaaaaaa-aaaa-7aaa-aaaa-aaaaaaaaaaaa', 'BBBBBBBB-BBBB-7BBB-BBBB-BBBBBBBBBBBB'],
    latitude: ['-10', '-9.5', '9', '10.0'],
  };

  test.each(Object.entries(ASCENDING))('%s orders bounds, references and expressions', async (format, texts) => {
    const middle = Math.floor(texts.length / 2);
    const check = both(`
      a: String @${format}
      bounded: [[String]] @${format} @lessThan(value: "${texts[middle]}")
      plain: String @greaterThan(refs: { value: "a" })
      told: String @expression(expression: "value > this.a")
      when: String @when(expression: "this.a >= '${texts[middle]}'", constraints: [{ notNull: {} }])`);
    for (const [i, a] of texts.entries())
      for (const [j, b] of texts.entries())
        expect([a, b, await check({ a, bounded: [[b]], plain: b, told: b })]).toStrictEqual([
          a,
          b,
          [
            ...(j < middle ? [] : ['bounded[0][0] TOO_HIGH']),
            ...(j > i ? [] : ['plain TOO_LOW', 'told EXPRESSION_FAILED']),
            ...(i < middle ? [] : ['when IS_NULL']),
          ],
        ]);
  });

  test('orders IPv4 addresses as their numbers', async () => {
    const { violations } = serve('a: String @ip, b: String @greaterThan(refs: { value: "a" })');
    const numberOf = (text) => text.split('.').reduce((sum, byte) => sum * 256 + Number(byte), 0);
    const holds = async (a, b) => (await violations({ a, b })).length === (numberOf(b) > numberOf(a) ? 0 : 1);
    await fc.assert(fc.asyncProperty(fc.ipV4(), fc.ipV4(), holds), { seed: 3 });
  });

  test('holds for an argument that an expression reads', async () => {
    const { violations } = serve(`a: String @expression(expression: "value <= args.most")`);
    expect([
      brief(await violations({ a: '2.9.0' }, '2.10.0')),
      brief(await violations({ a: '2.10.0' }, '2.9.0')),
    ]).toStrictEqual([[], ['in.a EXPRESSION_FAILED']]);
  });

  test('starts with bounds whose text is in reverse order, and leaves equality to the text', async () => {
    const check = both('a: String @semver @range(min: "1.9.0", max: "1.10.0") @notEqualTo(value: "1.9.5+x")');
    expect([await check({ a: '1.9.5' }), await check({ a: '1.11.0' })]).toStrictEqual([[], ['a NOT_IN_RANGE']]);
  });

  test.each([
    ['@semver @greaterThan(value: "3.1")', 'The field is ordered as a version, but "3.1" is not one.'],
    [`@ip @expression(expression: "value < '10.1'")`, 'The field is ordered as an IP address, but "10.1" is not one'],
    ['@semver @range(min: "1.10.0", max: "1.9.0")', '"min" is above "max"'],
  ])('stops start-up for %s', (rules, cause) => expect(() => serve(`a: String ${rules}`)).toThrow(cause));

  test.each([
    ['@semver @range(min: "1.9.0")', '@semver @range(min: "1.10.0")', ['breaking']],
    ['@semver @range(min: "1.10.0")', '@semver @range(min: "1.9.0")', ['safe']],
    ['@ip @range(max: "10.0.0.10")', '@ip @range(max: "10.0.0.9")', ['breaking']],
    ['@hex @range(max: "1e2")', '@hex @range(max: "100")', ['breaking']],
    ['@semver @range(min: "1.9.0")', '@range(min: "1.9.0")', ['review', 'safe']],
    ['@uuid @notEqualTo(value: "a")', '@notEqualTo(value: "a")', ['safe']],
  ])('diff goes by it from %s to %s', (old, next, expected) => {
    const sdl = (rules) => `type Query { f(a: String ${rules}): Int }`;
    expect(changesOf(sdl(old), sdl(next)).map(({ severity }) => severity)).toStrictEqual(expected);
  });
});

describe('a format inside a branch', () => {
  const when = (yes, no = '') => `@when(expression: "this.kind == 'A'", constraints: [${yes}], otherwise: [${no}])`;
  const [cents, whole] = ['{ decimal: { scale: 2 } }', '{ decimal: { scale: 0 } }'];
  const dotted = '{ dateTime: { format: "d.m.Y" } }';

  test.each([
    ['both branches', when(cents, whole), '9', '10'],
    ['one branch', when(cents), '9', '10'],
    ['every case', `@switchOn(field: "kind", cases: { A: [${cents}], B: [${whole}] })`, '9', '10'],
    ['every alternative', `@atLeastOneOf(constraints: [${whole}, ${cents}])`, '9', '10'],
    ['one branch, for versions', when('{ semver: {} }'), '1.9.0', '1.10.0'],
    ['one branch, for dates', when(dotted), '31.01.2040', '01.02.2040'],
  ])('in %s orders the field for rules outside', async (_name, rules, low, high) => {
    const check = both(`kind: String, a: String ${rules}, b: String @greaterThan(refs: { value: "a" }),
      c: String @expression(expression: "value > this.a")`);
    expect(await check({ kind: 'A', a: low, b: high, c: high })).toStrictEqual([]);
    expect(await check({ kind: 'A', a: high, b: low, c: low })).toStrictEqual(['b TOO_LOW', 'c EXPRESSION_FAILED']);
  });

  test('in every branch lets number rules and equality read the text', async () => {
    const check = both(`kind: String, a: String ${when(cents, whole)} @positive @notEqualTo(value: "7")`);
    expect([await check({ a: '-1' }), await check({ a: '7.0' })]).toStrictEqual([['a TOO_LOW'], ['a IS_EQUAL']]);
  });

  test('in one branch leaves the text of the other as it is', async () => {
    const check = both(`kind: String, a: String ${when(cents)} @notEqualTo(value: "7") @lessThan(value: "m"),
      b: String ${when(dotted)} @lessThan(value: "m")`);
    expect(await check({ a: '007', b: 'code' })).toStrictEqual([]);
    expect(await check({ a: 'n', b: 'n' })).toStrictEqual(['a TOO_HIGH', 'b TOO_HIGH']);
  });

  test('gives a warning if the branches disagree, and a rule outside orders the field', () => {
    const mixed = when(dotted, '{ dateTime: { format: "m/d/Y" } }');
    expect(serve(`kind: String, a: String ${mixed} @length(max: 10)`).warnings).toStrictEqual([]);
    expect(serve(`kind: String, a: String ${mixed} @future`).warnings).toStrictEqual([
      expect.stringContaining('In.a: Its branches declare different formats (dateTime), so future outside them'),
    ]);
  });
});

describe('a date and time without an offset', () => {
  // 21:00 on 9 March in Auckland, which is 13 hours ahead.
  const options = { timeZone: 'Pacific/Auckland', clock: () => new Date('2033-03-09T08:00:00Z') };

  test.each([
    ['@future', '2033-03-09T21:01', '2033-03-09T20:59'],
    ['@past', '2033-03-09 20:59:30', '2033-03-09T21:01'],
    ['@range(min: "today", max: "+1 hour")', '2033-03-09T00:00', '2033-03-09T22:01'],
    ['@lessThan(value: "2033-03-10")', '2033-03-09T23:59', '2033-03-10T00:00'],
    ['@lessThan(value: "2033-03-09T12:00")', '2033-03-08T22:59:00Z', '2033-03-08T23:00:00Z'],
    ['@lessThan(value: "2033-03-09T00:00:00Z")', '2033-03-09T12:59', '2033-03-09T13:00'],
    ['@dateTime(format: "d.m.Y H:i") @future', '09.03.2033 21:01', '09.03.2033 20:59'],
    ['@dateTime(format: "d.m.Y H:i P") @future', '09.03.2033 08:01 +00:00', '09.03.2033 07:59 +00:00'],
    [String.raw`@dateTime(format: "Y-m-d\\TH:i\\Z") @future`, '2033-03-09T08:01Z', '2033-03-09T07:59Z'],
    [String.raw`@dateTime(format: "d.m.Y H:i \\G\\M\\T") @future`, '09.03.2033 08:01 GMT', '09.03.2033 07:59 GMT'],
    [String.raw`@dateTime(format: "Y-m-d H:i\\+02:00") @future`, '2033-03-09 10:01+02:00', '2033-03-09 09:59+02:00'],
    ['@range(min: "2033-03-09T12:00", max: "2033-03-09T00:00Z")', '2033-03-09T12:30', '2033-03-09T13:30'],
    [
      `@dateTime @expression(expression: "value == '2033-03-09T13:00'")`,
      '2033-03-09T00:00:00Z',
      '2033-03-09T13:00:00Z',
    ],
    ['@lessThan(refs: { value: "at" })', '2033-03-09T12:59', '2033-03-09T13:00'],
    ['@expression(expression: "value < this.at")', '2033-03-09T12:59', '2033-03-09T13:00'],
    [`@expression(expression: "(value ?? this.at) < '2033-03-09'")`, '2033-03-08T10:59:00Z', '2033-03-08T11:00:00Z'],
    ['@when(expression: "value >= this.at", constraints: [{ isNull: {} }])', '2033-03-09T12:59', '2033-03-09T13:00'],
    [
      String.raw`@dateTime(format: "Y-m-d\\TH:i") @equalTo(refs: { value: "at" })`,
      '2033-03-09T13:00',
      '2033-03-09T00:00',
    ],
  ])('is local to the zone in %s', async (rules, passes, fails) => {
    const check = both(`at: String, a: String ${rules}`, options);
    const at = '2033-03-09T00:00:00Z';
    expect([(await check({ at, a: passes })).length, (await check({ at, a: fails })).length]).toStrictEqual([0, 1]);
  });

  test.each([
    ['@equalTo(value: "2033-03-09T13:00")'],
    [`@expression(expression: "value == '2033-03-09T13:00'")`],
    [`@expression(expression: "value - '2033-03-09T12:00' == 3600000")`],
  ])('meets the Date of a scalar in %s', async (rules) => {
    const { violations } = serve(`a: Instant ${rules}`, options);
    const counts = [await violations({ a: '2033-03-09T00:00:00Z' }), await violations({ a: '2033-03-09T13:00:00Z' })];
    expect(counts.map(({ length }) => length)).toStrictEqual([0, 1]);
  });

  test.each(['Pacific/Auckland', 'America/Lima'])('falls on the day of a scalar for days, in %s', async (timeZone) => {
    const rule = `@expression(expression: "value >= this.day and this.day >= '2033-03-09' and this.day == '2033-03-09'")`;
    const { violations } = serve(`day: Day, a: String ${rule}`, { timeZone });
    expect(await violations({ day: '2033-03-09', a: '2033-03-09T00:00' })).toStrictEqual([]);
    expect(brief(await violations({ day: '2033-03-09', a: '2033-03-08T23:59' }))).toStrictEqual([
      'in.a EXPRESSION_FAILED',
    ]);
  });

  test('counts the hours that really pass when the clocks change, but whole days between two days', async () => {
    const hours = (count) => `@expression(expression: "value - this.from == ${count} * 3600000")`;
    const check = both(`from: JSON, time: JSON ${hours(23)}, day: JSON ${hours(24)}`, {
      timeZone: 'Europe/Paris',
    });
    expect(await check({ from: '2033-03-27', time: '2033-03-28T00:00', day: '2033-03-28' })).toStrictEqual([]);
  });

  test('is the earlier instant if the clocks show it twice', async () => {
    const check = both('a: String @lessThan(value: "2033-10-30T01:00:00Z")', { timeZone: 'Europe/Paris' });
    expect([await check({ a: '2033-10-30T02:30' }), await check({ a: '2033-10-30T03:00' })]).toStrictEqual([
      [],
      ['a TOO_HIGH'],
    ]);
  });

  test('gets a message with the bound on its own clock', async () => {
    const [{ message }] = await serve('a: String @range(min: "+2 hours")', options).violations({
      a: '2033-03-09T22:00',
    });
    expect(message).toBe('Use a date no earlier than 2033-03-09T23:00:00.');
  });

  test('stops start-up for a range that is empty in the zone, or in every zone', () => {
    const range = (max) => `a: String @range(min: "2033-03-09T12:00Z", max: "${max}")`;
    expect(() => serve(range('2033-03-09T20:00'), options)).toThrow('"min" is above "max"');
    expect(() => serve(range('2033-03-09T02:00'), { timeZone: () => 'UTC' })).not.toThrow();
    expect(() => serve(range('2033-03-07T02:00'), { timeZone: () => 'UTC' })).toThrow('"min" is above "max"');
  });

  test('is in UTC without a zone', async () => {
    const check = both('a: String @future', { clock: options.clock });
    expect(await check({ a: '2033-03-09T08:01' })).toStrictEqual([]);
  });

  test("is left to the server by a form that does not know the user's zone", () => {
    const { sdl } = serve(`at: String, a: String @when(expression: "value > this.at", constraints: [{ isNull: {} }])`);
    const { InSchema } = load(generate(sdl, '', { serverOptions: { timeZone: () => 'UTC' } }));
    const value = { at: '2033-03-09T00:00:00Z', a: '2033-03-09T01:00' };
    const inZone = (timeZone) => brief(issuesOf(InSchema.withOptions({ timeZone }), value));
    expect([undefined, 'Asia/Seoul', 'America/Lima'].map(inZone)).toStrictEqual([[], [], ['a NOT_NULL']]);
  });
});

test('with dateTime, two spellings of an instant are equal', async () => {
  const check = both(`a: String @dateTime, b: String @dateTime @notEqualTo(refs: { value: "a" }),
    c: [String] @dateTime @unique, d: String @dateTime @choice(choices: ["2033-01-01T00:00:00Z"]),
    e: String @expression(expression: "value != this.a")`);
  const [a, same, other] = ['2033-01-01T00:00:00Z', '2032-12-31T19:00:00.000-05:00', '2033-01-01T00:00:00-05:00'];
  expect(await check({ a, b: other, c: [a, other], d: same, e: other })).toStrictEqual([]);
  expect(await check({ a, b: same, c: [a, same], d: other, e: same })).toStrictEqual([
    'b IS_EQUAL',
    'c IS_NOT_UNIQUE',
    'd NO_SUCH_CHOICE',
    'e EXPRESSION_FAILED',
  ]);
});

test('an expression subtracts texts that have a date format', async () => {
  const check = both('a: String @date, b: String @date @expression(expression: "value - this.a <= 2 * 86400000")');
  expect([
    await check({ a: '2033-02-27', b: '2033-03-01' }),
    await check({ a: '2033-02-27', b: '2033-03-02' }),
  ]).toStrictEqual([[], ['b EXPRESSION_FAILED']]);
});
