// Runs a command with TEST_DATABASE_URL set to a new server of Oracle's MySQL, as a user with only the documented grants:
//   node scripts/on-mysql.js npm test
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startMysql } from '../test/servers/mysql-server.js';

const [command, ...args] = process.argv.slice(2);
if (!command) throw new Error('Give a command, such as: npm test');
const server = await startMysql();
try {
  console.log(`MySQL ${server.version}`);
  const env = { ...process.env, TEST_DATABASE_URL: server.url };
  const [code] = await once(spawn(command, args, { env, stdio: 'inherit' }), 'exit');
  process.exitCode = code ?? 1;
} finally {
  await server.remove();
}
