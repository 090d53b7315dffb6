import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { Client } from 'pg';
import { violationsOf } from '../test/api-process';
import { newCustomer, vehicleIdOf } from './accounts';
import { startStack } from './stack';

const BOOKINGS = 20;

test('two API processes on one PostgreSQL server', { timeout: 180_000 }, async (t) => {
  const { apis, databaseUrl } = await startStack(2);
  const customers = await Promise.all(apis.map(newCustomer));
  const vehicleId = await vehicleIdOf(apis[0], 'Clio');
  const database = new Client(databaseUrl);
  const count = async (from: string) => Number((await database.query(`select count(*) from ${from}`)).rows[0].count);

  async function race(day: number, meanwhile?: () => Promise<void>) {
    const book = (index: number) => customers[index % 2].book(apis[index % 2], vehicleId, day, day + 3);
    const before = await count('rentals');
    const [answers] = await Promise.all([
      Promise.all(Array.from({ length: BOOKINGS }, (_, i) => book(i))),
      meanwhile?.(),
    ]);
    const latecomer = await book(0);

    assert.deepEqual(violationsOf(latecomer), ['input.startsOn ALREADY_TAKEN']);
    assert.equal(answers.filter(({ data }) => data?.bookRental).length, 1);
    assert.deepEqual(
      answers.filter(({ errors }) => errors),
      Array(BOOKINGS - 1).fill(latecomer),
    );
    assert.equal(await count('rentals'), before + 1);
  }

  await database.connect();
  try {
    await t.test('of 20 concurrent bookings one succeeds, and 19 get the answer that a latecomer gets', () => race(10));

    await t.test('the same holds when all 20 have passed validation before the first is written', async () => {
      // This lock lets validation read, and makes every write wait. Each process has ten connections.
      await database.query('begin; lock table rentals in exclusive mode');
      await race(20, async () => {
        while ((await count('pg_locks where not granted')) < BOOKINGS) await setTimeout(20);
        await database.query('commit');
      });
    });
  } finally {
    await database.end();
  }
});
