// Oracle's MySQL with its default settings, and an account with the grants that the docs give and no more.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import mysql from 'mysql2/promise';
import { freePort, HOST, startDaemon } from './daemon.js';

const run = promisify(execFile);
const PASSWORD = 'p@ss/wörd#1%';
const [, GRANTS] = /^GRANT (.+) ON /m.exec(readFileSync('docs/mysql.md', 'utf8'));

export async function startMysql() {
  const mysqld = process.env.TEST_MYSQLD || (await run('scripts/fetch-mysql.sh')).stdout.trim();
  const folder = mkdtempSync(join(tmpdir(), 'pricebook-mysql-'));
  const [data, socketPath] = [join(folder, 'data'), join(folder, 'socket')];
  const port = await freePort();
  const own = ['--no-defaults', `--user=${userInfo().username}`, `--datadir=${data}`, '--secure-file-priv=NULL'];
  const listening = [`--bind-address=${HOST}`, `--port=${port}`, `--socket=${socketPath}`, '--mysqlx=OFF'];
  const start = (flags = []) => startDaemon(port, mysqld, [...own, ...listening, ...flags]);

  async function asRoot(sql, values) {
    const connection = await mysql.createConnection({ socketPath, user: 'root', multipleStatements: true });
    return (await connection.query(sql, values).finally(() => connection.end()))[0];
  }

  await run(mysqld, [...own, '--initialize-insecure']);
  let stop = await start();
  await asRoot(`create user pricebook@localhost identified by ?`, [PASSWORD]);
  await asRoot(`grant ${GRANTS} on \`pricebook\\_%\`.* to pricebook@localhost`);
  const [{ version }] = await asRoot('select version() as version');

  return {
    version,
    /** The account may make databases whose names begin with pricebook_. */
    url: `mysql://pricebook:${encodeURIComponent(PASSWORD)}@${HOST}:${port}`,
    socketPath,
    /** The authority that MySQL makes for itself. The certificate that it signs names no host. */
    authority: join(data, 'ca.pem'),
    data,
    asRoot,
    async restart(...flags) {
      await stop();
      stop = await start(flags);
    },
    async remove() {
      await stop('SIGKILL');
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
