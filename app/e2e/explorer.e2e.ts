import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type { Browser, Page } from 'playwright-core';
import { ADMIN, newCustomer, PASSWORD, vehicleIdOf } from './accounts';
import { launchChromium, watchForFaults } from './browser';
import { api, onEachDatabase } from './stack';

let browser: Browser;
before(async () => void (browser = await launchChromium()));
after(() => browser?.close());

/** A test that starts at `path`, and must end without a fault in the console or a request to another origin. */
function explorerTest(name: string, path: string, steps: (page: Page) => Promise<void>) {
  test(name, { timeout: 180_000 }, async () => {
    // The editors draw only the lines that are in view.
    const context = await browser.newContext({ viewport: { width: 1600, height: 2400 } });
    const page = await context.newPage();
    context.setDefaultTimeout(90_000);
    const faults = await watchForFaults(page, new URL(api.url).origin);
    await page.goto(new URL(path, api.url).href);
    await steps(page);
    assert.deepEqual(faults, []);
    await context.close();
  });
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const editor = (page: Page) => page.getByRole('region', { name: 'Operation Editor' });
const result = (page: Page) => page.getByRole('region', { name: 'Result Window' });

async function logIn(page: Page, email: string) {
  await button(page, 'I have an account').click();
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(PASSWORD);
  await button(page, 'Log in').click();
  await button(page, 'Log out').waitFor();
}

/** Runs the example in a tab, and gives the codes that the result shows. */
async function run(page: Page, name: string, awaited = 'BAD_USER_INPUT') {
  await button(page, name).click();
  await editor(page).getByText(name, { exact: true }).waitFor();
  await button(page, 'Run operation').click();
  await result(page).getByText(awaited).waitFor();
  const text = await result(page).innerText();
  return [...text.matchAll(/"code":\s+"(\w+)"/g)].map(([, code]) => code).sort();
}

onEachDatabase(() => {
  test('without a network, Sandbox’s page leads to GraphiQL', async () => {
    const page = await browser.newPage();
    await page.goto(api.url);
    await page.getByText('Apollo Sandbox cannot be loaded').waitFor();
    await page.getByRole('link', { name: 'GraphiQL' }).click({ timeout: 120_000 });
    await editor(page).waitFor({ timeout: 120_000 });
    await page.close();
  });

  explorerTest('its docs pane shows the rules, and an example breaks them', '/graphiql/', async (page) => {
    const docs = page.getByRole('region', { name: 'Documentation Explorer' });
    await docs.getByRole('button', { name: 'RegisterInput' }).click();
    await docs.getByRole('button', { name: /^email .*An email address.*Must not be taken/ }).waitFor();
    await docs.getByRole('button', { name: /^password .*Between 8 and 256 characters/ }).waitFor();
    await docs.getByRole('button', { name: /^firstName .*One line of at most 100 characters.*Not blank/ }).waitFor();

    assert.deepEqual(await run(page, 'Register'), ['BAD_USER_INPUT', 'INVALID_EMAIL', 'IS_BLANK', 'TOO_SHORT']);
    assert.equal(await page.getByText('Connection error').isVisible(), false);
  });

  explorerTest('its editor knows the schema', '/graphiql', async (page) => {
    await button(page, 'New tab').click();
    await editor(page).click();
    await page.keyboard.type('{ myRen');
    await page.getByRole('listbox').getByText('myRentals').first().waitFor();
  });

  explorerTest('it takes the login of the booking page, for subscriptions too', '/', async (page) => {
    const { email } = await newCustomer(api);
    await logIn(page, email);
    await page.getByRole('link', { name: 'Explore the API' }).click();
    const codes = ['BAD_USER_INPUT', 'INVALID_COUNTRY', 'IS_NULL', 'NOT_FOUND', 'NOT_IN_RANGE'];
    assert.deepEqual(await run(page, 'Book'), codes);

    const id = await vehicleIdOf(api, 'EV6');
    await editor(page).click();
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.insertText(
      `subscription Twice { availabilityChanged(vehicleIds: ["${id}", "${id}"]) { endsOn } }`,
    );
    await button(page, 'Twice').waitFor();
    await button(page, 'Run operation').click();
    await result(page).getByText('NOT_UNIQUE').waitFor();
  });

  explorerTest('its advanced examples run as they stand', '/', async (page) => {
    await logIn(page, ADMIN.email);
    await page.getByRole('link', { name: 'Explore the API' }).click();
    assert.deepEqual(await run(page, 'Warning', 'LONG_RENTAL'), ['DRY_RUN', 'LONG_RENTAL']);
    assert.deepEqual(await run(page, 'Loader', 'Clio'), []);
    assert.deepEqual(await run(page, 'State', 'NOT_FOUND'), ['BAD_USER_INPUT', 'NOT_FOUND']);
    assert.deepEqual(await run(page, 'Stored', 'IS_NULL'), ['BAD_USER_INPUT', 'IS_NULL']);
    assert.deepEqual(await run(page, 'Import', 'EXAMPLE1'), ['IS_NULL']);
    assert.deepEqual(await run(page, 'Log', 'INVALID_EMAIL'), ['BAD_USER_INPUT', 'INVALID_EMAIL']);
    assert.match(api.output(), /"error RegisterInput.email INVALID_EMAIL","report RegisterInput.password TOO_SHORT"/);
    assert.doesNotMatch(api.output(), /grace@|eleven/);
  });

  explorerTest('on a phone, its tabs are in view and the editor has the width', '/', async (page) => {
    await page.setViewportSize({ width: 375, height: 2400 });
    await page.getByRole('link', { name: 'Explore the API' }).click();
    assert.deepEqual(await run(page, 'Log'), ['BAD_USER_INPUT', 'INVALID_EMAIL']);
    assert.ok((await editor(page).boundingBox())!.width > 300);
  });

  explorerTest('its docs pane shows no backticks', '/graphiql/', async (page) => {
    const docs = page.getByRole('region', { name: 'Documentation Explorer' });
    await docs.getByRole('button', { name: 'BookingInput' }).click();
    await docs.getByText('Ignored unless billingAddressDiffers is true.').waitFor();
    assert.doesNotMatch(await docs.innerText(), /`/);
  });

  explorerTest('opened in a new tab, it says how to log in', '/', async (page) => {
    const { email } = await newCustomer(api);
    await logIn(page, email);
    const [tab] = await Promise.all([
      page.context().waitForEvent('page'),
      page.getByRole('link', { name: 'Explore the API' }).click({ modifiers: ['ControlOrMeta'] }),
    ]);
    await tab.getByText('This browser tab is not logged in').waitFor();
    await tab.getByRole('link', { name: 'Log in on the booking page' }).click();
    await logIn(tab, email);
    await tab.getByRole('link', { name: 'Explore the API' }).click();
    await tab.getByText(`Requests are sent as ${email}.`).waitFor();
  });
});
