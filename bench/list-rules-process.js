import assert from 'node:assert/strict';
import DataLoader from 'dataloader';
import { flags, interleave, median, medianRatio } from './measure.js';
import { fromProject } from './project.js';

const { ApolloServer } = fromProject('@apollo/server');
const { validationPlugin, withConstraints } = fromProject('graphql-verdict');

const findAll = async (ids) => ids.map((id) => (id.startsWith('item') ? { id } : null));
const findRecords = async (ids) => ids.map((id) => ({ id, kind: 'plain', low: 0, high: 2000 }));
const groupsOf = ({ kind }) => (kind === 'ranged' ? ['Default', 'ranged'] : ['Default']);

/** `directives` stand on the item's fields, on its `type` or on the `list`. `spoil` makes an item break the rule. */
const WORKLOADS = {
  bail: {
    directives: { id: '@notBlank @length(max: 20)', list: '@validate(bail: true)' },
    byHand: (items) => items.every(({ id }) => id.trim() !== '' && id.length <= 20),
    spoil: { id: ' ' },
  },
  when: {
    directives: { high: `@when(expression: "this.kind == 'ranged'", constraints: [{ positive: {} }])` },
    byHand: (items) => items.every(({ kind, high }) => kind !== 'ranged' || high > 0),
    spoil: { kind: 'ranged', high: 0 },
  },
  sibling: {
    directives: { high: '@greaterThan(refs: { value: "low" })' },
    byHand: (items) => items.every(({ low, high }) => high > low),
    spoil: { high: -1 },
  },
  unique: {
    directives: { list: '@unique(fields: ["id"])' },
    byHand: (items) => new Set(items.map(({ id }) => id)).size === items.length,
    spoil: { id: 'item-0-0' },
  },
  provider: {
    directives: { type: '@groupProvider(name: "byKind")', high: '@positive(groups: ["ranged"])' },
    byHand: (items) => items.every((item) => !groupsOf(item).includes('ranged') || item.high > 0),
    spoil: { kind: 'ranged', high: 0 },
  },
  exists: {
    directives: { id: '@exists(lookup: "items")' },
    byHand: async (items) => !(await new DataLoader(findAll).loadMany(items.map(({ id }) => id))).includes(null),
    spoil: { id: 'gone' },
  },
  // An update that leaves `high` to the record.
  stored: {
    directives: { type: '@stored(lookup: "records", key: "id")', high: '@greaterThan(refs: { value: "low" })' },
    byHand: async (items) => {
      const records = await new DataLoader(findRecords).loadMany(items.map(({ id }) => id));
      return items.map((item, index) => ({ ...records[index], ...item })).every(({ low, high }) => high > low);
    },
    spoil: { low: 2000 },
    isUpdate: true,
  },
  warning: {
    directives: { high: '@positive(severity: "warning")' },
    byHand: (items) => items.filter(({ high }) => high <= 0).length === 0,
    warnsOf: { high: 0 },
  },
  'skipInvalid, none skipped': {
    directives: { list: '@skipInvalid', high: '@positive' },
    byHand: (items) => items.filter(({ high }) => high > 0).length > 0,
    warnsOf: { high: 0 },
  },
  'skipInvalid, 100 skipped': {
    directives: { list: '@skipInvalid', high: '@positive' },
    byHand: (items) => items.filter(({ high }) => high > 0).length > 0,
    everyTenth: { high: 0 },
  },
  // Every id has white space to lose, so every item is copied.
  trim: {
    directives: { id: '@trim' },
    byHand: (items) => items.map((item) => ({ ...item, id: item.id.trim() })).every(({ id }) => id[0] !== ' '),
    padding: ' ',
  },
};

async function serverOf({ isUpdate, directives: on = {}, resolve = () => true, validates = false }) {
  const sdl = `input Item ${on.type ?? ''} { id: ID! ${on.id ?? ''} kind: String! low: Int! high: Int${isUpdate ? '' : '!'} ${on.high ?? ''} }
    type Query { ping: Int } type Mutation { save(items: [Item!]! ${on.list ?? ''}): Boolean! }`;
  const server = new ApolloServer({
    typeDefs: withConstraints(sdl),
    resolvers: { Mutation: { save: (_source, { items }) => resolve(items) } },
    plugins: validates
      ? [validationPlugin({ lookups: { items: findAll, records: findRecords }, providers: { byKind: groupsOf } })]
      : [],
    stopOnTerminationSignals: false,
  });
  await server.start();
  return server;
}

function requestOf(number, { padding = '', isUpdate, everyTenth }, spoil = {}) {
  const items = Array.from({ length: 1000 }, (_, index) => ({
    id: `${padding}item-${number}-${index}`,
    kind: index % 3 === 0 ? 'ranged' : 'plain',
    low: index,
    high: isUpdate ? undefined : index + 1 + number,
    ...(index % 10 === 1 && everyTenth),
    ...(index === 500 && spoil),
  }));
  // A server gets its variables from JSON.
  return {
    query: 'mutation ($items: [Item!]!) { save(items: $items) }',
    variables: JSON.parse(JSON.stringify({ items })),
  };
}

const accepts = async (server, request) =>
  (await server.executeOperation(request)).body.singleResult.data?.save === true;

const figures = {};
for (const [name, workload] of Object.entries(WORKLOADS).filter(([one]) => one.includes(flags.match ?? ''))) {
  const { directives, byHand, spoil, warnsOf, everyTenth, isUpdate } = workload;
  const isTrimmed = (items) => items[0].id[0] !== ' ';
  const servers = {
    none: await serverOf({ isUpdate }),
    byHand: await serverOf({ isUpdate, resolve: byHand }),
    verdict: await serverOf({ isUpdate, directives, resolve: isTrimmed, validates: true }),
  };
  const requests = Array.from({ length: 8 }, (_, number) => requestOf(number, workload));
  for (const server of [servers.byHand, servers.verdict]) {
    for (const request of requests) assert.ok(await accepts(server, request), name);
    if (spoil) assert.ok(!(await accepts(server, requestOf(0, workload, spoil))), name);
  }
  if (warnsOf ?? everyTenth) {
    const { body } = await servers.verdict.executeOperation(requestOf(0, workload, warnsOf));
    assert.equal(body.singleResult.extensions.warnings[0].violations.length, warnsOf ? 1 : 100, name);
  }
  const loopOf =
    (server, next = 0) =>
    async (count) => {
      for (let run = 0; run < count; run++) await server.executeOperation(requests[next++ % requests.length]);
    };
  const loops = Object.fromEntries(Object.entries(servers).map(([label, server]) => [label, loopOf(server)]));
  const times = await interleave(loops, { sliceMs: 12, warmUpMs: 400 });
  const overhead = (label) => (medianRatio(times[label], times.none) - 1) * 100;
  figures[name] = { byHand: overhead('byHand'), verdict: overhead('verdict'), microseconds: median(times.none) / 1000 };
  for (const server of Object.values(servers)) await server.stop();
}
console.log(JSON.stringify(figures));
