/** No response may hold this. */
export const SECRET = 'hunter2';

const SIGNUP = 'mutation ($input: Signup!) { signup(input: $input) }';
const DRY_RUN = SIGNUP.replace(' { ', ' @dryRun { ');
const TREE = 'query ($v: Tree) { tree(root: $v) }';
const SETTINGS = 'query ($v: JSON) { settings(value: $v) }';

const good = (n) => ({ email: `user${n}@example.com`, password: `${SECRET} and then ${n}` });
const taken = (n) => ({ ...good(n), email: `taken${n}@example.com` });
const literal = ({ email, password }) => `{ email: "${email}", password: "${password}" }`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const aliases = (count, field) => times(count, (i) => `a${i}: ${field}`).join(' ');
const LONG_ALIAS = 'a'.repeat(100_000);
const LONGEST_ANSWER = 2_000_000;
/** A different list of flags for each number. */
const flagsOf = (n) => [...n.toString(3)].map((digit) => 'abc'[digit]).join(' ');
const nested = (key, depth) => `{${key}:`.repeat(depth) + 'null' + '}'.repeat(depth);

/**
 * Each kind has a weight and makes the nth request. `errors` has the codes of each error that must come back, with
 * `xN` for a run of one code and `+` for `truncated`. A request without `errors` must run one resolver.
 */
export const KINDS = {
  valid: {
    variables: [250, (n) => ({ query: SIGNUP, variables: { input: good(n) } })],
    literal: [150, (n) => ({ query: `mutation { signup(input: ${literal(good(n))}) }` })],
    lookups: [50, (n) => ({ query: `{ users(emails: ${JSON.stringify(times(20, (i) => `taken${n}.${i}`))}) }` })],
    'nested 64 deep': [30, () => ({ query: TREE, variables: `{"v":${nested('"child"', 64)}}` })],
    '2,000 elements that read a long text and a long list': [
      2,
      (n) => ({
        query: 'query ($v: Document) { annotate(document: $v) }',
        variables: {
          v: {
            text: `${'a'.repeat(100_000)}b${n}`,
            banned: times(2000, String),
            marks: times(2000, (i) => ({ quote: `${'a'.repeat(i % 9)}b` })),
          },
        },
      }),
    ],
    '1,000 distinct objects': [
      18,
      (n) => ({
        query: 'query ($v: [JSON]) { distinct(values: $v) }',
        variables: { v: times(1000, (i) => ({ i, n })) },
      }),
    ],
  },
  invalid: {
    rules: [
      100,
      (n) => ({
        query: SIGNUP,
        variables: { input: { email: `${SECRET}${n}`, password: SECRET } },
        errors: ['INVALID_EMAIL TOO_SHORT'],
      }),
    ],
    localised: [
      40,
      (n) => ({
        query: '{ tags(names: "a") }',
        headers: { 'accept-language': `x-${n}, ${n % 2 ? 'fr' : 'en'};q=0.5` },
        errors: ['TOO_SHORT'],
        text: n % 2 ? 'Trop court.' : 'Use at least 2 characters.',
      }),
    ],
    atomic: [
      50,
      (n) => ({
        query: `mutation { a: signup(input: ${literal(good(n))}) b: signup(input: ${literal(taken(n))}) }`,
        errors: ['NOT_EXECUTED', 'ALREADY_TAKEN'],
      }),
    ],
    'dry run': [40, (n) => ({ query: DRY_RUN, variables: { input: good(n) }, errors: ['DRY_RUN'] })],
    anonymous: [
      30,
      (n) => ({
        query: SIGNUP,
        variables: { input: taken(n) },
        headers: { 'x-anonymous': '1' },
        errors: ['FORBIDDEN'],
      }),
    ],
    'uncoercible variable': [
      50,
      (n) => ({
        query: SIGNUP,
        variables: { input: { password: SECRET, [`key${n}`]: SECRET } },
        status: 400,
        errors: ['MISSING_FIELD NO_SUCH_FIELD'],
      }),
    ],
    'uncoercible literal': [
      40,
      (n) => ({ query: `mutation { signup(input: [${literal(good(n))}]) }`, status: 400, errors: ['INVALID_TYPE'] }),
    ],
  },
  hostile: {
    'prototype keys': [
      20,
      () => ({
        query: SETTINGS,
        variables: '{"v":{"__proto__":{"theme":"dark"},"constructor":{"prototype":{"theme":"dark"}}}}',
        errors: ['MISSING_FIELD NO_SUCH_FIELDx2'],
      }),
    ],
    '5,000 bad elements': [
      15,
      () => ({
        query: 'query ($v: [String!]) { tags(names: $v) }',
        variables: { v: times(5000, () => 'a') },
        errors: ['TOO_SHORTx100+'],
      }),
    ],
    '5,000 uncoercible elements': [
      15,
      () => ({
        query: 'query ($v: [String!]) { tags(names: $v) }',
        variables: { v: times(5000, (i) => i) },
        status: 400,
        errors: ['INVALID_TYPEx100+'],
      }),
    ],
    '50 aliases': [
      10,
      () => ({
        query: `query ($v: [String!]) { ${times(50, (i) => `a${i}: tags(names: $v)`).join(' ')} }`,
        variables: { v: times(200, () => 'a') },
        errors: times(50, (i) => (i < 10 ? 'TOO_SHORTx100+' : '+')),
      }),
    ],
    'JSON 20,000 deep': [
      10,
      () => ({ query: SETTINGS, variables: `{"v":${nested('"a"', 20_000)}}`, errors: ['TOO_DEEP'] }),
    ],
    'variable 20,000 deep': [
      10,
      () => ({ query: TREE, variables: `{"v":${nested('"child"', 20_000)}}`, status: 400, errors: ['TOO_DEEP'] }),
    ],
    'literal 20,000 deep': [
      5,
      () => ({ query: `{ tree(root: ${nested('child', 20_000)}) }`, status: 400, errors: ['TOO_DEEP'] }),
    ],
    'a key of 100 kB': [
      5,
      (n) => ({
        query: SETTINGS,
        variables: { v: { theme: 'dark', [String(n).padEnd(100_000, 'k')]: SECRET } },
        errors: ['NO_SUCH_FIELD'],
      }),
    ],
    'too many lookups': [
      4,
      () => ({
        query: 'query ($v: [String!]) { users(emails: $v) }',
        variables: { v: times(2001, (i) => `taken${i}`) },
        errors: ['TOO_MANY_LOOKUPS'],
      }),
    ],
    '100,000 keys under a lookup': [
      2,
      (n) => ({
        query: 'query ($v: [String!]) { users(emails: $v) }',
        variables: { v: times(100_000, (i) => (n + i).toString(36)) },
        errors: ['TOO_MANY_LOOKUPS'],
      }),
    ],
    '20,000 objects with a lookup each': [
      2,
      (n) => ({
        query: 'query ($v: [Line!]) { order(lines: $v) }',
        variables: { v: times(20_000, (i) => ({ sku: `${n}.${i}` })) },
        errors: ['TOO_MANY_LOOKUPS'],
      }),
    ],
    '500 aliases with a lookup each': [
      4,
      (n) => ({
        query: `{ ${times(500, (i) => `a${i}: users(emails: "free${n}.${i}")`).join(' ')} }`,
        errors: times(500, () => 'NOT_FOUND'),
      }),
    ],
    '200 aliases of an atomic mutation': [
      4,
      (n) => ({
        query: `mutation { ${times(200, (i) => `a${i}: signup(input: ${literal(i < 199 ? good(n + i) : taken(n))})`).join(' ')} }`,
        errors: [...times(199, () => 'NOT_EXECUTED'), 'ALREADY_TAKEN'],
      }),
    ],
    'a new answer from a provider, 20 times': [
      25,
      (n) => ({
        query: `{ ${times(20, (i) => `a${i}: flagged(on: [${flagsOf(n * 20 + i)}], n: 0)`).join(' ')} }`,
        errors: times(20, () => 'TOO_LOW'),
      }),
    ],
    '200 kB of combining marks': [
      2,
      () => ({
        query: 'query ($v: String) { name(text: $v) }',
        variables: { v: `a${'\u0301'.repeat(50_000)}${'\u0316'.repeat(50_000)}` },
        errors: ['TOO_LONG'],
      }),
    ],
    '20,000 rows beyond their count': [
      1,
      () => ({
        query: 'query ($v: [Line!]) { basket(lines: $v) }',
        variables: { v: times(20_000, (i) => ({ sku: String(i) })) },
        errors: ['TOO_MANY'],
      }),
    ],
    'one key 60,000 times, under 15 aliases': [
      1,
      () => ({
        query: `query ($v: [String!]) { ${aliases(15, 'users(emails: $v)')} }`,
        variables: { v: times(60_000, () => 'a') },
        errors: times(15, () => 'TOO_MANY_LOOKUPS'),
      }),
    ],
    '100,000 async callbacks': [
      1,
      () => ({
        query: 'query ($v: [Int!]) { stocked(ids: $v) }',
        variables: { v: times(100_000, () => 1) },
        errors: ['TOO_MANY_LOOKUPS'],
      }),
    ],
    '100 kB under 200 aliases': [
      1,
      () => ({
        query: `query ($v: String) { ${aliases(200, 'name(text: $v)')} }`,
        variables: { v: 'a'.repeat(100_000) },
        errors: times(200, () => 'TOO_MANY_REPEATS'),
      }),
    ],
    'violations under an alias of 100 kB': [
      1,
      () => ({
        query: `{ ${LONG_ALIAS}: shop { ${aliases(200, 'tags(names: "a")')} } }`,
        errors: times(200, () => 'TOO_SHORT'),
      }),
    ],
    'wrong types under an alias of 100 kB': [
      1,
      () => ({
        query: `query ($v: String) { ${LONG_ALIAS}: shop { ${aliases(200, 'name(text: $v)')} } }`,
        variables: { v: 1 },
        status: 400,
        errors: [...times(10, () => 'INVALID_TYPE'), '+'],
      }),
    ],
    '10,000 refusals below a list': [
      1,
      () => ({
        query: `{ shops { ${aliases(100, 'tags(names: "a")')} } }`,
        errors: [...times(1000, () => 'TOO_SHORT'), 'TOO_MANY_ERRORS'],
      }),
    ],
    'the published rules under 1,000 aliases': [
      1,
      () => ({ query: `{ ${aliases(1000, '_validationRules')} }`, errors: ['TOO_MANY_REPEATS'] }),
    ],
    'a new unknown time zone': [
      3,
      (n) => ({
        query: '{ due(day: "2999-01-01") }',
        headers: { 'x-zone': `Nowhere/Town${n}` },
        errors: ['INTERNAL_SERVER_ERROR'],
      }),
    ],
    'a failing lookup': [5, () => ({ query: '{ stuck(id: "fails") }', errors: ['INTERNAL_SERVER_ERROR'] })],
    'a hanging lookup': [1, () => ({ query: '{ stuck(id: "hangs") }', errors: ['INTERNAL_SERVER_ERROR'] })],
  },
};

function codesOf({ extensions: { code, violations, truncated } }) {
  if (!violations) return code;
  const runs = [];
  for (const violation of violations) {
    if (runs.at(-1)?.code === violation.code) runs.at(-1).count++;
    else runs.push({ code: violation.code, count: 1 });
  }
  return runs.map((run) => run.code + (run.count > 1 ? `x${run.count}` : '')).join(' ') + (truncated ? '+' : '');
}

/** What is wrong with a response, if anything. */
export function faultOf({ errors: expected = [], status: expectedStatus = 200, text = '' }, status, body) {
  const { errors = [], data } = JSON.parse(body);
  const found = JSON.stringify([status, errors.map(codesOf)]);
  if (found !== JSON.stringify([expectedStatus, expected])) return `it gave ${found.slice(0, 300)}`;
  if (Object.values(data ?? {}).includes(true) !== (expected.length === 0))
    return `its data is ${JSON.stringify(data)}`;
  if (body.length > LONGEST_ANSWER) return `it has ${body.length} characters`;
  if (body.includes(SECRET)) return 'it echoes a value';
  if (!body.includes(text)) return `it lacks "${text}"`;
  const hasStack = errors.some(
    ({ extensions }) => extensions.stacktrace && extensions.code !== 'INTERNAL_SERVER_ERROR',
  );
  return hasStack ? 'it has a stack trace' : undefined;
}
