import SchemaBuilder from '@pothos/core';
import { phone } from 'graphql-verdict/engine';
import VerdictPlugin from 'graphql-verdict/pothos';
import { ask } from './report.mjs';

export async function tryPothos() {
  const builder = new SchemaBuilder({ plugins: [VerdictPlugin] });
  builder.queryType({
    fields: (t) => ({ call: t.boolean({ args: { number: t.arg.string({ rules: [phone()] }) }, resolve: () => true }) }),
  });
  await ask('Pothos', builder.toSchema(), '{ call(number: "+4412") }');
}
