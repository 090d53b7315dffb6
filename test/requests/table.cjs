// Requests to schema.graphql that must give the same result on every server.
// `errors` has a list of violations for each error, or null for an error without any. `calls` is the backend's.

/** A value that no response may repeat. */
const SECRET = 'hunter2';

const BOOK = 'mutation ($input: BookingInput!) { book(input: $input) }';
const RATE = 'mutation { rate(stars: [4, 9, 5], note: "great") }';
const INVITE = 'mutation { invite(email: "taken@example.com") }';

const violation = (path, constraint, code, params = {}) => ({ path, constraint, code, params });
const rowIsNoInt = violation(['input', 'blocks', 0, 0, 'row'], 'type', 'INVALID_TYPE', { type: ['Int'] });

const REQUESTS = [
  {
    name: 'valid nested lists reach the resolver',
    query: BOOK,
    variables: { input: { email: 'kim@example.com', blocks: [[{ row: 1, label: null }], []], tags: ['3d'] } },
    expected: { data: { book: true }, errors: [], calls: ['resolver book'] },
  },
  {
    name: 'nested lists report each index',
    query: BOOK,
    variables: {
      input: { email: SECRET, blocks: [[{ row: 1 }], [{ row: 2, label: 'aisle' }, { row: 31 }]], tags: ['3d', 'x'] },
    },
    expected: {
      errors: [
        [
          violation(['input', 'email'], 'email', 'INVALID_EMAIL'),
          violation(['input', 'blocks', 1, 0, 'label'], 'length', 'TOO_LONG', { max: 3 }),
          violation(['input', 'blocks', 1, 1, 'row'], 'range', 'NOT_IN_RANGE', { min: 1, max: 30 }),
          violation(['input', 'tags', 1], 'length', 'TOO_SHORT', { min: 2 }),
        ],
      ],
      calls: [],
    },
  },
  {
    name: 'a nested field is validated',
    query: '{ hall { seats(first: 0) } }',
    expected: { errors: [[violation(['first'], 'positive', 'TOO_LOW')]], calls: [] },
  },
  {
    name: 'a provider adds a group for a customer',
    query: 'mutation { reserve(days: 90) }',
    user: 'kim',
    expected: { errors: [[violation(['days'], 'lessThanOrEqual', 'TOO_HIGH', { value: 30 })]], calls: [] },
  },
  {
    name: 'a provider leaves that group out for an admin',
    query: 'mutation { reserve(days: 90) }',
    user: 'admin',
    expected: { data: { reserve: true }, errors: [], calls: ['resolver reserve'] },
  },
  {
    name: 'sibling fields share one call of a lookup',
    query: '{ known: films(ids: [1, 2]) unknown: films(ids: [2, 7]) }',
    expected: {
      errors: [[violation(['ids', 1], 'exists', 'NOT_FOUND')]],
      calls: ['lookup films: 1, 2, 7', 'resolver films'],
    },
  },
  {
    name: 'an anonymous caller cannot probe a lookup',
    query: INVITE,
    expected: { errors: [null], calls: [] },
  },
  {
    name: 'a caller with access learns what the lookup found',
    query: INVITE,
    user: 'kim',
    expected: {
      errors: [[violation(['email'], 'notTaken', 'ALREADY_TAKEN')]],
      calls: ['lookup users: taken@example.com'],
    },
  },
  {
    name: 'a skipped element and a warning reach the client, and a report only the observer',
    query: RATE,
    expected: {
      data: { rate: true },
      errors: [],
      warnings: [
        [
          violation(['stars', 1], 'range', 'TOO_HIGH', { max: 5 }),
          violation(['note'], 'length', 'TOO_LONG', { max: 3 }),
        ],
      ],
      calls: ['reported: warning TOO_HIGH, warning TOO_LONG, report TOO_LONG', 'resolver rate 4,5'],
    },
  },
  {
    name: 'under reportOnly the resolver gets what was sent, and the client hears nothing',
    query: RATE,
    user: 'old-app',
    expected: {
      data: { rate: true },
      errors: [],
      calls: ['reported: warning TOO_HIGH, warning TOO_LONG, report TOO_LONG', 'resolver rate 4,9,5'],
    },
  },
  {
    name: 'a valid subscription gets its event',
    query: 'subscription { screenings(hall: "A1") }',
    expected: { data: { screenings: true }, errors: [], calls: ['resolver screenings'] },
  },
  {
    name: 'an invalid subscription opens no stream',
    query: 'subscription { screenings(hall: "A") }',
    expected: { errors: [[violation(['hall'], 'length', 'TOO_SHORT', { min: 2 })]], calls: [] },
  },
  {
    name: 'a variable of the wrong type is a violation',
    query: BOOK,
    variables: { input: { email: 'kim@example.com', blocks: [[{ row: SECRET }]] } },
    expected: { errors: [[rowIsNoInt]], calls: [] },
  },
  {
    name: 'a literal of the wrong type is a violation',
    query: `mutation { book(input: { email: "kim@example.com", blocks: [[{ row: "${SECRET}" }]] }) }`,
    expected: { errors: [[rowIsNoInt]], calls: [] },
  },
];

module.exports = { REQUESTS, SECRET };
