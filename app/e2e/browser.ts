import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { type Browser, chromium, type Locator, type Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

export function launchChromium(): Promise<Browser> {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const executablePath = CHROMIUM_PATH || onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM_PATH.');
  return chromium.launch({
    executablePath,
    args: [
      ...['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
      // Every test runs as on a machine without a network.
      ...['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    ],
  });
}

/** Gathers console errors, exceptions, breaches of the content security policy and requests to other origins. */
export async function watchForFaults(page: Page, origin: string): Promise<string[]> {
  const faults: string[] = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('request', (request) => new URL(request.url()).origin !== origin && faults.push(request.url()));
  // A refused eval that the page catches reaches the console only this way.
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (event) => console.error('CSP', event.violatedDirective))",
  );
  return faults;
}

/** What axe-core finds, each as `rule: selector`. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run()');
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target.join(' ')}`));
}

/** Waits until the field is marked invalid, and gives the error that a screen reader would read with it. */
export async function errorOf(field: Locator): Promise<string> {
  const page = field.page();
  await field.and(page.locator('[aria-invalid=true]')).waitFor();
  const ids = (await field.getAttribute('aria-describedby'))!.split(' ');
  return page.locator(ids.map((id) => `.error[id="${id}"]`).join()).innerText();
}

export function untilValid(field: Locator): Promise<void> {
  return field.and(field.page().locator('[aria-invalid=false]')).waitFor();
}

export function untilFocused(element: Locator): Promise<void> {
  return element.and(element.page().locator(':focus')).waitFor();
}
