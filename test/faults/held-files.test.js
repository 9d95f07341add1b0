// Windows refuses to rename a file that a virus scanner has open. Here the rename is made to answer as it does there.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import files from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { renameWhenFree } from '../../dist/database/files/rename.js';
import { useService } from '../support/service.js';

describe('a file that another program holds', () => {
  const api = useService();
  const { rename } = files;

  function renameWith(replacement) {
    files.rename = replacement;
    syncBuiltinESMExports();
  }
  const refusal = (code) => Promise.reject(Object.assign(new Error(`${code}: rename`), { code }));
  afterEach(() => renameWith(rename));

  it('is uploaded once the scanner lets go', async () => {
    const refusals = ['EPERM', 'EBUSY', 'EACCES'];
    renameWith((from, to) => (refusals.length ? refusal(refusals.shift()) : rename(from, to)));
    const { status, text } = await api.upload('UPC,Description,Retail\n071234005673,Pan,11.42\n');
    assert.deepEqual([status, refusals], [201, []], text);
    const kept = readdirSync(api.settings.PRICEBOOK_UPLOADS_DIR).filter((name) => name.includes('.'));
    assert.match(kept.join(), /^\w+\.csv$/);
  });

  it('is named, with the likely cause, if it is never let go', async () => {
    renameWith(() => refusal('EBUSY'));
    await assert.rejects(renameWhenFree('a.part', 'a.csv', 30), {
      code: 'file_held',
      message: /a\.csv.*virus scanner/,
    });
  });

  it('is not waited for when the fault is another', async () => {
    let tries = 0;
    renameWith(() => (tries++, refusal('ENOSPC')));
    await assert.rejects(renameWhenFree('a.part', 'a.csv'), { code: 'ENOSPC' });
    assert.equal(tries, 1);
  });
});
