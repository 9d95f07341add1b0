import assert from 'node:assert/strict';
import { becomes, button, choose, field, follow, PAN, PASSWORD, sees, submit, useApp } from './app.js';
import { STORE_HOST } from './chromium.js';

const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///ywAAAAAAQABAAACAUwAOw==';

describe("the web app over plain http on a store's network", () => {
  const { api, open, expectError } = useApp();
  before(() => api.post('/api/accounts', { username: 'owner', password: PASSWORD, role: 'admin' }));

  async function signIn(page, username, password) {
    await field(page, 'Username').fill(username);
    await field(page, 'Password').fill(password);
    await button(page, 'Sign in').click();
  }

  async function openAs(role, path) {
    await api.post('/api/accounts', { username: role, password: PASSWORD, role });
    const page = await open(null, path, { host: STORE_HOST });
    assert.equal(await page.evaluate(() => window.isSecureContext), false);
    await signIn(page, role, PASSWORD);
    return page;
  }

  it('counts stock by scanning', async () => {
    const id = await api.newLocation([PAN]);
    const page = await openAs('floor', `/locations/${id}/scan`);
    await button(page, 'Add').click();
    await page.keyboard.type(`${PAN.barcode}\n`);
    await becomes(async () => (await api.records(id))[0].quantity, 10);
  });

  it('gives a location an uploaded icon, and refuses a file that is no picture', async () => {
    const id = await api.newLocation();
    const page = await openAs('office', `/locations/${id}/settings`);
    expectError(/4\d\d.*icons/);
    await button(page, 'Edit').click();
    const dialog = page.getByRole('dialog');
    const upload = (buffer) =>
      dialog.locator('[type=file]').setInputFiles({ name: 'dot.gif', mimeType: 'image/gif', buffer });
    await upload(Buffer.from('no picture'));
    await sees(dialog.getByRole('alert'), /PNG/);
    await upload(Buffer.from(await (await fetch(PIXEL)).arrayBuffer()));
    await dialog.locator('[aria-pressed=true] img').waitFor();
    await button(dialog, 'Save').click();
    await follow(page, 'Loads');
    await becomes(() => page.locator('table img').evaluate((icon) => icon.naturalWidth), 1);
  });

  it('changes a password, which can be shown as it is typed', async () => {
    const page = await openAs('viewer', '/');
    expectError(/4\d\d.*password/);
    await choose(page, 'viewer Viewer', 'Change password');
    await button(page, 'Show it').click();
    assert.equal(await field(page, 'New password').getAttribute('type'), 'text');
    await submit(page, { 'Current password': 'a wrong guess', 'New password': 'five other words' }, 'Change password');
    await sees(page.getByRole('dialog').getByRole('alert'), /password/);
    await submit(page, { 'Current password': PASSWORD }, 'Change password');
    await sees(page, 'Your password is changed');
    await choose(page, 'viewer Viewer', 'Sign out');
    await signIn(page, 'viewer', 'five other words');
    await button(page, 'viewer Viewer').waitFor();
  });
});
