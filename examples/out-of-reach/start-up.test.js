// Libraries that use a field's arguments before its resolver runs. Start-up knows them by marks that they leave on it.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { default: SchemaBuilder } = require('@pothos/core');
const { default: DrizzlePlugin } = require('@pothos/plugin-drizzle');
const { defineRelations } = require('drizzle-orm');
const { getTableConfig, integer, pgTable } = require('drizzle-orm/pg-core');
const { drizzle } = require('drizzle-orm/pg-proxy');
const { constant, makeGrafastSchema } = require('grafast');
const { applyValidation, withConstraints } = require('graphql-verdict');
const { positive } = require('graphql-verdict/engine');
const { default: VerdictPlugin } = require('graphql-verdict/pothos');

test('a field with rules and a Grafast plan stops start-up', () => {
  const typeDefs = 'type Query { planned(n: Int @positive): Int, resolved(n: Int @positive): Int, free(n: Int): Int }';
  const plans = { planned: () => constant(1), resolved: { resolve: () => 1 }, free: () => constant(1) };
  const schema = makeGrafastSchema({ typeDefs: String(withConstraints(typeDefs)), objects: { Query: { plans } } });
  assert.throws(
    () => applyValidation(schema),
    ({ problems }) => problems.map(({ coordinate }) => coordinate).join() === 'Query.planned',
  );
});

for (const plugins of [
  [VerdictPlugin, DrizzlePlugin],
  [DrizzlePlugin, VerdictPlugin],
]) {
  test(`a Drizzle relation with rules is named, with the plugins ${plugins}`, () => {
    const teams = pgTable('teams', { id: integer().primaryKey() });
    const players = pgTable('players', { id: integer().primaryKey(), teamId: integer() });
    const relations = defineRelations({ teams, players }, ({ many, teams, players }) => ({
      teams: { players: many.players({ from: teams.id, to: players.teamId }) },
    }));
    const client = drizzle(async () => ({ rows: [] }), { relations });
    const warnings = [];
    const verdict = { onWarning: (text) => warnings.push(text) };
    const builder = new SchemaBuilder({ plugins, drizzle: { client, getTableConfig, relations }, verdict });
    const args = (t) => ({ limit: t.arg.int({ rules: [positive()] }) });
    builder.drizzleObject('players', { name: 'Player', fields: (t) => ({ id: t.exposeInt('id') }) });
    builder.drizzleObject('teams', {
      name: 'Team',
      fields: (t) => ({ players: t.relation('players', { args: args(t), query: ({ limit }) => ({ limit }) }) }),
    });
    builder.queryType({
      fields: (t) => ({ teams: t.drizzleField({ type: ['teams'], args: args(t), resolve: () => [] }) }),
    });
    builder.toSchema();
    assert.equal(warnings.length, 1);
    assert.match(warnings[0], /The arguments of Team\.players reach the database without/);
  });
}
