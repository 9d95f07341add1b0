import { againstPlainImport } from './support/imports.js';

export default function run(bench) {
  const atMost = bench.database === 'SQLite' ? 0.3 : 0.4;
  return againstPlainImport(bench, 'xlsx', { against: 'exceljs load + knex batchInsert', atMost });
}
