const { readFileSync } = require('node:fs');
const { join } = require('node:path');

const SDL = readFileSync(join(__dirname, 'schema.graphql'), 'utf8');

/** The options and resolvers for schema.graphql. `calls` lists each lookup, observer and resolver that has run, in order. */
function createBackend() {
  const calls = [];
  const lookup = (name, known) => async (keys) => {
    calls.push(`lookup ${name}: ${keys.join(', ')}`);
    return keys.map((key) => (known.includes(key) ? { key } : null));
  };
  const resolver = (name) => () => {
    calls.push(`resolver ${name}`);
    return true;
  };
  const subscribe = () => {
    calls.push('resolver screenings');
    return (async function* () {
      yield { screenings: true };
    })();
  };
  const rate = (_source, { stars }) => resolver(`rate ${stars}`)();
  const onValidated = ({ coordinate, outcome, violations }) => {
    if (coordinate !== 'Mutation.rate') return;
    calls.push(`${outcome}: ${violations.map(({ severity, code }) => `${severity} ${code}`).join(', ')}`);
  };
  return {
    calls,
    options: {
      lookups: { films: lookup('films', ['1', '2']), users: lookup('users', ['taken@example.com']) },
      onValidated,
      reportOnly: ({ context }) => context.user === 'old-app',
      providers: { byRole: (_args, { context }) => (context.user === 'admin' ? ['Default'] : ['Default', 'customer']) },
    },
    resolvers: {
      Hall: { seats: resolver('seats') },
      Query: { hall: () => ({}), films: resolver('films') },
      Mutation: { book: resolver('book'), reserve: resolver('reserve'), rate, invite: resolver('invite') },
      Subscription: { screenings: { subscribe } },
    },
  };
}

module.exports = { createBackend, SDL };
