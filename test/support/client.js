import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkAnswer, contractOf } from './contract.js';
import { patience } from './patience.js';

/** Waits until `check` gives something, and answers with it. */
export async function until(check, what = 'the condition', seconds = 30) {
  for (const began = Date.now(); Date.now() - began < patience(seconds); await sleep(20)) {
    const result = await check();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** Asserts that the answer is this problem, and gives its body. */
export function refused(reply, status, code, detail = /./) {
  assert.deepEqual([reply.status, reply.body?.code], [status, code], reply.text);
  assert.match(reply.body.detail, detail);
  return reply.body;
}

export function clientFor(url, key) {
  const credentials = key ? { authorization: `Bearer ${key}` } : {};

  /** Any answer, as {status, headers, bytes, text, body}. Text, bytes and forms are sent as they are, the rest as JSON. */
  async function request(method, path, sent, headers = {}) {
    const contract = await contractOf(url);
    const raw =
      sent === undefined || typeof sent === 'string' || sent instanceof Uint8Array || sent instanceof FormData;
    const response = await fetch(url + path, {
      method,
      headers: { ...credentials, ...(!raw && { 'content-type': 'application/json' }), ...headers },
      body: raw ? sent : JSON.stringify(sent),
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const text = bytes.toString();
    const body = text && /json/.test(response.headers.get('content-type')) ? JSON.parse(text) : undefined;
    const reply = { status: response.status, headers: response.headers, bytes, text, body };
    checkAnswer(contract, method, path, reply);
    return reply;
  }

  /** The body of an answer that must be a success. */
  const succeed = (method) => async (path, sent, headers) => {
    const reply = await request(method, path, sent, headers);
    assert.ok(reply.status < 300, `${method} ${path}: ${reply.status} ${reply.text.slice(0, 500)}`);
    return reply.body;
  };
  const [get, post, put, patch, remove] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map(succeed);

  /** The id of a new location that holds these records. */
  async function newLocation(records = [], fields = {}) {
    const { id } = await post('/api/list', { name: 'Test load', ...fields });
    for (const record of records) await post(`/api/inventory/${id}`, record);
    return id;
  }

  async function records(location) {
    const all = [];
    for (;;) {
      const { data, total } = await get(`/api/inventory/${location}?limit=1000&offset=${all.length}`);
      all.push(...data);
      if (!data.length || all.length >= total) return all;
    }
  }

  const upload = (content, name = 'manifest.csv') =>
    request('POST', `/api/sheets?filename=${encodeURIComponent(name)}`, Buffer.from(content), {
      'content-type': 'application/octet-stream',
    });

  /** Uploads and applies a file. The answer is the first refusal, or that of the apply. */
  async function importFile(location, content, options = {}, name = undefined) {
    const sheet = await upload(content, name);
    return sheet.status >= 300
      ? sheet
      : request('POST', `/api/sheets/${sheet.body.id}/apply`, { location_id: location, ...options });
  }

  /** A client with a new key of this role, confined to locations if their ids are given. */
  async function as(role, locationIds) {
    const made = await post('/api/keys', {
      name: `${role} key`,
      role,
      ...(locationIds && { location_ids: locationIds }),
    });
    return { ...clientFor(url, made.key), keyId: made.id };
  }

  return {
    url,
    key,
    credentials,
    request,
    get,
    post,
    put,
    patch,
    delete: remove,
    newLocation,
    records,
    upload,
    importFile,
    as,
  };
}
