// Runs a command with TEST_DATABASE_URL set to a new server of Oracle's MySQL, as a user with only the documented grants:
//   node scripts/on-mysql.js npm test
// Without one it runs the tests of the main job, from a vendor's file to a sale, and of migration and restore.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync } from 'node:fs';
import { startMysql } from '../test/servers/mysql-server.js';

const MAIN_JOB = [
  ...['sheets/import', 'history/undo', 'purchases/allocation', 'purchases/check-in'],
  ...['pos/sales', 'pos/ledger', 'pos/stores', 'backup/backup', 'backup/stored', 'backup/upgrade'],
].map((name) => `test/${name}.test.js`);
// mocha only warns of a file that has been renamed.
for (const file of MAIN_JOB) accessSync(file);

const [command, ...args] = process.argv.length > 2 ? process.argv.slice(2) : ['npx', 'mocha', ...MAIN_JOB];
const server = await startMysql();
try {
  console.log(`MySQL ${server.version}`);
  const env = { ...process.env, TEST_DATABASE_URL: server.url };
  const [code] = await once(spawn(command, args, { env, stdio: 'inherit' }), 'exit');
  process.exitCode = code ?? 1;
} finally {
  await server.remove();
}
