import { metrics, trace } from '@opentelemetry/api';
import {
  AggregationTemporality,
  InMemoryMetricExporter,
  MeterProvider,
  PeriodicExportingMetricReader,
} from '@opentelemetry/sdk-metrics';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import { graphql } from 'graphql';
import { applyValidation } from 'graphql-verdict';
import { openTelemetry } from 'graphql-verdict/opentelemetry';
import { apollo, envelop, jit, startApollo, startYoga } from '../servers/support/transports';
import { createApi, open } from './support';

const SDL = `
  input Base { name: String @trim @length(min: 3) }
  input User @rulesOf(type: "Base") @expression(expression: "this.age != 13") { name: String, age: Int @range(max: 99, severity: "warning"), extra: JSON @collection(fields: {}) }
  type Mutation {
    join(user: User): Boolean
    tag(ids: [Int] @skipInvalid @positive, code: String @exists(lookup: "codes")): Boolean
    reset: Boolean
  }
  type Subscription { watch(room: String @length(min: 3)): Boolean }`;
const codes = (keys) => (keys.includes('crash') ? Promise.reject(new Error('Down.')) : keys);
const start = (options = {}, transport?) => open(SDL, { lookups: { codes }, ...options }, transport);

describe.each([
  ['Apollo', apollo],
  ['Yoga', envelop],
  ['graphql-jit', jit],
])('onValidated on %s', (_name, transport) => {
  test('gets the whole event', async () => {
    const { send, events } = await start({}, transport);
    await send('mutation Join { join(user: { name: "x" }) reset }', {}, { 'x-user': 'kim' });
    const violation = {
      path: ['user', 'name'],
      propertyPath: 'user.name',
      code: 'TOO_SHORT',
      constraint: 'length',
      message: 'Use at least 3 characters.',
      params: { min: 3 },
    };
    expect(events).toStrictEqual([
      {
        coordinate: 'Mutation.join',
        outcome: 'refused',
        violations: [{ ...violation, severity: 'error', rule: 'Base.name' }],
        truncated: false,
        error: undefined,
        isDryRun: false,
        durationMs: expect.any(Number),
        operationName: 'Join',
        context: expect.objectContaining({ user: 'kim' }),
      },
    ]);
  });

  test.each([
    ['mutation { join(user: { name: "kim" }) }', {}, ['Mutation.join passed']],
    [
      'mutation { join(user: { age: 13, extra: { secret: 1 } }) }',
      {},
      ['Mutation.join refused, error User EXPRESSION_FAILED, error User.extra NO_SUCH_FIELD'],
    ],
    ['mutation { tag(code: "crash") }', {}, ['Mutation.tag failed']],
    [
      'mutation { join(user: { age: "old", secret: 1 }) }',
      {},
      ['Mutation.join refused, error User.age INVALID_TYPE, error Mutation.join(user:) NO_SUCH_FIELD'],
    ],
    [
      'mutation ($ids: [Int]) { tag(ids: $ids) }',
      { ids: [1, 'x'] },
      ['Mutation.tag refused, error Mutation.tag(ids:) INVALID_TYPE'],
    ],
    ['mutation @dryRun { reset a: join b: tag }', {}, ['Mutation.join passed', 'Mutation.tag passed']],
  ])('is told once of %s', async (query, variables, expected) => {
    const { send, told } = await start({}, transport);
    await send(query, variables);
    expect(told()).toEqual(expected);
  });
});

test('onValidated is told once of each field of an atomic mutation, and of the start of a subscription', async () => {
  const { send, stream, told } = await start({ atomic: true });
  await send('mutation { join tag }');
  await send('mutation { join tag(code: "crash") }');
  await stream('subscription { watch(room: "lobby") }');
  expect(told()).toEqual([
    'Mutation.join passed',
    'Mutation.tag passed',
    'Mutation.join passed',
    'Mutation.tag failed',
    'Subscription.watch passed',
  ]);
});

test.each([
  [
    'throws',
    () => {
      throw new Error('Full.');
    },
    1,
  ],
  ['rejects', () => Promise.reject(new Error('Full.')), 1],
  ['changes its event', ({ violations }) => Object.assign(violations[0], { code: 'X' }).path.pop(), 0],
])('an observer that %s changes nothing', async (_name, onValidated, complaints) => {
  const query = 'mutation { a: join(user: { name: "x" }) b: join(user: { age: 100 }) }';
  const { send, logged } = await start({ onValidated });
  expect([await send(query), logged.length]).toEqual([await (await start()).send(query), complaints]);
});

describe('reportOnly', () => {
  const REQUESTS: [string, object?][] = [
    ['mutation { join(user: { name: " x ", age: 100 }) tag(ids: [0, 1], code: "crash") }'],
    ['mutation { join(user: { age: "old" }) }'],
    ['mutation ($ids: [Int]) { tag(ids: $ids) }', { ids: ['x'] }],
    ['mutation ($id: Int = 1) { reset tag(ids: [$id]) }', { id: null }],
  ];

  test.each([
    ['Apollo', apollo, (schema) => startApollo({ schema })],
    ['Yoga', envelop, (schema) => startYoga({ schema })],
  ])('on %s changes nothing that a client or a resolver gets', async (_name, transport, startBare) => {
    const { schema, calls } = createApi(SDL);
    const [bare, reporting] = [
      await startBare(schema),
      await start({ reportOnly: true, atomic: true, httpStatus: 422, onViolations: () => false }, transport),
    ];
    const withoutStacks = (answer) =>
      JSON.stringify(answer, (key, value) => (key === 'stacktrace' ? undefined : value));
    for (const request of REQUESTS)
      expect(withoutStacks(await reporting.send(...request))).toBe(withoutStacks(await bare.send(...request)));
    expect(reporting.calls).toEqual(calls);
    expect(reporting.told()).toEqual([
      'Mutation.join reported, error Base.name TOO_SHORT, warning User.age TOO_HIGH',
      'Mutation.tag failed',
      'Mutation.join refused, error User.age INVALID_TYPE',
      'Mutation.tag refused, error Mutation.tag(ids:) INVALID_TYPE',
      'Mutation.tag passed',
    ]);
  });

  test('may be for chosen fields and clients, which use up no limit of the others', async () => {
    const reportOnly = ({ coordinate, context }) => coordinate === 'Mutation.join' && context.user === 'old app';
    const { ask } = await start({ reportOnly, limits: { maxViolationsPerRequest: 1 } });
    const query = 'mutation { join(user: { name: "x" }) tag(ids: [0]) }';
    const codesOf = async (user) => (await ask(query, {}, { 'x-user': user })).flat();
    expect([await codesOf('old app'), await codesOf('new app')]).toEqual([
      ['tag: ids[0] TOO_LOW'],
      ['join: user.name TOO_SHORT', 'tag: ids[0] TOO_LOW'],
    ]);
  });

  test('leaves authorize and dry runs as they are', async () => {
    const { ask, calls } = await start({ reportOnly: true, authorize: ({ info }) => info.fieldName === 'join' });
    expect([await ask('mutation { tag }'), await ask('mutation @dryRun { join(user: { name: "x" }) }'), calls]).toEqual(
      [[['tag: FORBIDDEN'], []], [['join: user.name TOO_SHORT'], []], []],
    );
  });

  test("does not stop an atomic mutation, but waits for an enforced field's verdict", async () => {
    const { ask, calls } = await start({
      atomic: true,
      reportOnly: ({ coordinate }) => coordinate === 'Mutation.join',
    });
    const run = async (code) => [
      (await ask(`mutation { join(user: { name: "x" }) tag(code: "${code}") }`))[0],
      calls.splice(0).length,
    ];
    expect([await run('fine'), await run('crash')]).toEqual([
      [[], 2],
      [['join: NOT_EXECUTED', 'tag: INTERNAL_SERVER_ERROR'], 0],
    ]);
  });

  test('must be synchronous', async () => {
    const { send, calls } = await start({ reportOnly: async () => true }, apollo);
    expect([(await send('mutation { join }')).errors![0].message, calls]).toEqual([
      'The option `reportOnly` must be synchronous, but gave a promise.',
      [],
    ]);
  });
});

test('openTelemetry counts, times and marks the span, with nothing that a client chose', async () => {
  const schema = applyValidation(createApi(SDL).schema, { lookups: { codes }, onValidated: openTelemetry() });
  await graphql({ schema, source: 'mutation { join }' });
  const [measured, spans] = [new InMemoryMetricExporter(AggregationTemporality.CUMULATIVE), new InMemorySpanExporter()];
  const meters = new MeterProvider({ readers: [new PeriodicExportingMetricReader({ exporter: measured })] });
  metrics.setGlobalMeterProvider(meters);
  const tracers = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spans)] });
  tracers.register();
  await trace.getTracer('test').startActiveSpan('request', async (span) => {
    await graphql({
      schema,
      source: 'mutation Secret { a: join(user: { age: 100, extra: { secret: 1, hidden: 2 } }) b: join }',
    });
    span.end();
  });
  await Promise.all([meters.forceFlush(), tracers.forceFlush()]);
  const points = measured
    .getMetrics()[0]
    .scopeMetrics[0].metrics.map(({ descriptor, dataPoints }) => [
      descriptor.name,
      dataPoints.map(({ attributes, value }: any) => [attributes, value.count ?? value]),
    ]);
  const events = spans.getFinishedSpans()[0].events.map(({ name, attributes }) => [name, attributes]);
  await Promise.all([meters.shutdown(), tracers.shutdown()]);
  const coordinate = 'Mutation.join';
  expect(points).toEqual([
    [
      'graphql.validation.violations',
      [
        [{ coordinate, rule: 'User.extra', code: 'NO_SUCH_FIELD', severity: 'error' }, 2],
        [{ coordinate, rule: 'User.age', code: 'TOO_HIGH', severity: 'warning' }, 1],
      ],
    ],
    [
      'graphql.validation.duration',
      [
        [{ coordinate, outcome: 'refused' }, 1],
        [{ coordinate, outcome: 'passed' }, 1],
      ],
    ],
  ]);
  expect(events).toEqual([
    [
      'graphql.validation',
      {
        coordinate,
        outcome: 'refused',
        isDryRun: false,
        truncated: false,
        violations: 3,
        rules: ['User.extra', 'User.age'],
        codes: ['NO_SUCH_FIELD', 'TOO_HIGH'],
      },
    ],
  ]);
});

test('input that is too deep for a report rule alone passes, and the event says that it was cut short', async () => {
  const sdl =
    'input Node { next: Node, n: Int @positive(severity: "report") } type Mutation { save(node: Node): Boolean }';
  const { ask, events } = await open(sdl, { limits: { maxDepth: 2 } });
  expect(await ask('mutation { save(node: { next: { next: { next: { n: 0 } } } }) }')).toEqual([[], []]);
  expect(events).toMatchObject([{ outcome: 'reported', violations: [], truncated: true }]);
});

test.each([
  ['true', []],
  ['false', ['save: n TOO_LOW']],
])('reportOnly may give the text "%s"', async (text, errors) => {
  const { ask } = await open('type Mutation { save(n: Int @positive): Boolean }', { reportOnly: () => text });
  expect(await ask('mutation { save(n: 0) }')).toEqual([errors, []]);
});
