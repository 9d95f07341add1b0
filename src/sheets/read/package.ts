// The formats that are a zip of parts: .xlsx, .xlsm, .xlsb and .ods, and a zip of whole files.
import { openBundle, type Open } from './bundle.js';
import { MAX_WHOLE_BYTES, unpacksTooLarge } from './limits.js';
import { isOpenDocument, openOds } from './ods/index.js';
import type { ReadOptions, Workbook } from './read.data.js';
import { openBinaryWorkbook } from './sheetjs.js';
import { refuseForeignZip } from './signatures.js';
import { findMainPart, openXlsx } from './xlsx/index.js';
import { drain, openZip, type Zip } from './zip.js';

export async function openPackage(path: string, options: ReadOptions, open: Open): Promise<Workbook> {
  const { limits } = options;
  const zip = await openZip(path, limits);
  try {
    if (isOpenDocument(zip)) return await openOds(zip, limits);
    const main = await findMainPart(zip);
    if (!main || /^(word|ppt|visio)\//.test(main)) {
      refuseForeignZip(zip.names);
      return await openBundle(path, zip, options, open);
    }
    if (!main.endsWith('.bin')) return await openXlsx(zip, main, limits);
    await checkBinaryParts(zip);
    zip.close();
    return await openBinaryWorkbook(path, 'xlsb', limits);
  } catch (error) {
    zip.close();
    throw error;
  }
}

/** SheetJS unpacks everything at once, and trusts the sizes that a zip states. */
async function checkBinaryParts(zip: Zip): Promise<void> {
  if (zip.unpackedBytes > MAX_WHOLE_BYTES) throw unpacksTooLarge('This .xlsb file', MAX_WHOLE_BYTES);
  for (const name of zip.names) await drain(zip.read(name));
}
