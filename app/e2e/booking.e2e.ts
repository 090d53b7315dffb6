import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { ADDRESS, asAdmin, inDays, newCustomer, vehicleIdOf } from './accounts';
import {
  ABORTED,
  button,
  confirmation,
  enter,
  fillBooking,
  FREE,
  holdNext,
  invalidFields,
  inWords,
  logIn,
  OFFLINE,
  pageTest,
  pickSlot,
  READY,
  step,
  total,
} from './booking-page';
import { accessibilityFaults, errorOf, untilFocused } from './browser';
import { api, onEachDatabase } from './stack';

const alert = (page: Page, text: string) => page.getByRole('alert').getByText(text);

async function setRate(model: string, cents: number) {
  const id = await vehicleIdOf(api, model);
  await asAdmin(api, `mutation { updateVehicle(id: "${id}", input: { dailyRateCents: ${cents} }) { id } }`);
}

/** The server books, and the browser never hears of it. */
async function bookAndLoseResponse(page: Page) {
  const held = holdNext(page, 'Book');
  await button(page, 'Book now').click();
  const route = await held;
  const { data } = await (await route.fetch()).json();
  await route.abort();
  await alert(page, 'The server did not answer.').waitFor();
  return data.bookRental;
}

onEachDatabase(() => {
  pageTest('a vehicle and dates are enough to learn whether it is free', async (page) => {
    await (await newCustomer(api)).book(api, await vehicleIdOf(api, 'EV6'), 5, 8);
    await logIn(page);
    await pickSlot(page, 2);
    await page.getByRole('status').getByText(FREE).waitFor();
    assert.equal(await invalidFields(page), 0);
    await pickSlot(page, 4);
    await page.getByText('Not available. Choose other dates or another vehicle.').waitFor();
    await pickSlot(page, 4, 'Clio');
    await page.getByRole('status').getByText(FREE).waitFor();
  });

  pageTest(
    'on a phone, that answer stands under the dates',
    async (page) => {
      await logIn(page);
      await pickSlot(page, 60);
      const answer = step(page, 'Vehicle and dates').getByText('The vehicle is free.');
      await answer.waitFor();
      await page.getByLabel('Full name').fill('Test');
      assert.equal(await answer.count(), 1);
      await page.getByLabel('Return date').fill(inDays(59));
      await page.getByText('Not available.').waitFor();
      assert.equal(await answer.count(), 0);
    },
    { viewport: { width: 360, height: 800 } },
  );

  pageTest('after a lost response, the button confirms that one booking, even at a new rate', async (page) => {
    const { rentals } = await logIn(page);
    await fillBooking(page, 10, 'Corolla');
    const rental = await bookAndLoseResponse(page);
    const check = await page.waitForResponse((response) => response.request().postData()!.includes('@dryRun'));
    assert.equal((await check.json()).errors[0].extensions.code, 'DRY_RUN');
    assert.equal(await page.getByText(READY).isVisible(), false);
    await setRate('Corolla', 6000);
    // A change and its undoing make the page ask for the price again.
    await enter(page.getByLabel('Return date'), inDays(14));
    await total(page, '€240').waitFor();
    await enter(page.getByLabel('Return date'), inDays(13));
    await Promise.all([page.getByText(READY).waitFor(), total(page, '€165').waitFor()]);
    assert.equal(await page.getByRole('alert').count(), 0);

    await button(page, 'Book now').click();
    await confirmation(page).waitFor();
    await page.locator('.confirmation').getByText(`Reference ${rental.id}`).waitFor();
    await total(page, '€165').waitFor();
    assert.deepEqual(
      (await rentals()).map(({ id }) => id),
      [rental.id],
    );

    await button(page, 'Book another vehicle').click();
    await fillBooking(page, 13, 'Corolla');
    await total(page, '€180').waitFor();
    await button(page, 'Book now').click();
    await confirmation(page).waitFor();
    assert.equal((await rentals()).length, 2);
    return [ABORTED];
  });

  pageTest('after a lost response, a change is told apart from that booking, and undoing it confirms', async (page) => {
    const { rentals } = await logIn(page);
    await fillBooking(page, 70);
    const rental = await bookAndLoseResponse(page);
    await step(page, 'Your rentals').getByText(rental.id).waitFor();
    await enter(page.getByLabel('City'), 'Otherton');
    await alert(page, 'Your earlier attempt was booked').waitFor();
    await page.getByText('Not available.').waitFor();
    assert.match(await errorOf(page.getByLabel('Pick-up date')), /^You have already booked this vehicle/);
    await button(page, 'Book now').click();
    await untilFocused(page.getByLabel('Pick-up date'));

    await enter(page.getByLabel('City'), ADDRESS.city);
    await page.getByText(READY).waitFor();
    assert.equal(await page.getByRole('alert').count(), 0);
    await button(page, 'Book now').click();
    await page.locator('.confirmation').getByText(rental.id).waitFor();
    assert.equal((await rentals()).length, 1);
    return [ABORTED];
  });

  pageTest('after a lost response, other days are not booked until the user knows of the first', async (page) => {
    const { rentals } = await logIn(page);
    await page.getByText('You have no rentals yet.').waitFor();
    await fillBooking(page, 20);
    // The list would tell of the booking, so its answer never comes.
    void holdNext(page, 'MyRentals');
    const rental = await bookAndLoseResponse(page);
    await pickSlot(page, 25);
    await button(page, 'Book now').click();
    await alert(page, 'Your earlier attempt was booked').waitFor();
    await step(page, 'Your rentals').getByText(rental.id).waitFor();
    assert.equal((await rentals()).length, 1);

    await button(page, 'Book now').click();
    await confirmation(page).waitFor();
    assert.deepEqual(
      (await rentals()).map(({ startsOn }) => startsOn),
      [inDays(25), inDays(20)],
    );
    return [ABORTED];
  });

  pageTest('a long rental gets a warning under its return date, and can be booked', async (page) => {
    const { rentals } = await logIn(page);
    await fillBooking(page, 120);
    const warning = page.getByText('This rental is longer than 30 days. Check the return date.');
    await enter(page.getByLabel('Return date'), inDays(151));
    await warning.waitFor();
    await enter(page.getByLabel('Pick-up date'), inDays(121));
    await warning.waitFor({ state: 'hidden' });
    await enter(page.getByLabel('Pick-up date'), inDays(120));
    await Promise.all([warning.waitFor(), page.getByText(READY).waitFor()]);
    assert.deepEqual([await invalidFields(page), await accessibilityFaults(page)], [0, []]);

    await button(page, 'Book now').click();
    await confirmation(page).waitFor();
    assert.deepEqual(
      (await rentals()).map(({ endsOn }) => endsOn),
      [inDays(151)],
    );
  });

  pageTest('a new rate is shown before anything is booked', async (page) => {
    const { rentals } = await logIn(page);
    const quoted = page.waitForResponse((response) => response.request().postData()!.includes('query Quote'));
    await fillBooking(page, 30, 'Multivan');
    await Promise.all([quoted, page.getByText(READY).waitFor(), total(page, '€327').waitFor()]);
    await setRate('Multivan', 20_000);

    await button(page, 'Book now').click();
    await alert(page, 'Nothing was booked, because the price has changed.').waitFor();
    await alert(page, 'The daily rate has changed from €109 to €200.').waitFor();
    await total(page, '€600').waitFor();
    await page.getByRole('radio', { name: /Multivan.*€200 a day/ }).waitFor();
    assert.deepEqual(await rentals(), []);
    assert.deepEqual(await accessibilityFaults(page), []);

    await button(page, 'Book now').click();
    await confirmation(page).waitFor();
    assert.deepEqual(
      (await rentals()).map(({ totalCents }) => totalCents),
      [60_000],
    );
  });

  pageTest('a discount code may have small letters and spaces, and the total shows the discount', async (page) => {
    await asAdmin(api, 'mutation { createDiscount(input: { code: "SUMMER10", type: PERCENT, value: 10 }) { code } }');
    const { rentals } = await logIn(page);
    await fillBooking(page, 40);
    for (const code of ['summer10', ' SUMMER10 ', 'Summer 10']) {
      await enter(page.getByLabel('Discount code'), ' ');
      await Promise.all([total(page, '€237').waitFor(), page.getByText(READY).waitFor()]);
      await enter(page.getByLabel('Discount code'), code);
      await Promise.all([total(page, '€213.30').waitFor(), page.getByText(READY).waitFor()]);
    }
    const terms = await page.getByRole('definition').allInnerTexts();
    assert.deepEqual(terms, ['Kia EV6', inWords(40), inWords(43), '3', '-€23.70', '€213.30']);
    await button(page, 'Book now').click();
    await confirmation(page).waitFor();
    assert.deepEqual(
      (await rentals()).map(({ totalCents }) => totalCents),
      [21_330],
    );
  });

  pageTest('after a reload, the user’s rentals are listed with their references', async (page) => {
    const customer = await logIn(page);
    await fillBooking(page, 200);
    await button(page, 'Book now').click();
    await confirmation(page).waitFor();
    const clio = await vehicleIdOf(api, 'Clio');
    for (let day = 100; day < 112; day++) await customer.book(api, clio, day, day + 1);
    const ids = (await customer.rentals()).map(({ id }) => id);
    await asAdmin(api, `mutation { closeRental(id: "${ids[1]}") { id } }`);

    await page.reload();
    await button(page, 'Show more rentals').click();
    const rows = step(page, 'Your rentals').getByRole('listitem');
    await rows.nth(12).waitFor();
    const texts = (await rows.allInnerTexts()).map((text) => text.split(/\n+/));
    assert.deepEqual(texts.slice(0, 2), [
      ['Kia EV6', `${inWords(200)} – ${inWords(203)}`, '€237', `Reference ${ids[0]}`],
      ['Renault ClioClosed', `${inWords(111)} – ${inWords(112)}`, '€39', `Reference ${ids[1]}`],
    ]);
    assert.deepEqual(
      texts.map((lines) => lines.at(-1)),
      ids.map((id) => `Reference ${id}`),
    );
    assert.deepEqual(await accessibilityFaults(page), []);
  });

  pageTest('the alert of a submission without a connection goes at the next edit', async (page) => {
    await logIn(page);
    await fillBooking(page, 250);
    await enter(page.getByLabel('Return date'), inDays(290));
    const warning = page.getByText('This rental is longer than 30 days.');
    await Promise.all([warning.waitFor(), page.getByText(READY).waitFor()]);
    await page.context().setOffline(true);
    await button(page, 'Book now').click();
    await alert(page, 'The server did not answer.').waitFor();
    await page.getByText('Your rentals could not be loaded.').waitFor();
    assert.equal(await warning.isVisible(), true);
    await page.context().setOffline(false);
    await page.getByLabel('City').fill('Otherton');
    await page.getByText(READY).waitFor();
    assert.equal(await page.getByRole('alert').count(), 0);
    await page.getByText('You have no rentals yet.').waitFor();
    return [OFFLINE];
  });
});
