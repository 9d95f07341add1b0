// Writes openapi.yaml from the route declarations of a service that runs on a scratch folder.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startService } from '../dist/app.js';
import { describeApi } from '../dist/http/openapi/describe.js';

const folder = mkdtempSync(join(tmpdir(), 'pricebook-'));
const service = await startService({
  PORT: '0',
  PRICEBOOK_DATA_DIR: folder,
  PRICEBOOK_UPLOADS_DIR: folder,
  LOG_LEVEL: 'error',
});
try {
  const declarations = service.routes.map(({ declaration }) => declaration);
  writeFileSync('openapi.yaml', describeApi(declarations, service.services.config.version));
} finally {
  await service.close();
  rmSync(folder, { recursive: true });
}
