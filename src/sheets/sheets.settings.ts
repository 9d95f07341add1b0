import { readSettings, wholeNumberSetting, type Environment } from '../values/settings.js';
import { DEFAULT_READ_LIMITS, type ReadLimits } from './read/read.data.js';

export const MEGABYTE = 1024 * 1024;
const HOUR = 3_600_000;

const SETTINGS = {
  PRICEBOOK_MAX_UPLOAD_MB: wholeNumberSetting(200),
  PRICEBOOK_MAX_ROWS: wholeNumberSetting(DEFAULT_READ_LIMITS.maxRows),
  PRICEBOOK_MAX_COLUMNS: wholeNumberSetting(DEFAULT_READ_LIMITS.maxColumns, 1, 16_384),
  PRICEBOOK_MAX_UNPACKED_MB: wholeNumberSetting(DEFAULT_READ_LIMITS.maxUnpackedBytes / MEGABYTE),
  PRICEBOOK_MAX_CELL_LENGTH: wholeNumberSetting(DEFAULT_READ_LIMITS.maxCellLength),
  PRICEBOOK_MAX_PDF_PAGES: wholeNumberSetting(DEFAULT_READ_LIMITS.maxPages),
  PRICEBOOK_UPLOAD_HOURS: wholeNumberSetting(72, 1, 1_000_000),
  PRICEBOOK_IMPORT_WORKERS: wholeNumberSetting(2, 1, 64),
  PRICEBOOK_IMPORT_MEMORY_MB: wholeNumberSetting(1024, 32),
  PRICEBOOK_IMPORT_SECONDS: wholeNumberSetting(900, 1, 86_400),
};

export interface SheetSettings {
  maxUploadBytes: number;
  limits: ReadLimits;
  /** How long an upload that was never applied, or a preview, is kept. */
  keepMilliseconds: number;
  workers: number;
  workerMegabytes: number;
  workerSeconds: number;
}

export function readSheetSettings(environment: Environment): SheetSettings {
  const settings = readSettings(SETTINGS, environment);
  return {
    maxUploadBytes: settings.PRICEBOOK_MAX_UPLOAD_MB * MEGABYTE,
    limits: {
      maxRows: settings.PRICEBOOK_MAX_ROWS,
      maxColumns: settings.PRICEBOOK_MAX_COLUMNS,
      maxUnpackedBytes: settings.PRICEBOOK_MAX_UNPACKED_MB * MEGABYTE,
      maxCellLength: settings.PRICEBOOK_MAX_CELL_LENGTH,
      maxPages: settings.PRICEBOOK_MAX_PDF_PAGES,
    },
    keepMilliseconds: settings.PRICEBOOK_UPLOAD_HOURS * HOUR,
    workers: settings.PRICEBOOK_IMPORT_WORKERS,
    workerMegabytes: settings.PRICEBOOK_IMPORT_MEMORY_MB,
    workerSeconds: settings.PRICEBOOK_IMPORT_SECONDS,
  };
}
