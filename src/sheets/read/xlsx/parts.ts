// The small parts of a workbook, which say where its sheets are and what their numbers mean.
import { posix } from 'node:path';
import { checkSheetCount } from '../limits.js';
import { damaged } from '../refusals.js';
import { parseXml } from '../xml.js';
import type { Zip } from '../zip.js';
import { unescapeText } from './scanner.js';
import { readStyles, type Styles } from './styles.js';

export interface Parts {
  sheets: { name: string; hidden: boolean; part: string }[];
  sharedStrings: string | undefined;
  styles: Styles;
}

interface Relationship {
  id: string;
  /** The last word of the type's address, which strict and transitional workbooks share. */
  type: string;
  part: string;
}

/** The part that leads to all others: a workbook, or the body of some other kind of Office document. */
export async function findMainPart(zip: Zip): Promise<string | undefined> {
  const stated = (await readRelationships(zip, '')).find(({ type }) => type === 'officeDocument')?.part;
  return stated ?? ['xl/workbook.xml', 'xl/workbook.bin'].find(zip.has);
}

export async function readParts(zip: Zip, workbookPart: string): Promise<Parts> {
  const related = await readRelationships(zip, workbookPart);
  const partOf = (type: string): string | undefined =>
    [related.find((each) => each.type === type)?.part, `xl/${type.toLowerCase()}.xml`].find(
      (part) => part !== undefined && zip.has(part),
    );
  const sheets: Parts['sheets'] = [];
  let date1904 = false;
  await parseXml(zip.read(workbookPart), {
    open(name, attributes) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attributes.date1904 ?? '')) date1904 = true;
      // A module of macros is listed as a sheet with no part.
      if (name !== 'sheet' || attributes.id === '') return;
      const target = related.find(({ id }) => id === attributes.id);
      if (!target) throw damaged(`its sheet '${attributes.name}' is missing`);
      if (target.type !== 'worksheet') return;
      const hidden = /hidden/i.test(attributes.state ?? '');
      checkSheetCount(sheets.push({ name: unescapeText(attributes.name ?? ''), hidden, part: target.part }));
    },
  });
  const stylePart = partOf('styles');
  const styles = stylePart ? await readStyles(zip.read(stylePart), date1904) : { formats: [], looks: [] };
  return { sheets, sharedStrings: partOf('sharedStrings'), styles };
}

async function readRelationships(zip: Zip, source: string): Promise<Relationship[]> {
  const folder = posix.dirname(source);
  const part = posix.join(folder, '_rels', `${posix.basename(source)}.rels`);
  const related: Relationship[] = [];
  if (!zip.has(part)) return related;
  await parseXml(zip.read(part), {
    open(name, { Id = '', Type = '', Target = '' }) {
      if (name !== 'Relationship') return;
      const target = posix.resolve('/', folder, Target.replaceAll('\\', '/'));
      related.push({ id: Id, type: posix.basename(Type), part: target.slice(1).toLowerCase() });
    },
  });
  return related;
}
