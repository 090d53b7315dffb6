import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { call, newCustomer, vehicleIdOf } from './accounts';
import {
  button,
  confirmation,
  endSession,
  fillBooking,
  holdNext,
  logIn,
  logInAs,
  OFFLINE,
  pageTest,
  READY,
  step,
  tokenOf,
} from './booking-page';
import { api, onEachDatabase } from './stack';

/** All that the booking form holds. */
function filledIn(page: Page) {
  return page
    .getByRole('form', { name: 'Booking' })
    .evaluate((form: HTMLFormElement) => [...new FormData(form).values()].filter(Boolean));
}

onEachDatabase(() => {
  pageTest('logging out leaves nothing for the next person', async (page) => {
    const first = await logIn(page);
    await first.book(api, await vehicleIdOf(api, 'Clio'), 1, 2);
    await page.reload();
    await page.getByRole('listitem').waitFor();
    await fillBooking(page, 10);
    assert.equal((await filledIn(page)).length, 9);

    const token = await tokenOf(page);
    await Promise.all([
      page.waitForResponse((one) => one.request().postData()!.includes('logOut')),
      button(page, 'Log out').click(),
    ]);
    assert.deepEqual([await filledIn(page), await step(page, 'Your rentals').count()], [[], 0]);
    assert.deepEqual((await call(api, '{ me { id } }', {}, token)).data, { me: null });

    await logInAs(page, (await newCustomer(api)).email);
    await page.getByText('You have no rentals yet.').waitFor();
    assert.deepEqual(await filledIn(page), []);
  });

  pageTest('an expired session keeps the values for its own user alone', async (page) => {
    const { email } = await logIn(page);
    await fillBooking(page, 20);
    const values = await filledIn(page);
    for (const [next, expected] of [
      [email, values],
      [(await newCustomer(api)).email, []],
    ] as const) {
      await page.getByText(READY).waitFor();
      await endSession(page);
      await button(page, 'Book now').click();
      await page.getByRole('alert').getByText('Your session has ended.').waitFor();
      await logInAs(page, next);
      assert.deepEqual(await filledIn(page), expected);
    }
  });

  pageTest('a tab whose session has expired says so when it is reloaded', async (page) => {
    const { email } = await logIn(page);
    await endSession(page);
    await page.reload();
    await page.getByRole('alert').getByText('Your session has ended.').waitFor();
    assert.equal(await page.getByLabel('Email').inputValue(), email);
  });

  pageTest('logging out while the server is down drops the login', async (page) => {
    await logIn(page);
    await page.context().setOffline(true);
    await fillBooking(page, 30);
    await button(page, 'Book now').click();
    await page.getByRole('alert').waitFor();
    await button(page, 'Log out').click();
    await button(page, 'Log in').waitFor();
    assert.deepEqual(
      [await tokenOf(page), await filledIn(page), await page.getByRole('alert').count()],
      [undefined, [], 0],
    );
    return [OFFLINE];
  });

  pageTest('an answer that comes after logging out is not shown to the next person', async (page) => {
    await logIn(page);
    await fillBooking(page, 40);
    const held = holdNext(page, 'Book');
    await button(page, 'Book now').click();
    const route = await held;
    const response = await route.fetch();
    await button(page, 'Log out').click();
    await route.fulfill({ response });
    await logInAs(page, (await newCustomer(api)).email);
    await page.getByText('You have no rentals yet.').waitFor();
    assert.equal(await confirmation(page).count(), 0);
  });
});
