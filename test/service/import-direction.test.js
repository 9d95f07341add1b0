import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { Linter } from 'eslint';
import { importDirection } from '../../scripts/import-direction.js';

const config = {
  files: ['**/*.{js,ts}'],
  plugins: { own: { rules: { importDirection } } },
  rules: { 'own/importDirection': 'error' },
};
const lint = (file, target) => new Linter().verify(`import '${target}';`, config, resolve('src', file));
const faults = (file, target) => lint(file, target).length;

describe('the import-direction rule', () => {
  it('lets imports point down, through an index', () => {
    assert.equal(faults('sheets/a.js', '../inventory/index.js'), 0);
    assert.equal(faults('pos/feed/a.js', '../../values/money.js'), 0);
  });

  it('refuses imports that point up, reach into a feature, or cross into the web app', () => {
    assert.equal(faults('inventory/a.js', '../sheets/index.js'), 1);
    assert.equal(faults('http/a.js', '../config.js'), 1);
    assert.equal(faults('sheets/a.js', '../inventory/write.js'), 1);
    assert.equal(faults('web/a.js', '../values/money.js'), 1);
    assert.equal(faults('values/a.js', 'node:fs'), 1);
  });

  it('refuses a circle inside a folder, also one of types or through a late import, and names its files', () => {
    assert.match(lint('database/ids.ts', './database.data.js')[0].message, /: ids.ts > database.data.ts > ids.ts\./);
    assert.match(
      lint('database/sqlite/driver.ts', '../database.js')[0].message,
      /: sqlite.driver.ts > database.ts > sqlite.dialect.ts > sqlite.driver.ts\./,
    );
    assert.equal(faults('database/database.ts', './ids.js'), 0);
  });
});
