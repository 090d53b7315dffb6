import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { inDays, newCustomer, PASSWORD, vehicleIdOf } from './accounts';
import {
  button,
  confirmation,
  enter,
  enterCredentials,
  fillAddress,
  fillBooking,
  FREE,
  invalidFields,
  logIn,
  logInAs,
  OFFLINE,
  OVERLAP,
  pageTest,
  pickSlot,
  step,
  total,
} from './booking-page';
import { accessibilityFaults, errorOf } from './browser';
import { api, onEachDatabase } from './stack';

const languageSwitch = (page: Page) => page.getByRole('banner').getByRole('combobox');
const field = (page: Page, name: string) => page.locator(`[name="input.${name}"]`);

async function switchTo(page: Page, tag: string) {
  await languageSwitch(page).selectOption(tag);
  await page.locator(`html[lang=${tag}]`).waitFor();
}

/** The languages whose files the page has asked for. */
function loadedLanguages(page: Page) {
  return page.evaluate(() =>
    performance.getEntriesByType('resource').flatMap(({ name }) => /\/(en|de|es|fr|zh)-\w+\.js/.exec(name)?.[1] ?? []),
  );
}

onEachDatabase(() => {
  pageTest(
    'a German browser gets German under each field, from its own checks and from the server’s',
    async (page) => {
      const { email } = await newCustomer(api);
      await (await newCustomer(api)).book(api, await vehicleIdOf(api, 'EV6'), 10, 13);
      const errorAfter = async (label: string, text: string) => {
        await enter(page.getByLabel(label), text);
        return errorOf(page.getByLabel(label));
      };
      assert.equal(await errorAfter('Passwort', 'kurz'), 'Verwenden Sie mindestens 8 Zeichen.');
      assert.equal(
        await errorAfter('E-Mail', email),
        'Zu dieser E-Mail-Adresse gibt es ein Konto. Melden Sie sich an.',
      );

      await button(page, 'Ich habe ein Konto').click();
      await page.getByLabel('Passwort').fill('nicht das Passwort');
      await button(page, 'Anmelden').click();
      await page.getByRole('alert').getByText('Die E-Mail-Adresse oder das Passwort ist falsch.').waitFor();
      await page.getByLabel('Passwort').fill(PASSWORD);
      await button(page, 'Anmelden').click();
      await button(page, 'Abmelden').waitFor();

      await page.getByRole('radio', { name: 'Kia EV6' }).check();
      await enter(page.getByLabel('Rückgabedatum'), inDays(12));
      assert.equal(
        await errorAfter('Abholdatum', inDays(11)),
        'Dieses Fahrzeug ist an einigen dieser Tage schon gebucht.',
      );
      assert.equal(await errorAfter('Geburtsdatum', inDays(-365)), 'Wer fährt, muss mindestens 18 Jahre alt sein.');
      assert.equal(await errorAfter('Straße', ' '), 'Füllen Sie dieses Feld aus.');
      assert.equal(await errorAfter('Rabattcode', 'NICHTS'), 'Diesen Rabattcode gibt es nicht.');
      await enter(page.getByLabel('Rückgabedatum'), inDays(60));
      await page.getByText('Diese Miete dauert länger als 30 Tage.').waitFor();
      assert.deepEqual(await loadedLanguages(page), ['de']);
    },
    { locale: 'de-AT' },
  );

  for (const [locale, title, day, price, country] of [
    ['nl-NL', 'Book a vehicle', '2 Mar 2031', '€1,106', 'Austria'],
    ['de-DE', 'Fahrzeug buchen', '02.03.2031', '1.106 €', 'Österreich'],
    ['es-MX', 'Reserva un vehículo', '2 mar 2031', '1106 €', 'Austria'],
    ['fr-CA', 'Réserver un véhicule', '2 mars 2031', '1 106 €', 'Autriche'],
    ['zh-CN', '预订车辆', '2031年3月2日', '€1,106', '奥地利'],
  ]) {
    pageTest(
      `a browser in ${locale} gets its texts, dates and prices, at a phone’s width`,
      async (page) => {
        assert.equal((await loadedLanguages(page)).length, 1);
        await page.clock.setFixedTime('2031-03-01T12:00:00Z');
        await page.getByRole('radio', { name: 'Kia EV6' }).check();
        await enter(field(page, 'startsOn'), '2031-03-02');
        await enter(field(page, 'endsOn'), '2031-03-02');
        assert.ok((await errorOf(field(page, 'endsOn'))).includes(day));
        await enter(field(page, 'endsOn'), '2031-03-16');
        await total(page, price).waitFor();
        const shown = [
          page.getByRole('heading', { level: 1 }),
          page.getByRole('definition').nth(1),
          page.locator('[value=AT]'),
        ];
        assert.deepEqual(await Promise.all(shown.map((one) => one.textContent())), [title, day, country]);
        assert.equal(await page.title(), `${title} · Verdict Rentals`);
        assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 320);
        assert.deepEqual(await accessibilityFaults(page), []);
      },
      { locale, viewport: { width: 320, height: 800 } },
    );
  }

  pageTest('the switch keeps the values, translates the errors, and is remembered', async (page) => {
    await (await newCustomer(api)).book(api, await vehicleIdOf(api, 'EV6'), 20, 23);
    await logIn(page);
    await fillBooking(page, 20);
    await enter(field(page, 'driver.bornOn'), inDays(-365));
    assert.equal(await errorOf(field(page, 'startsOn')), OVERLAP);

    await switchTo(page, 'fr');
    await page.getByText('Le conducteur doit avoir au moins 18 ans.').waitFor();
    await page.getByText('Ce véhicule est déjà réservé certains de ces jours.').waitFor();
    assert.deepEqual([await page.getByLabel('Pays').inputValue(), await invalidFields(page)], ['DE', 2]);
    assert.deepEqual(await loadedLanguages(page), ['en', 'fr']);

    await page.reload();
    await button(page, 'Se déconnecter').waitFor();
    assert.deepEqual(await loadedLanguages(page), ['fr']);
  });

  pageTest('a language that did not load can be chosen again', async (page) => {
    await page.context().setOffline(true);
    await languageSwitch(page).selectOption('es');
    await page.getByRole('alert').getByText('That language could not be loaded.').waitFor();
    assert.equal(await languageSwitch(page).inputValue(), 'en');
    await page.context().setOffline(false);
    await switchTo(page, 'es');
    assert.equal(await page.getByRole('alert').count(), 0);
    return [OFFLINE];
  });

  // At any hour, at least one of these two has another day than UTC.
  for (const timezoneId of ['Pacific/Kiritimati', 'Pacific/Pago_Pago']) {
    pageTest(
      `today is the customer’s day in ${timezoneId}`,
      async (page) => {
        const dayThere = (days: number) =>
          new Date(Date.now() + days * 86_400_000).toLocaleDateString('en-CA', { timeZone: timezoneId });
        await logIn(page);
        await pickSlot(page, 2, 'Clio');
        const pickUp = page.getByLabel('Pick-up date');
        assert.equal(await pickUp.getAttribute('min'), dayThere(0));
        await enter(pickUp, dayThere(0));
        await page.getByText(FREE).waitFor();
        assert.equal(await invalidFields(page), 0);
        await enter(pickUp, dayThere(-1));
        await page.getByText('Not available.').waitFor();
        assert.match(await errorOf(pickUp), /^Use a date between/);
      },
      { timezoneId },
    );
  }

  pageTest('an international email address and postal address are shown as they were typed', async (page) => {
    const email = 'kim@müller.example';
    await page.getByLabel('First name').fill('Kim');
    await enterCredentials(page, `${email} `);
    await page.getByText(`You are logged in as ${email}.`).waitFor();
    // The API has it in ASCII, as earlier versions of the page sent it.
    for (const spelling of ['kim@xn--mller-kva.example', email]) {
      await button(page, 'Log out').click();
      await logInAs(page, spelling);
      await page.reload();
      await page.getByText(`You are logged in as ${spelling}.`).waitFor();
    }

    await fillBooking(page, 30);
    await fillAddress(step(page, 'Driver'), {
      street: '見本町1丁目　2-3',
      postcode: '〒100-0001',
      city: '東京都',
      country: 'JP',
    });
    await button(page, 'Book now').click();
    await confirmation(page).waitFor();
    assert.equal(await page.getByRole('definition').nth(4).innerText(), '見本町1丁目　2-3\n〒100-0001\n東京都\nJapan');
  });
});
