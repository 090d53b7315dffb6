import { PGlite } from '@electric-sql/pglite';
import { types } from 'pg';
import { api } from './support';

const TYPES = {
  id: 20,
  price: 1700,
  sold: 20,
  opens: 1082,
  closes: 1082,
  audited: 1082,
  starts: 1184,
  ends: 1184,
  rate: 1700,
};
const rows: any = {};

beforeAll(async () => {
  const db = new PGlite();
  await db.exec(`
    create table fair (id bigint, price numeric(8, 2), sold bigint, opens date, closes date, audited date,
      starts timestamptz, ends timestamptz, rate numeric, note text);
    insert into fair values (9007199254740993, 19.90, 12, '2031-05-01', '2031-05-08', '2031-04-20',
      '2031-05-01 10:00+02', null, 0.5, null);`);
  [rows.PGlite] = (await db.query('select * from fair')).rows;
  // The pg driver gets each column as text, and reads it with these parsers.
  const parsers = Object.fromEntries(Object.values(TYPES).map((oid) => [oid, types.getTypeParser(oid)]));
  [rows.pg] = (await db.query('select * from fair', [], { parsers })).rows;
  await db.close();
}, 60_000);

const SDL = `
  input Change @stored(lookup: "fair", key: "id") {
    id: ID! @expression(expression: "value == stored.id")
    price: String @decimal @immutable
    sale: String @decimal @lessThan(refs: { value: "stored.price" })
    rate: Float @immutable
    seats: Int @expression(expression: "value >= stored.sold + 1") @greaterThan(refs: { value: "stored.sold" })
    opens: String @date @immutable
    closes: String @date @greaterThan(refs: { value: "opens" })
    checked: String @date @expression(expression: "value > stored.audited")
    starts: String @dateTime @immutable
    ends: String @dateTime @greaterThan(refs: { value: "starts" })
    note: String @immutable
  }
  type Mutation {
    change(input: Change!): Boolean
    drop(id: ID! @exists(lookup: "fair", where: "record.sold == 12 and record.price < 20 and record.ends == null")): Boolean
  }`;
const ID = '9007199254740993';

describe.each(['PGlite', 'pg'])('a row as %s gives it', (client) => {
  test.each([
    ['price: "19.9", rate: 0.5, opens: "2031-05-01", starts: "2031-05-01T09:00:00+01:00", note: null', []],
    ['sale: "19.89", seats: 13, closes: "2031-05-02", checked: "2031-04-21", ends: "2031-05-01T08:00:01Z"', []],
    ['price: "19.91", rate: 0.6, note: ""', ['price CANNOT_CHANGE', 'rate CANNOT_CHANGE', 'note CANNOT_CHANGE']],
    ['opens: "2031-04-30", starts: "2031-05-01T10:00:00Z"', ['opens CANNOT_CHANGE', 'starts CANNOT_CHANGE']],
    ['sale: "100", seats: 9', ['sale TOO_HIGH', 'seats EXPRESSION_FAILED', 'seats TOO_LOW']],
    ['closes: "2031-05-01", checked: "2031-04-20"', ['closes TOO_LOW', 'checked EXPRESSION_FAILED']],
    ['ends: "2031-05-01T08:00:00Z"', ['ends TOO_LOW']],
  ])('%s', async (input, expected) => {
    const { faults } = api(SDL, { fair: { [ID]: rows[client] } });
    expect(await faults(`change(input: { id: "${ID}", ${input} }) drop(id: "${ID}")`)).toEqual(
      expected.map((one) => `input.${one}`),
    );
  });
});
