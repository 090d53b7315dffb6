import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import type { Locator } from 'playwright-core';
import { ADDRESS, inDays, newCustomer, PASSWORD, vehicleIdOf } from './accounts';
import {
  button,
  confirmation,
  endSession,
  enter,
  enterCredentials,
  fillAddress,
  fillBooking,
  FREE,
  holdNext,
  invalidFields,
  inWords,
  logIn,
  OFFLINE,
  OVERLAP,
  pageTest,
  pickSlot,
  READY,
  step,
} from './booking-page';
import { accessibilityFaults, errorOf, untilFocused, untilValid } from './browser';
import { api, onEachDatabase } from './stack';

onEachDatabase(() => {
  let other: Awaited<ReturnType<typeof newCustomer>>;
  let vehicleId: string;

  before(async () => {
    other = await newCustomer(api);
    vehicleId = await vehicleIdOf(api, 'EV6');
  });

  test('the page is served with a strict content security policy', async () => {
    const { headers } = await fetch(new URL('/', api.url));
    assert.equal(
      headers.get('content-security-policy'),
      "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; img-src 'self'; connect-src 'self'; " +
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    );
  });

  pageTest('errors come and go without a request', async (page) => {
    const requests: string[] = [];
    page.on('request', (request) => request.method() === 'POST' && requests.push(request.postData()!));

    const password = page.getByLabel('Password');
    await enter(password, 'short');
    assert.equal(await errorOf(password), 'Use at least 8 characters.');
    await password.press('End');
    await password.pressSequentially(' no more');
    await untilValid(password);

    await page.getByLabel('Date of birth').fill(inDays(-365));
    assert.equal(await errorOf(page.getByLabel('Date of birth')), 'The driver must be at least 18 years old.');

    await pickSlot(page, 5);
    await page.getByLabel('Pick-up date').fill(inDays(9));
    assert.equal(await errorOf(page.getByLabel('Return date')), `Use a date after ${inWords(9)}.`);
    await page.getByLabel('Pick-up date').fill(inDays(6));
    await untilValid(page.getByLabel('Return date'));

    assert.equal(await invalidFields(page), 1);
    assert.deepEqual(requests, []);
  });

  for (const [label, keys, error] of [
    ['Email', 'a', 'Enter a valid email address.'],
    ['Date of birth', '01021', 'Use a date no earlier than 1 Jan 1900.'],
  ]) {
    pageTest(
      `${label} is not marked wrong until it is left`,
      async (page) => {
        const field = page.getByLabel(label);
        await field.pressSequentially(keys, { delay: 50 });
        assert.notEqual(await field.inputValue(), '');
        assert.equal(await invalidFields(page), 0);
        await field.blur();
        assert.equal(await errorOf(field), error);
      },
      { locale: 'en-US' },
    );
  }

  pageTest('the server’s error waits until the field is left too', async (page) => {
    await logIn(page);
    await fillBooking(page, 60);
    await page.getByText(READY).waitFor();
    const code = page.getByLabel('Discount code');
    await code.press('S');
    await page.getByText(FREE).waitFor();
    assert.equal(await invalidFields(page), 0);
    await code.press('Enter');
    assert.equal(await errorOf(code), 'We have no such discount code.');
  });

  pageTest('a click that leaves a wrong field still reaches its target', async (page) => {
    await page.getByLabel('City').press('Space');
    await page.getByRole('checkbox').click({ delay: 200 });
    assert.equal(await page.getByRole('checkbox').isChecked(), true);
    await errorOf(step(page, 'Driver').getByLabel('City'));
  });

  pageTest('fields that appear after a submission start without errors', async (page) => {
    await button(page, 'Book now').click();
    await errorOf(page.getByLabel('Street'));
    const before = await invalidFields(page);
    await page.getByRole('checkbox').check();
    const billing = step(page, 'Billing');
    await enter(billing.getByLabel('City'), ' ');
    await errorOf(billing.getByLabel('City'));
    assert.equal(await invalidFields(page), before + 1);
  });

  pageTest('the server accepts every listed country', async (page) => {
    const options = page.getByLabel('Country').locator('option:not([value=""])');
    const codes = await options.evaluateAll((all) => all.map((option) => option.getAttribute('value')!));
    assert.equal(codes.length, 249);
    for (const country of codes) {
      const driver = { name: 'Test Driver', bornOn: '1990-01-01', address: { ...ADDRESS, country } };
      const { errors } = await other.check(api, { vehicleId, startsOn: inDays(70), endsOn: inDays(71), driver });
      assert.deepEqual([country, errors?.map(({ extensions }) => extensions?.code)], [country, ['DRY_RUN']]);
    }
  });

  pageTest(
    'the date pickers have the bounds of the rules, and messages spell days as the summary does',
    async (page) => {
      await page.clock.setFixedTime('2031-03-14T12:00:00Z');
      await page.reload();
      const [pickUp, dropOff, birth] = ['Pick-up date', 'Return date', 'Date of birth'].map((one) =>
        page.getByLabel(one),
      );
      const boundsOf = async (field: Locator) => [await field.getAttribute('min'), await field.getAttribute('max')];
      assert.deepEqual(await Promise.all([pickUp, dropOff, birth].map(boundsOf)), [
        ['2031-03-14', '2032-03-14'],
        ['2031-03-15', '2033-03-14'],
        ['1900-01-01', '2013-03-14'],
      ]);

      await enter(pickUp, '2031-03-02');
      assert.equal(await errorOf(pickUp), 'Use a date between 14 Mar 2031 and 14 Mar 2032.');
      await step(page, 'Your booking').getByText('2 Mar 2031', { exact: true }).waitFor();
      assert.equal(await dropOff.getAttribute('min'), '2031-03-15');
      await enter(pickUp, '2031-12-31');
      assert.equal(await dropOff.getAttribute('min'), '2032-01-01');
    },
  );

  pageTest('logging in instead keeps the email, and only then does the header promise a check', async (page) => {
    const promise = page.getByRole('banner').getByRole('paragraph');
    assert.equal(await promise.innerText(), 'We check your details as you go. Log in to see if a vehicle is free.');
    await enter(page.getByLabel('Email'), other.email);
    assert.equal(await errorOf(page.getByLabel('Email')), 'This email has an account. Log in instead.');
    for (const name of ['I have an account', 'I am new here', 'I have an account']) {
      await button(page, name).click();
      assert.equal(await page.getByLabel('Email').inputValue(), other.email);
    }
    await page.getByLabel('Password').fill(PASSWORD);
    await button(page, 'Log in').click();
    await button(page, 'Log out').waitFor();
    assert.equal(await promise.innerText(), 'Pick a vehicle and your days. We check at once that it is free.');
    await button(page, 'Log out').click();
    assert.equal(await page.getByLabel('Email').inputValue(), '');
  });

  pageTest('a visitor registers and books, with a billing address of its own', async (page) => {
    await page.getByLabel('First name').fill('Visitor');
    await enter(page.getByLabel('Email'), other.email);
    assert.equal(await errorOf(page.getByLabel('Email')), 'This email has an account. Log in instead.');
    await enterCredentials(page, 'visitor@example.com');
    await untilFocused(page.getByText('You are logged in as visitor@example.com'));

    await fillBooking(page, 10);
    await page.getByText(READY).waitFor();
    await page.getByText('You have no rentals yet.').waitFor();

    const billing = step(page, 'Billing');
    await billing.getByRole('checkbox').check();
    await button(page, 'Book now').click();
    await untilFocused(billing.getByLabel('Street'));
    assert.equal(await errorOf(billing.getByLabel('Country')), 'Choose a country.');
    await fillAddress(billing, { ...ADDRESS, street: '2 Invoice Road' });
    await button(page, 'Book now').dblclick();

    await untilFocused(confirmation(page));
    const [name, , , ...terms] = await page.getByRole('definition').allInnerTexts();
    assert.deepEqual(
      [name, ...terms],
      ['Kia EV6', 'Test <b>Driver</b>', '2 Invoice Road\n12345\nExampleton\nGermany', '€237'],
    );
    await page.getByRole('listitem').waitFor();
    assert.equal(await page.getByRole('listitem').count(), 1);
    assert.deepEqual(await accessibilityFaults(page), []);

    await button(page, 'Log out').click();
    await untilFocused(page.getByLabel('Email'));
    assert.equal(await confirmation(page).count(), 0);
  });

  pageTest('booking without an account leads to the account form', async (page) => {
    await fillBooking(page, 15);
    await button(page, 'Book now').click();
    await page.getByRole('alert').getByText('Create an account or log in, then book.').waitFor();
    await untilFocused(page.getByLabel('First name'));
    await logIn(page);
    await page.getByText(READY).waitFor();
  });

  pageTest('the dry run shows an overlap before the rest is filled in', async (page) => {
    await other.book(api, vehicleId, 20, 23);
    await logIn(page);
    await pickSlot(page, 21);
    assert.equal(await errorOf(page.getByLabel('Pick-up date')), OVERLAP);
    assert.equal(await invalidFields(page), 1);

    await enter(page.getByLabel('Discount code'), 'NOSUCH');
    assert.equal(await errorOf(page.getByLabel('Discount code')), 'We have no such discount code.');
    await page.getByRole('radio', { name: 'Clio' }).check();
    await untilValid(page.getByLabel('Pick-up date'));
  });

  pageTest('the answer to an earlier dry run is dropped', async (page) => {
    await other.book(api, vehicleId, 30, 33);
    await logIn(page);
    const held = holdNext(page, 'CheckBooking');
    await fillBooking(page, 30);
    const route = await held;
    const response = await route.fetch();
    assert.match(await response.text(), /ALREADY_TAKEN/);

    await pickSlot(page, 34);
    await page.getByText(READY).waitFor();
    await route.fulfill({ response });
    assert.deepEqual(await accessibilityFaults(page), []);
    assert.equal(await page.getByRole('status').innerText(), READY);
  });

  pageTest('a violation of the real request lands beside its field, which gets the focus', async (page) => {
    await logIn(page);
    await fillBooking(page, 40);
    await page.getByText(READY).waitFor();
    await other.book(api, vehicleId, 40, 43);
    void holdNext(page, 'CheckBooking');
    await button(page, 'Book now').click();
    assert.equal(await errorOf(page.getByLabel('Pick-up date')), OVERLAP);
    await untilFocused(page.getByLabel('Pick-up date'));
  });

  pageTest('what was typed outlasts a lost connection and an expired session', async (page) => {
    const { email, rentals } = await logIn(page);
    await fillBooking(page, 50);
    await page.getByText(READY).waitFor();

    await page.context().setOffline(true);
    await button(page, 'Book now').click();
    await page.getByRole('alert').getByText('The server did not answer.').waitFor();
    await page.getByLabel('City').fill('Otherton');
    await page.getByText('Could not check ahead.').waitFor();
    await page.context().setOffline(false);

    await endSession(page);
    await button(page, 'Book now').click();
    await page.getByRole('alert').getByText('Your session has ended.').waitFor();
    await untilFocused(page.getByLabel('Email'));
    await enterCredentials(page, email, 'not the password');
    await page.getByRole('alert').getByText('The email or the password is wrong.').waitFor();
    await enterCredentials(page, email);

    await button(page, 'Log out').waitFor();
    await button(page, 'Book now').click();
    await confirmation(page).waitFor();
    assert.deepEqual(
      (await rentals()).map(({ billingAddress }) => billingAddress.city),
      ['Otherton'],
    );
    return [OFFLINE];
  });

  for (const [colorScheme, width] of [
    ['light', 1280],
    ['dark', 320],
  ] as const) {
    pageTest(
      `it is accessible in the ${colorScheme} scheme at ${width} pixels, with and without errors`,
      async (page) => {
        assert.deepEqual(await accessibilityFaults(page), []);
        await page.getByRole('checkbox').press('Space');
        await button(page, 'Create account').press('Enter');
        await untilFocused(page.getByLabel('First name'));
        await button(page, 'Book now').press('Enter');
        await untilFocused(page.getByRole('radio').first());
        assert.equal(await errorOf(page.getByRole('radiogroup')), 'Choose a vehicle.');
        await page.keyboard.press('ArrowDown');
        await untilValid(page.getByRole('radiogroup'));
        assert.deepEqual(await accessibilityFaults(page), []);
        assert.equal(await page.evaluate('document.documentElement.scrollWidth'), width);
      },
      { colorScheme, viewport: { width, height: 800 } },
    );
  }
});
