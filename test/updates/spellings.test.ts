import 'reflect-metadata';
import { makeExecutableSchema } from '@graphql-tools/schema';
import SchemaBuilder from '@pothos/core';
import { applyValidation } from 'graphql-verdict';
import { expression, greaterThan, immutable, ref } from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';
import VerdictPlugin from 'graphql-verdict/pothos';
import { Expression, GreaterThan, Immutable, RulesOf, Stored, When } from 'graphql-verdict/type-graphql';
import { Arg, Field, InputType, Int, Mutation, Resolver } from 'type-graphql';
import { build, problemsOf, taking } from '../type-graphql/support';
import { problemsIn } from '../support/server';
import { clientOf } from './support';

const lookups = { byId: (ids) => ids.map((id) => (id === 1 ? { from: 5, to: 7, room: 1 } : null)) };
const ofInput = { lookup: 'byId', key: 'args.id', allowUnchanged: true };
const ofArguments = { lookup: 'byId', key: 'id' };
const SHORT = 'this.to - this.from < 9';
const int = [() => Int, { nullable: true }] as const;

const withMapping = (mapping) =>
  applyValidation(
    makeExecutableSchema({
      typeDefs: `input Stay { from: Int, to: Int } input Change { from: Int, to: Int, room: Int } type Query { add(stay: Stay): Boolean }
        type Mutation { change(id: Int, input: Change): Boolean, move(id: Int, room: Int): Boolean }`,
    }),
    { lookups, mappings: [mapping] },
  );

const SPELLINGS = {
  code: () =>
    withMapping({
      Stay: {
        constraints: [expression({ expression: SHORT })],
        properties: { to: [greaterThan({ value: ref('from') })] },
      },
      Change: { rulesOf: 'Stay', stored: ofInput, properties: { room: [immutable()] } },
      'Mutation.move': { stored: ofArguments, properties: { room: [immutable()] } },
    }),
  YAML: () =>
    withMapping(
      parseMapping(
        `Stay: { constraints: [Expression: '${SHORT}'], properties: { to: [GreaterThan: { refs: { value: from } }] } }
Change: { rules_of: Stay, stored: { lookup: byId, key: args.id, allowUnchanged: true }, properties: { room: [Immutable] } }
Mutation.move: { stored: { lookup: byId, key: id }, properties: { room: [Immutable] } }`,
        { format: 'yaml' },
      ),
    ),
  XML() {
    const options = (all) =>
      Object.entries(all)
        .map(([name, value]) => `<option name="${name}">${value}</option>`)
        .join('');
    const room = '<property name="room"><constraint name="Immutable"/></property>';
    const xml = `<constraint-mapping>
      <class name="Stay">
        <constraint name="Expression">${SHORT.replace('<', '&lt;')}</constraint>
        <property name="to"><constraint name="GreaterThan">${options({ refs: '<value key="value">from</value>' })}</constraint></property>
      </class>
      <class name="Change"><rules-of>Stay</rules-of><stored>${options(ofInput)}</stored>${room}</class>
      <class name="Mutation.move"><stored>${options(ofArguments)}</stored>${room}</class>
    </constraint-mapping>`;
    return withMapping(parseMapping(xml, { format: 'xml' }));
  },
  decorators() {
    @InputType()
    @Expression({ expression: SHORT })
    class Stay {
      @Field(...int) from: number;
      @Field(...int) @GreaterThan({ value: ref('from') }) to: number;
    }
    @InputType()
    @RulesOf(() => Stay)
    @Stored(ofInput)
    class Change {
      @Field(...int) from: number;
      @Field(...int) to: number;
      @Field(...int) @Immutable() room: number;
    }
    @Resolver()
    class Stays {
      @Mutation(...int) change(@Arg('id', ...int) _id, @Arg('input', () => Change) _input) {}
      @Mutation(...int) @Stored(ofArguments) move(@Arg('id', ...int) _id, @Arg('room', ...int) @Immutable() _room) {}
    }
    return build(Stays, { lookups });
  },
  Pothos() {
    const builder = new SchemaBuilder({ plugins: [VerdictPlugin], verdict: { lookups } });
    builder.inputType('Stay', {
      rules: [expression({ expression: SHORT })],
      fields: (t) => ({ from: t.int(), to: t.int({ rules: [greaterThan({ value: ref('from') })] }) }),
    });
    const Change = builder.inputType('Change', {
      verdict: { rulesOf: 'Stay', stored: ofInput },
      fields: (t) => ({ from: t.int(), to: t.int(), room: t.int({ rules: [immutable()] }) }),
    });
    const resolve = () => true;
    builder.queryType({ fields: (t) => ({ ok: t.boolean({ resolve }) }) });
    builder.mutationType({
      fields: (t) => ({
        change: t.boolean({ args: { id: t.arg.int(), input: t.arg({ type: Change }) }, resolve }),
        move: t.boolean({
          args: { id: t.arg.int(), room: t.arg.int({ rules: [immutable()] }) },
          verdict: { stored: ofArguments },
          resolve,
        }),
      }),
    });
    return builder.toSchema();
  },
};

test.each(Object.keys(SPELLINGS))('stored in %s', async (spelling) => {
  const { faults } = clientOf(await SPELLINGS[spelling]());
  expect(await faults('a: change(id: 1, input: { to: 8, room: 1 }) b: move(id: 1, room: 1)')).toEqual([]);
  expect(
    await faults(
      'a: change(id: 1, input: { from: 8, room: 2 }) b: change(id: 1, input: { to: 20 }) c: move(id: 1, room: 2) d: move(id: 2)',
    ),
  ).toEqual([
    'input.to TOO_LOW',
    'input.room CANNOT_CHANGE',
    'input EXPRESSION_FAILED',
    'room CANNOT_CHANGE',
    'id NOT_FOUND',
  ]);
});

test("a class's getters and conditions see the merged instance, and cannot miss what the record lacks", async () => {
  @InputType()
  @Stored({ lookup: 'byId', key: 'id' })
  class Extension {
    @Field(...int) id: number;
    @Field(...int) from: number;
    @Field(...int) to: number;
    @Field(...int) guests: number;
    @Field(...int)
    @When({ expression: (stay, { stored }) => stay.to > stored.to + 9 && stay.guests > 0, constraints: [immutable()] })
    room: number;
    @GreaterThan({ value: 0 }) get nights() {
      return this.to - this.from;
    }
  }
  const { faults } = clientOf(await build(taking(Extension), { lookups }));
  const take = (input) => faults(`query { take(input: { id: 1, ${input} }) }`);
  expect(await take('to: 5')).toEqual(['input.nights TOO_LOW']);
  expect(await take('to: 20, room: 2, guests: 1')).toEqual(['input.room CANNOT_CHANGE']);
  expect(await take('to: 20, room: 2')).toEqual([expect.stringContaining('lacks "guests"')]);
});

test('a misplaced decorator and a malformed mapping stop start-up', async () => {
  @InputType()
  class Misplaced {
    @Field(...int) @Stored(ofArguments) id: number;
  }
  expect(await problemsOf(build(taking(Misplaced), { lookups }))).toEqual([
    'Misplaced.id: @Stored has no effect on a property or a parameter. Move it to the class, or to a resolver method.',
  ]);
  const problems = (stored) => problemsIn(() => withMapping({ Change: { stored } }));
  expect(problems('byId')).toEqual(['Change: stored is malformed. Give { lookup, key }.']);
  expect(problems({ lookup: 'byId', kye: 'id', allowUnchanged: 'no' })).toEqual([
    'Change: stored has no option "kye". Did you mean "key"?',
    'Change: stored needs the option "key". Give a path, such as "id" or "args.id".',
    'Change: The option "allowUnchanged" of stored is malformed. Give true or false.',
  ]);
});
