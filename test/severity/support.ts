import { makeExecutableSchema } from '@graphql-tools/schema';
import { applyValidation, skippedOf, warningsOf, withConstraints } from 'graphql-verdict';
import { brief, problemsIn } from '../support/server';
import { envelop, verdicts } from '../servers/support/transports';

const plain = (value) => JSON.parse(JSON.stringify(value));

/** A schema whose root resolvers note in `calls` what they get. A subscription has two events. */
export function createApi(sdl, typeDefsOptions = {}) {
  const calls: any[] = [];
  const note = (_source, args, _context, info) => {
    const skipped = skippedOf(info).map(({ path, violations }) => `${path.join('.')}: ${brief(violations).join(', ')}`);
    calls.push({ args: plain(args), warnings: brief(warningsOf(info)), skipped });
    return true;
  };
  const typeDefs = withConstraints(`scalar JSON type Query { ok: Boolean } ${sdl}`, {
    dryRun: true,
    ...typeDefsOptions,
  });
  const schema = makeExecutableSchema({ typeDefs });
  for (const field of Object.values(schema.getMutationType()?.getFields() ?? {})) field.resolve = note;
  for (const field of Object.values(schema.getSubscriptionType()?.getFields() ?? {})) {
    field.resolve = note;
    field.subscribe = async function* (...call) {
      note(...call);
      yield* [1, 2];
    };
  }
  return { schema, calls };
}

/** A line for each entry of `extensions.warnings`. */
export function warningsIn({ extensions }: any): string[] {
  return verdicts({ errors: extensions?.warnings?.map(({ path, ...entry }) => ({ path, extensions: entry })) });
}

export async function open(sdl, options: any = {}, transport = envelop) {
  const { schema, calls } = createApi(sdl, { constraints: options.constraints });
  const [events, logged] = [[] as any[], [] as string[]];
  const onWarning = (text) => void logged.push(text.replace('graphql-verdict: ', ''));
  const client = await transport(schema, { onValidated: (event) => events.push(event), onWarning, ...options });
  /** The errors and the warnings of a request. */
  const ask = async (...request: Parameters<typeof client.send>) => {
    const answer = await client.send(...request);
    return [verdicts(answer), warningsIn(answer)];
  };
  const told = () =>
    events
      .splice(0)
      .map(({ coordinate, outcome, violations }) =>
        [
          `${coordinate} ${outcome}`,
          ...violations.map(({ severity, rule, code }) => `${severity} ${rule} ${code}`),
        ].join(', '),
      );
  return { ...client, ask, calls, events, told, logged };
}

export const problemsOf = (sdl, options: any = {}) =>
  problemsIn(() =>
    applyValidation(createApi(sdl, { constraints: options.constraints }).schema, { onWarning() {}, ...options }),
  );
