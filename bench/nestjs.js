import assert from 'node:assert/strict';
import { decoratorsOf } from './contenders/class-validator.js';
import { expectAtMost, interleave, median, medianRatio, printTable } from './measure.js';
import { fromProject } from './project.js';
import { fieldsOf, TYPES, workload } from './workloads.js';

const { ApolloDriver } = fromProject('@nestjs/apollo');
const { Module, ValidationPipe } = fromProject('@nestjs/common');
const { NestFactory } = fromProject('@nestjs/core');
const nest = fromProject('@nestjs/graphql');
// The copy that ValidationPipe loads.
const { Type } = fromProject('class-transformer');
const { classValidator } = fromProject('graphql-verdict/class-validator');
const { VerdictModule, VerdictPipe } = fromProject('graphql-verdict/nestjs');

/** The most that our overhead may be, as a share of ValidationPipe's. */
const TARGETS = { signup: 0.25, order: 0.1, bulk: 0.1 };
const NAMES = Object.keys(TARGETS);

/** One resolver and one set of class-validator classes for all the servers, decorated as TypeScript would. */
function createResolver() {
  const types = { String, Int: nest.Int, Float: nest.Float };
  for (const type of Object.keys(TYPES)) {
    const { prototype } = (types[type] = class {});
    for (const field of fieldsOf(type)) {
      const declare = nest.Field(() => (field.rule === 'list' ? [types[field.of]] : types[field.of]));
      const nested = field.of in TYPES ? [Type(() => types[field.of])] : [];
      for (const decorate of [declare, ...nested, ...decoratorsOf(field)]) decorate(prototype, field.name);
    }
    nest.InputType(type)(types[type]);
  }
  class Api {}
  const addMethod = (name, operation) => {
    Api.prototype[name] = () => true;
    operation(() => Boolean)(Api.prototype, name, Object.getOwnPropertyDescriptor(Api.prototype, name));
  };
  addMethod('ok', nest.Query);
  for (const { type } of NAMES.map((name) => workload(name))) {
    Reflect.defineMetadata('design:paramtypes', [types[type]], Api.prototype, `save${type}`);
    nest.Args('input')(Api.prototype, `save${type}`, 0);
    addMethod(`save${type}`, nest.Mutation);
  }
  nest.Resolver()(Api);
  return Api;
}

const Api = createResolver();

async function start({ imports = [], pipes = [] }) {
  class Root {}
  const endpoint = nest.GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true });
  Module({ imports: [endpoint, ...imports], providers: [Api] })(Root);
  const app = await NestFactory.create(Root, { logger: false, abortOnError: false });
  await app.useGlobalPipes(...pipes).init();
  return {
    app,
    apollo: app.get(nest.GraphQLModule).graphQlAdapter.instance,
    validates: imports.length + pipes.length > 0,
  };
}

const withModule = (options) => ({ imports: [VerdictModule.forRoot({ rulesFrom: [classValidator(options)] })] });
const [BASE, CONTROL] = ['Nest without validation', 'control, a second such server'];
const servers = { [BASE]: await start({}), [CONTROL]: await start({}) };
/** By the label of each of our servers, that of the `ValidationPipe` with the same options. */
const rivals = {};
for (const options of [{}, { transform: true }, { whitelist: true }]) {
  const [name] = Object.keys(options);
  const labelled = (label) => (name ? `${label} with ${name}` : label);
  const ours = {
    VerdictPipe: { pipes: [new VerdictPipe(options)] },
    ...(!options.whitelist && { rulesFrom: withModule(options) }),
  };
  servers[labelled('ValidationPipe')] = await start({ pipes: [new ValidationPipe(options)] });
  for (const [label, setUp] of Object.entries(ours)) {
    servers[labelled(label)] = await start(setUp);
    rivals[labelled(label)] = labelled('ValidationPipe');
  }
}

function requestsOf(name, isValid) {
  const { type, payloads } = workload(name, { isValid });
  return payloads.map((input) => ({
    query: `mutation ($input: ${type}!) { save${type}(input: $input) }`,
    variables: { input },
  }));
}

/** All contenders must accept every valid payload, and find exactly the faults of an invalid one. */
async function prepare({ apollo, validates }, name) {
  const errorsOf = async (request) => (await apollo.executeOperation(request)).body.singleResult.errors;
  const requests = requestsOf(name, true);
  for (const request of requests) assert.equal(await errorsOf(request), undefined);
  if (validates) {
    const [{ extensions }] = await errorsOf(requestsOf(name, false)[0]);
    const paths =
      extensions.violations?.map(({ path }) => path.slice(1).join('.')) ??
      extensions.originalError.message.map((message) => message.split(' ')[0]);
    assert.deepEqual(paths.sort(), workload(name, { isValid: false }).faults.sort());
  }
  let next = 0;
  return async (count) => {
    for (let run = 0; run < count; run++) await apollo.executeOperation(requests[next++ % requests.length]);
  };
}

const rows = Object.keys(servers).map((label) => [label]);
const shares = Object.keys(rivals).map((label) => [label]);
for (const name of NAMES) {
  const loops = {};
  for (const [label, server] of Object.entries(servers)) loops[label] = await prepare(server, name);
  const times = await interleave(loops, { sliceMs: 8, warmUpMs: 1500 });
  const overheadOf = (label) => (medianRatio(times[label], times[BASE]) - 1) * 100;
  for (const row of rows)
    row.push(row[0] === BASE ? `${Math.round(median(times[BASE]) / 1000)} µs` : `${overheadOf(row[0]).toFixed(1)}%`);
  for (const row of shares) {
    const share = overheadOf(row[0]) / overheadOf(rivals[row[0]]);
    row.push(share.toFixed(2));
    expectAtMost(`the overhead of ${row[0]} on ${name}, as a share of ValidationPipe's`, share, TARGETS[name]);
  }
}
printTable('A valid request to Nest on class-validator classes, as overhead over no validation', [
  ['', ...NAMES],
  ...rows,
]);
printTable("The same overhead, as a share of ValidationPipe's", [['', ...NAMES], ...shares]);
for (const { app } of Object.values(servers)) await app.close();
