import SchemaBuilder from '@pothos/core';
import ScopeAuthPlugin from '@pothos/plugin-scope-auth';
import { email, length, notTaken, range } from 'graphql-verdict/engine';
import VerdictPlugin from 'graphql-verdict/pothos';

export interface Context {
  user: string | null;
}

const users = new Map<string, { email: string }>();

const builder = new SchemaBuilder<{ Context: Context; AuthScopes: { signedIn: boolean } }>({
  // In this order, so that access is checked before the rules.
  plugins: [ScopeAuthPlugin, VerdictPlugin],
  scopeAuth: { authScopes: ({ user }) => ({ signedIn: user !== null }) },
  verdict: {
    // Gets all the keys of one request, and gives a record or nothing for each.
    lookups: { userByEmail: (emails: readonly string[]) => emails.map((one) => users.get(one)) },
  },
});

const SignUpInput = builder.inputType('SignUpInput', {
  fields: (t) => ({
    email: t.string({ required: true, rules: [email(), notTaken({ lookup: 'userByEmail' })] }),
    password: t.string({ required: true, rules: [length({ min: 12 })] }),
  }),
});

builder.queryType({
  fields: (t) => ({
    users: t.stringList({
      authScopes: { signedIn: true },
      args: { first: t.arg.int({ required: true, defaultValue: 20, rules: [range({ min: 1, max: 100 })] }) },
      resolve: (_source, { first }) => [...users.keys()].slice(0, first),
    }),
  }),
});

builder.mutationType({
  fields: (t) => ({
    signUp: t.string({
      args: { input: t.arg({ type: SignUpInput, required: true }) },
      // Runs only for valid input.
      resolve: (_source, { input }) => {
        users.set(input.email, { email: input.email });
        return input.email;
      },
    }),
  }),
});

export const schema = builder.toSchema();
