// What the tests of the booking page share: a tab for each test, and the steps of a visitor who reads English.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type { Browser, BrowserContextOptions, Locator, Page, Route } from 'playwright-core';
import { LogOutDocument } from '../web/generated/graphql';
import { ADDRESS, call, inDays, newCustomer, PASSWORD } from './accounts';
import { launchChromium, watchForFaults } from './browser';
import { api } from './stack';

export const OVERLAP = 'This vehicle is already booked on some of these days.';
export const FREE = 'Free on these days. Complete your details to book.';
export const READY = 'Available, and ready to book.';
export const OFFLINE = 'Failed to load resource: net::ERR_INTERNET_DISCONNECTED';
export const ABORTED = 'Failed to load resource: net::ERR_FAILED';

let browser: Browser;
before(async () => void (browser = await launchChromium()));
after(() => browser?.close());

/** A test in a new tab, which must end without a fault in the console other than those that it returns. */
export function pageTest(
  name: string,
  steps: (page: Page) => Promise<string[] | void>,
  options?: BrowserContextOptions,
) {
  test(name, { timeout: 180_000 }, async (t) => {
    const page = await browser.newPage({ locale: 'en-GB', timezoneId: 'UTC', ...options });
    t.after(() => page.close());
    const { origin } = new URL(api.url);
    const faults = await watchForFaults(page, origin);
    await page.goto(origin);
    await page.getByRole('radio').first().waitFor();
    const expected = await steps(page);
    assert.deepEqual([...new Set(faults)], expected ?? []);
  });
}

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const step = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
export const confirmation = (page: Page) => page.getByRole('heading', { name: 'Your booking is confirmed' });
export const total = (page: Page, text: string) => page.locator('.total').getByText(text, { exact: true });
export const invalidFields = (page: Page) => page.locator('[aria-invalid=true]').count();

const DAY = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC' });
export const inWords = (days: number) => DAY.format(new Date(inDays(days)));

export async function enter(field: Locator, text: string) {
  await field.fill(text);
  await field.blur();
}

export async function enterCredentials(page: Page, email: string, password = PASSWORD) {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.keyboard.press('Enter');
}

export async function logInAs(page: Page, email: string) {
  await enterCredentials(page, email);
  await button(page, 'Log out').waitFor();
}

export async function logIn(page: Page) {
  const customer = await newCustomer(api);
  await button(page, 'I have an account').click();
  await logInAs(page, customer.email);
  return customer;
}

export async function tokenOf(page: Page): Promise<string | undefined> {
  return JSON.parse(await page.evaluate("sessionStorage.getItem('verdict-rentals-session')"))?.token;
}

/** Makes the server forget the tab's token, as it does after a week. */
export async function endSession(page: Page) {
  assert.deepEqual((await call(api, LogOutDocument, {}, await tokenOf(page))).data, { logOut: true });
}

/** Keeps the next request for this operation from the server, and lets all others pass. */
export function holdNext(page: Page, operation: string): Promise<Route> {
  let isHeld = false;
  return new Promise((resolve) => {
    void page.route('**/graphql', (route) => {
      if (isHeld || !route.request().postData()!.includes(` ${operation}(`)) return route.fallback();
      isHeld = true;
      return resolve(route);
    });
  });
}

export async function pickSlot(page: Page, day: number, vehicle = 'Kia EV6') {
  await page.getByRole('radio', { name: vehicle }).check();
  await page.getByLabel('Pick-up date').fill(inDays(day));
  await page.getByLabel('Return date').fill(inDays(day + 3));
}

export async function fillAddress(section: Locator, { street, postcode, city, country } = ADDRESS) {
  await section.getByLabel('Street').fill(street);
  await section.getByLabel('Postcode').fill(postcode);
  await section.getByLabel('City').fill(city);
  await section.getByLabel('Country').selectOption(country);
}

export async function fillBooking(page: Page, day: number, vehicle?: string) {
  await pickSlot(page, day, vehicle);
  await page.getByLabel('Full name').fill('Test <b>Driver</b>');
  await page.getByLabel('Date of birth').fill('1990-01-01');
  await fillAddress(step(page, 'Driver'));
}
