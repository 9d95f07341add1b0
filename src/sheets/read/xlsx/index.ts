import type { Frame, ReadLimits, Workbook } from '../read.data.js';
import { unknownSheet } from '../refusals.js';
import { drain, type Zip } from '../zip.js';
import { readFrame } from './frame.js';
import { readParts } from './parts.js';
import { Scanner } from './scanner.js';
import { SharedStrings } from './shared-strings.js';
import { readSheet } from './sheet.js';

export { findMainPart } from './parts.js';

export async function openXlsx(zip: Zip, workbookPart: string, limits: ReadLimits): Promise<Workbook> {
  const { sheets, sharedStrings, styles } = await readParts(zip, workbookPart);
  const stringScanner = sharedStrings ? new Scanner(zip.read(sharedStrings)) : undefined;
  const strings = new SharedStrings(stringScanner);
  const frames = new Map<string, Frame>();
  const partOf = (name: string): string => {
    const sheet = sheets.find((each) => each.name === name);
    if (!sheet) throw unknownSheet(name);
    return sheet.part;
  };
  return {
    format: 'xlsx',
    encoding: null,
    delimiter: null,
    sheets: sheets.map(({ name, hidden }) => ({ name, hidden })),
    async *rows(name, onProgress) {
      const scanner = new Scanner(zip.read(partOf(name), onProgress));
      try {
        yield* readSheet({ scanner, strings, ...styles, limits });
        await scanner.drain();
        if (sharedStrings && strings.count > 0) await drain(zip.read(sharedStrings));
      } finally {
        await scanner.close();
      }
    },
    async frame(name) {
      if (!frames.has(name)) frames.set(name, await readFrame(zip.read(partOf(name)), limits));
      return frames.get(name)!;
    },
    async close() {
      await stringScanner?.close();
      zip.close();
    },
  };
}
