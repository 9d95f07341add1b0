// Finds and starts the browser, for the tests and for scripts/screenshots.js.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** The first is Chromium without its own windows, which starts and opens pages at less cost. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
];

/** A name for this machine that a browser does not trust as it does localhost: a store's network, over plain http. */
export const STORE_HOST = 'store.test';

/** Undefined where no browser is installed. */
export const BROWSER =
  process.env.PRICEBOOK_BROWSER ||
  NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))).find(
    existsSync,
  );

export function launchBrowser() {
  return chromium.launch({
    executablePath: BROWSER,
    args: [...QUIET, `--host-resolver-rules=MAP ${STORE_HOST} 127.0.0.1`],
  });
}
