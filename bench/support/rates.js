// Requests a second, beside bare Koa's. They are sent by wrk: a client in Node would itself be the limit.
import assert from 'node:assert/strict';
import { execFile, spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { medianRound } from './measure.js';

const SECONDS = 2;
const DIFFERENT_REQUESTS = 50_000;

function script({ path, body }) {
  const made = Array.from({ length: DIFFERENT_REQUESTS }, body ? () => JSON.stringify(body()) : path);
  const list = `local list, sent = {${made.map((text) => `'${text}'`).join()}}, 0`;
  if (!body) {
    return `${list}
      init = function() for at, path in ipairs(list) do list[at] = wrk.format("GET", path) end end
      request = function() sent = sent + 1 return list[sent % #list + 1] end`;
  }
  return `${list}
    wrk.headers["Content-Type"] = "application/json"
    request = function()
      sent = sent + 1
      wrk.headers["Idempotency-Key"] = "${randomUUID()}-" .. sent
      return wrk.format("POST", "${path()}", nil, list[sent % #list + 1])
    end`;
}

async function rateOf(url, load, file) {
  writeFileSync(file, script(load));
  const key = `Authorization: ${load.credentials.authorization}`;
  const args = ['-t1', `-c${load.connections}`, `-d${SECONDS}s`, '--timeout', '30s', '-H', key, '-s', file, url];
  const { stdout } = await promisify(execFile)('wrk', args);
  assert.doesNotMatch(stdout, /Non-2xx|Socket errors/);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]);
}

/** `load` is { url, credentials, connections, path } and, for a POST, `body`. The last two make each request's own. */
export async function compareRates({ store, compare, limit }, load, target) {
  if (spawnSync('wrk').error) return limit({ work: `${target.work} (needs wrk)`, ours: null });
  const { folder } = await store();
  const bare = spawn(process.execPath, [join(import.meta.dirname, 'bare-koa.js'), join(folder, 'bare.db')], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [port] = await once(bare.stdout, 'data', { signal: AbortSignal.timeout(60_000) });
    const file = join(folder, 'requests.lua');
    const [ours, baseline] = await medianRound(async () => [
      await rateOf(load.url, load, file),
      await rateOf(`http://127.0.0.1:${Number(port)}`, load, file),
    ]);
    compare({ ...target, ours, baseline, unit: 'a second' });
  } finally {
    bare.kill();
  }
}
