import assert from 'node:assert/strict';
import { validate } from 'class-validator';
import {
  createApollo4QueryValidationPlugin,
  constraintDirectiveTypeDefs,
} from 'graphql-constraint-directive/apollo4.js';
import { decoratorsOf } from './contenders/class-validator.js';
import { ORDER_EXPRESSION, ruleOf } from './contenders/verdict.js';
import { flags, interleave, median, medianRatio } from './measure.js';
import { fromProject } from './project.js';
import { fieldsOf, TYPES, workload } from './workloads.js';

const { ApolloServer } = fromProject('@apollo/server');
const { parse } = fromProject('graphql');
const { compileQuery } = fromProject('graphql-jit');
const tg = fromProject('type-graphql');
const { makeExecutableSchema } = fromProject('@graphql-tools/schema');
const { applyValidation, constraintTypeDefs, validationPlugin } = fromProject('graphql-verdict');
const decorators = fromProject('graphql-verdict/type-graphql');

const ROOTS = ['Signup', 'Order', 'Bulk'];
const ROWS = Array.from({ length: 1000 }, (_, id) => ({ id, title: `Row ${id}` }));

const printArguments = (options) =>
  Object.entries(options)
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}`)
    .join(', ');

function verdictDirective(field) {
  const [name, options] = ruleOf(field) ?? [];
  return name ? `@${name}${printArguments(options) && `(${printArguments(options)})`}` : '';
}

/** That package has no rule across fields, and no choice but a pattern. */
function constraintDirective({ rule, args: [first, second] }) {
  if (rule === 'object' || rule === 'list') return '';
  const options = {
    regex: { pattern: first?.source },
    choice: { pattern: `^(${first?.join?.('|')})$` },
    length: { minLength: first, maxLength: second },
    range: { min: first, max: second },
  };
  return `@constraint(${printArguments(options[rule] ?? { format: rule })})`;
}

function sdlServer({
  definitions = [],
  directiveOf = () => '',
  onOrder = '',
  plugins = [],
  finish = (schema) => schema,
  serve = (schema) => new ApolloServer({ schema, plugins }),
}) {
  const inputs = Object.keys(TYPES).map((type) => {
    const fields = fieldsOf(type).map(
      (field) => `${field.name}: ${field.rule === 'list' ? `[${field.of}!]` : field.of}! ${directiveOf(field)}`,
    );
    return `input ${type} ${type === 'Order' ? onOrder : ''} { ${fields.join('\n')} }`;
  });
  const sdl = `${inputs.join('\n')} type Row { id: Int! title: String! } type Query { rows: [Row!]! }
    type Mutation { ${ROOTS.map((type) => `save${type}(input: ${type}!): Boolean!`).join('\n')} }`;
  const resolvers = {
    Query: { rows: () => ROWS },
    Mutation: Object.fromEntries(ROOTS.map((type) => [`save${type}`, () => true])),
  };
  return serve(finish(makeExecutableSchema({ typeDefs: [...definitions, sdl], resolvers })));
}

/** graphql-jit alone, behind the methods of an Apollo server. */
function jitServer(schema) {
  const compiled = new Map();
  const executeOperation = async ({ query, variables }) => {
    if (!compiled.has(query)) compiled.set(query, compileQuery(schema, parse(query)));
    return { body: { singleResult: await compiled.get(query).query(undefined, {}, variables) } };
  };
  return { start() {}, stop() {}, executeOperation };
}

function verdictDecorators(field) {
  const [name, options] = ruleOf(field) ?? [];
  return name ? [decorators[name === 'range' ? 'InRange' : name[0].toUpperCase() + name.slice(1)](options)] : [];
}

/**
 * Applies decorators as TypeScript would, to classes that belong to this server alone. Their metadata is never cleared:
 * type-graphql reads it at request time, and without it would skip making instances.
 */
async function decoratorServer({ decoratorsFor = () => [], onOrder, build = tg.buildSchema, options, plugins = [] }) {
  const types = { String, Int: tg.Int, Float: tg.Float };
  for (const type of Object.keys(TYPES)) {
    const { prototype } = (types[type] = class {});
    for (const field of fieldsOf(type)) {
      const declare = tg.Field(() => (field.rule === 'list' ? [types[field.of]] : types[field.of]));
      for (const decorate of [declare, ...decoratorsFor(field)]) decorate(prototype, field.name);
    }
    tg.InputType(type)(types[type]);
  }
  onOrder?.(types.Order);
  class Row {}
  tg.Field(() => tg.Int)(Row.prototype, 'id');
  tg.Field(() => String)(Row.prototype, 'title');
  tg.ObjectType()(Row);
  class Api {
    rows() {
      return ROWS;
    }
  }
  tg.Query(() => [Row])(Api.prototype, 'rows');
  for (const type of ROOTS) {
    Api.prototype[`save${type}`] = () => true;
    Reflect.defineMetadata('design:paramtypes', [types[type]], Api.prototype, `save${type}`);
    tg.Arg('input', () => types[type])(Api.prototype, `save${type}`, 0);
    tg.Mutation(() => Boolean)(Api.prototype, `save${type}`);
  }
  tg.Resolver()(Api);
  return new ApolloServer({ schema: await build({ resolvers: [Api], ...options }), plugins });
}

/** What type-graphql's `validate: true` does, with the copy of class-validator that is installed here. */
async function validateFn(value) {
  if ((await validate(value)).length > 0) throw new Error('Invalid.');
}

const withDirectives = {
  definitions: [constraintTypeDefs],
  directiveOf: verdictDirective,
  onOrder: `@expression(expression: "${ORDER_EXPRESSION}")`,
};

const servers = {
  sdl: { server: sdlServer({}) },
  classes: { server: await decoratorServer({}) },
  // What the two controls show is the noise, and the price that Apollo asks of any plugin that listens.
  'control, a second such server': { base: 'sdl', isControl: true, server: sdlServer({}) },
  'control, an idle plugin': {
    base: 'sdl',
    isControl: true,
    server: sdlServer({ plugins: [{ requestDidStart: async () => ({}) }] }),
  },
  'verdict, directives': { base: 'sdl', server: sdlServer({ ...withDirectives, plugins: [validationPlugin()] }) },
  'with an idle onValidated': {
    base: 'sdl',
    server: sdlServer({ ...withDirectives, plugins: [validationPlugin({ onValidated() {} })] }),
  },
  'verdict, directives, no plugin': { base: 'sdl', server: sdlServer({ ...withDirectives, finish: applyValidation }) },
  'verdict, decorators': {
    base: 'classes',
    server: await decoratorServer({
      decoratorsFor: verdictDecorators,
      onOrder: decorators.Expression({ expression: ORDER_EXPRESSION }),
      build: decorators.buildValidatedSchema,
      plugins: [validationPlugin()],
    }),
  },
  'graphql-jit': { server: sdlServer({ serve: jitServer }) },
  'graphql-jit with verdict': {
    base: 'graphql-jit',
    server: sdlServer({ ...withDirectives, finish: applyValidation, serve: jitServer }),
  },
  ...(!flags['no-peers'] && {
    'graphql-constraint-directive': {
      base: 'sdl',
      server: sdlServer({
        definitions: [constraintDirectiveTypeDefs],
        directiveOf: constraintDirective,
        plugins: [createApollo4QueryValidationPlugin()],
      }),
    },
    'type-graphql with class-validator': {
      base: 'classes',
      server: await decoratorServer({ decoratorsFor: decoratorsOf, options: { validateFn } }),
    },
  }),
};
for (const { server } of Object.values(servers)) await server.start();

function requestsOf(name, isValid) {
  if (name === 'rows') return [{ query: '{ rows { id title } }' }];
  const { type, payloads } = workload(name, { isValid });
  return payloads.map((input) => ({
    query: `mutation ($input: ${type}!) { save${type}(input: $input) }`,
    variables: { input },
  }));
}

const errorsOf = async (server, request) => (await server.executeOperation(request)).body.singleResult.errors;

async function prepare(label, { server, base, isControl }, name) {
  const requests = requestsOf(name, true);
  for (const request of requests) assert.equal(await errorsOf(server, request), undefined, `${label} on ${name}`);
  if (base && !isControl && name !== 'rows') {
    const [{ extensions }] = await errorsOf(server, requestsOf(name, false)[0]);
    const faults = workload(name, { isValid: false }).faults.map((path) => `input.${path}`);
    if (label.includes('verdict'))
      assert.deepEqual(
        extensions.violations.map(({ path }) => path.join('.')),
        faults,
      );
  }
  let next = 0;
  return async (count) => {
    for (let run = 0; run < count; run++) await server.executeOperation(requests[next++ % requests.length]);
  };
}

const figures = Object.fromEntries(Object.keys(servers).map((label) => [label, {}]));
for (const name of ['signup', 'order', 'bulk', 'rows']) {
  const loops = {};
  for (const [label, entry] of Object.entries(servers)) loops[label] = await prepare(label, entry, name);
  const times = await interleave(loops, { sliceMs: 8, warmUpMs: 700 });
  for (const [label, { base }] of Object.entries(servers)) {
    figures[label][name] = base
      ? { overhead: (medianRatio(times[label], times[base]) - 1) * 100 }
      : { microseconds: median(times[label]) / 1000 };
  }
}
for (const { server } of Object.values(servers)) await server.stop();
console.log(JSON.stringify(figures));
