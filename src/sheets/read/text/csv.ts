import { emptyFrame } from '../frame.js';
import type { ReadLimits, Workbook } from '../read.data.js';
import { unknownSheet } from '../refusals.js';
import { detectDelimiter } from './delimiter.js';
import { readText, type TextFile } from './encoding.js';
import { RecordSplitter } from './records.js';

const SHEET = 'Sheet1';
/** Excel's hint, which is no row. Saving the file again may have quoted it, or padded it with delimiters. */
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t ]*(?:\r\n|\r|\n|$)/i;

/** `start` is the first piece of the file's text. */
export function openCsv(file: TextFile, start: string, limits: ReadLimits): Workbook {
  const hint = SEPARATOR_LINE.exec(start);
  const delimiter = hint?.[1] ?? detectDelimiter(start);
  return {
    format: 'csv',
    encoding: file.encoding,
    delimiter,
    sheets: [{ name: SHEET, hidden: false }],
    async *rows(name, onProgress) {
      if (name !== SHEET) throw unknownSheet(name);
      const splitter = new RecordSplitter(delimiter, limits);
      let skip = hint?.[0].length ?? 0;
      for await (const piece of readText(file, onProgress)) {
        const rows = splitter.write(piece.slice(skip));
        skip = 0;
        if (rows.length > 0) yield rows;
      }
      const rows = splitter.end();
      if (rows.length > 0) yield rows;
    },
    frame: async () => emptyFrame(),
    close: async () => {},
  };
}
