import { ApolloServer } from '@apollo/server';
import type DataLoader from 'dataloader';
import type { GraphQLSchema } from 'graphql';
import {
  applyValidation,
  defineConstraint,
  loaderLookup,
  validationPlugin,
  type ValidationOptions,
} from 'graphql-verdict';
import {
  createValidator,
  type Callback,
  type CheckTools,
  type CompiledCheck,
  type GroupProvider,
  type Lookup,
  type Validator,
  type ValidatorOptions,
} from 'graphql-verdict/engine';
import { VerdictModule } from 'graphql-verdict/nestjs';
import { buildValidatedSchema } from 'graphql-verdict/type-graphql';

interface Context {
  db: { find(ids: string[]): object[] };
  language: string;
}
declare const schema: GraphQLSchema;
declare const context: Context;

const users: Lookup<string, Context> = (ids, { context }) => context.db.find(ids);
const byKind: GroupProvider<{ kind: string }, Context> = ({ kind }, { context }) => [kind, context.language];
const isKnown: Callback<string, Context> = (id, { context }) => void context.db.find([id]);
const untyped: Lookup = (ids, { context }) => context.whatever(ids[0].toFixed());

const typed: ValidationOptions<Context> = {
  lookups: { users, untyped, inline: (ids: string[], { context }) => context.db.find(ids) },
  providers: { byKind },
  callbacks: { isKnown },
  authorize: ({ context }) => context.language !== '',
  locale: ({ language }) => language,
};
new ApolloServer<Context>({ schema, plugins: [validationPlugin<Context>({ ...typed, enforce: true })] });
applyValidation<Context>(schema, typed);
void buildValidatedSchema<Context>({ resolvers: [class {}], ...typed });
void createValidator<Context>({ lookups: { users } }).validate('a', { context });

export function forAnyContext<Own>(options: ValidationOptions<Own>) {
  return [validationPlugin<Own>(options), validationPlugin(options), createValidator<Own>(options)];
}

// Each function that gets the context refuses a misspelt key.
validationPlugin<Context>({
  // @ts-expect-error There is no "dbb".
  lookups: { users: (_ids, { context }) => context.dbb },
  // @ts-expect-error There is no "dbb".
  providers: { byKind: (_value, { context }) => context.dbb },
  // @ts-expect-error There is no "dbb".
  callbacks: { isKnown: (_value, { context }) => context.dbb },
  // @ts-expect-error There is no "dbb".
  authorize: ({ context }) => context.dbb,
  // @ts-expect-error There is no "dbb".
  onViolations: (_violations, { context }) => context.dbb,
  // @ts-expect-error There is no "dbb".
  locale: (context) => context.dbb,
  // @ts-expect-error There is no "dbb".
  timeZone: (context) => context.dbb,
  // @ts-expect-error There is no "dbb".
  fieldResolver: (_source, _args, context) => context.dbb,
});
// @ts-expect-error There is no "dbb".
applyValidation<Context>(schema, { locale: (context) => context.dbb });
// @ts-expect-error There is no "dbb".
void buildValidatedSchema<Context>({ resolvers: [class {}], locale: (context) => context.dbb });
// @ts-expect-error There is no "dbb".
createValidator<Context>({ lookups: { users: (_ids, { context }) => context.dbb } });

export const wrong = [
  // @ts-expect-error There is no "dbb".
  { locale: (context) => context.dbb } satisfies ValidationOptions<Context>,
  // @ts-expect-error The key is text.
  ((ids) => ids.map((id) => id.toFixed())) satisfies Lookup<string>,
  // @ts-expect-error There is no "kindd".
  (({ kindd }) => kindd) satisfies GroupProvider<{ kind: string }>,
  // @ts-expect-error The value is text.
  ((id) => id.toFixed()) satisfies Callback<string>,
  // @ts-expect-error The lookup needs more than this context has.
  validationPlugin<{ language: string }>({ lookups: { users } }),
  // @ts-expect-error This is no Context.
  createValidator<Context>().validate('a', { context: { language: 'de' } }),
  // @ts-expect-error This is no Context.
  createValidator<Context>().compile()('a', { context: 5 }),
];

defineConstraint({
  name: 'known',
  description: 'Is known.',
  messages: {},
  // @ts-expect-error There is no "dbb".
  check: (_value, _options, { context }: CheckTools<Context>) => context.dbb,
});
defineConstraint({
  name: 'known',
  description: 'Is known.',
  messages: {},
  check: (_value, _options, { context }: CheckTools<Context>) => void context.db,
});

// Without a type argument the context stays loose, whatever the other functions or the server say about it.
new ApolloServer<Context>({
  schema,
  plugins: [
    validationPlugin({
      locale: (context: { tag: string }) => context.tag,
      lookups: { users },
      authorize: ({ context }) => context.anything,
    }),
  ],
});
applyValidation(schema, { ...typed, authorize: ({ context }) => context.anything });
void createValidator({ lookups: { users, other: (_ids, { context }) => context.anything } }).validate(1, {
  context: 5,
});

export const loose = [
  { locale: (context) => context.anything } satisfies ValidationOptions,
  { locale: (context) => context.anything } satisfies Parameters<typeof validationPlugin>[0],
  { locale: (context) => context.anything } satisfies Parameters<typeof applyValidation>[1],
  { resolvers: [class {}], locale: (context) => context.anything } satisfies Parameters<typeof buildValidatedSchema>[0],
  { lookups: { users } } satisfies Parameters<typeof createValidator>[0],
  { lookups: { users } } satisfies ValidatorOptions,
  createValidator() satisfies Validator,
  createValidator().compile() satisfies CompiledCheck,
  [schema].map((one) => applyValidation(one)),
];

VerdictModule.forRootAsync<Context>({
  useFactory: () => ({
    lookups: { users: (ids: string[], { context }) => context.db.find(ids) },
    // @ts-expect-error: the context has no "lang".
    locale: (context) => String(context.lang),
  }),
});
VerdictModule.forRootAsync({ useFactory: () => ({ locale: (context) => String(context.anything) }) });

interface WithLoaders {
  user: DataLoader<string, object | null>;
}
validationPlugin({ lookups: { user: loaderLookup((context) => context.loaders.user) } });
validationPlugin<WithLoaders>({
  lookups: {
    user: loaderLookup((context) => context.user),
    // @ts-expect-error There is no "usr".
    misspelt: loaderLookup((context) => context.usr),
  },
});
