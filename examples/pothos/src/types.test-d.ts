// Compiled by `npm test`: each marked line must be an error.
import SchemaBuilder from '@pothos/core';
import { email, length } from 'graphql-verdict/engine';
import VerdictPlugin from 'graphql-verdict/pothos';

const scopeAuth = { authScopes: () => ({}) };

// @ts-expect-error No such option.
const builder = new SchemaBuilder({ plugins: [VerdictPlugin], scopeAuth, verdict: { atomik: true } });

new SchemaBuilder<{ Context: { language: string }; AuthScopes: object }>({
  plugins: [VerdictPlugin],
  scopeAuth,
  verdict: {
    locale: (context) => context.language,
    // @ts-expect-error The context is the builder's.
    authorize: ({ context }) => context.isAdmin,
  },
});

builder.inputType('Note', {
  verdict: { groupSequence: ['Note', 'strict'] },
  fields: (t) => ({
    // @ts-expect-error A rule comes from a builder.
    a: t.string({ rules: ['email'] }),
    // @ts-expect-error The builder is not called.
    b: t.string({ rules: [email] }),
    // @ts-expect-error No such option.
    c: t.string({ rules: [length({ minimum: 1 })] }),
    // @ts-expect-error Only an argument chooses groups.
    d: t.string({ verdict: { groups: 'strict' } }),
  }),
});

builder.queryField('greet', (t) =>
  t.string({
    args: { to: t.arg.string({ required: true, rules: [email()], verdict: { bail: true } }) },
    verdict: { groups: ['strict'] },
    resolve: (_source, { to }) => to.toUpperCase(),
  }),
);
