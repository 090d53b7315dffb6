// Serves schema.graphql in each spelling. The caller passes the libraries, so that any package can test its own versions.
const { once } = require('node:events');
const { createServer } = require('node:http');
const { overSse, SDL, testRequests } = require('./run.cjs');

const contextOf = ({ request }) => ({ user: request.headers.get('x-user') ?? undefined });

/** Stands for the access check of a server that has no guards of its own. */
const authorize = ({ context, info }) => info.fieldName !== 'invite' || Boolean(context.user);

async function listen(server, stop = () => {}) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}/graphql`,
    stop: async () => {
      await stop();
      await new Promise((resolve) => server.close(resolve).closeAllConnections());
    },
  };
}

function serveYoga({ createYoga }, schema, plugins) {
  return listen(createServer(createYoga({ schema, plugins, context: contextOf, logging: false })));
}

function pothosSchema({ SchemaBuilder, plugins, rules }, { resolvers, options }) {
  const { email, exists, length, lessThanOrEqual, notTaken, positive, range, skipInvalid } = rules;
  const authScopes = ({ user }) => ({ signedIn: Boolean(user) });
  const builder = new SchemaBuilder({ plugins, scopeAuth: { authScopes }, verdict: options });
  const Seat = builder.inputType('SeatInput', {
    fields: (t) => ({
      row: t.int({ required: true, rules: [range({ min: 1, max: 30 })] }),
      label: t.string({ rules: [length({ max: 3 })] }),
    }),
  });
  const Booking = builder.inputType('BookingInput', {
    fields: (t) => ({
      email: t.string({ required: true, rules: [email()] }),
      blocks: t.field({ type: t.listRef(t.listRef(Seat)), required: true }),
      tags: t.stringList({ rules: [length({ min: 2 })] }),
    }),
  });
  const Hall = builder.objectRef('Hall').implement({
    fields: (t) => ({
      seats: t.boolean({
        args: { first: t.arg.int({ required: true, rules: [positive()] }) },
        resolve: resolvers.Hall.seats,
      }),
    }),
  });
  builder.queryType({
    fields: (t) => ({
      hall: t.field({ type: Hall, resolve: resolvers.Query.hall }),
      films: t.boolean({
        args: { ids: t.arg.idList({ required: true, rules: [exists({ lookup: 'films' })] }) },
        resolve: resolvers.Query.films,
      }),
    }),
  });
  const days = [positive(), lessThanOrEqual({ value: 30, groups: ['customer'] })];
  builder.mutationType({
    fields: (t) => ({
      book: t.boolean({ args: { input: t.arg({ type: Booking, required: true }) }, resolve: resolvers.Mutation.book }),
      reserve: t.boolean({
        args: { days: t.arg.int({ required: true, rules: days }) },
        verdict: { provider: 'byRole' },
        resolve: resolvers.Mutation.reserve,
      }),
      rate: t.boolean({
        args: {
          stars: t.arg.intList({ required: true, rules: [skipInvalid(), range({ max: 5 })] }),
          note: t.arg.string({
            rules: [length({ max: 3, severity: 'warning' }), length({ max: 4, severity: 'report' })],
          }),
        },
        resolve: resolvers.Mutation.rate,
      }),
      invite: t.boolean({
        authScopes: { signedIn: true },
        args: { email: t.arg.string({ required: true, rules: [notTaken({ lookup: 'users' })] }) },
        resolve: resolvers.Mutation.invite,
      }),
    }),
  });
  builder.subscriptionType({
    fields: (t) => ({
      screenings: t.boolean({
        args: { hall: t.arg.string({ required: true, rules: [length({ min: 2 })] }) },
        subscribe: resolvers.Subscription.screenings.subscribe,
        resolve: (event) => event.screenings,
      }),
    }),
  });
  return builder.toSchema();
}

/** Declares the table's tests for `useValidation` on Yoga. `runner` is that of `testRequests`. */
function testYoga(runner, { yoga, useValidation, withConstraints, plugins = [] }) {
  const start = ({ resolvers, options }) => {
    const schema = yoga.createSchema({ typeDefs: withConstraints(SDL), resolvers });
    return serveYoga(yoga, schema, [useValidation({ ...options, authorize }), ...plugins]);
  };
  testRequests(runner, start, { subscribe: overSse });
}

/** The same for a Pothos schema on Yoga. `plugins` are those of scope-auth and ours. */
function testPothos(runner, { yoga, useValidation, ...pothos }) {
  const start = (backend) => serveYoga(yoga, pothosSchema(pothos, backend), [useValidation({ enforce: false })]);
  testRequests(runner, start, { subscribe: overSse });
}

module.exports = { authorize, listen, serveYoga, testPothos, testYoga };
