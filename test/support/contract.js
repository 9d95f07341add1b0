// Holds every answer that a test gets against the API's own description.
import assert from 'node:assert/strict';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { parse } from 'yaml';

let loading;

async function load(url) {
  const response = await fetch(`${url}/openapi.yaml`);
  assert.equal(response.status, 200);
  const document = parse(await response.text());
  const ajv = addFormats(new Ajv({ strict: false })).addSchema(document, 'api');
  const paths = Object.keys(document.paths)
    .sort((a, b) => (a.replace(/\{\w+\}/g, '~') < b.replace(/\{\w+\}/g, '~') ? -1 : 1))
    .map((path) => ({ path, pattern: new RegExp(`^${path.replace(/\{\w+\}/g, '[^/]+')}/?$`) }));
  return { document, ajv, paths };
}

/** The description is the same for every service, so it is fetched once, before the first request. */
export function contractOf(url) {
  loading ??= load(url).catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

const pointer = (...parts) => parts.map((part) => encodeURIComponent(String(part).replaceAll('/', '~1'))).join('/');

/** What HTTP itself and browsers read, on any answer. test/http holds these. */
const UNDECLARED = new RegExp(
  '^(date|connection|keep-alive|transfer-encoding|content-(type|length|encoding|security-policy)|cache-control|vary|' +
    'x-content-type-options|x-frame-options|referrer-policy|strict-transport-security|(cross-origin|access-control)-.*)$',
);

export const resolved = (document, node) =>
  node.$ref?.split('/').reduce((parent, name) => (name === '#' ? document : parent[name]), null) ?? node;

function checkHeaders(document, ajv, answer, declared, sent) {
  const names = Object.keys(declared).map((name) => name.toLowerCase());
  for (const name of sent.keys()) {
    assert.ok(names.includes(name) || UNDECLARED.test(name), `${answer} sent ${name}, which it does not declare`);
  }
  for (const [name, header] of Object.entries(declared)) {
    const { required, schema } = resolved(document, header);
    const value = sent.get(name);
    if (value === null) assert.ok(!required, `${answer} lacks ${name}`);
    else assert.ok(ajv.validate(schema, schema.type === 'integer' ? +value : value), `${answer}: ${name} is ${value}`);
  }
}

export function checkAnswer({ document, ajv, paths }, method, target, { status, headers, body, text }) {
  const verb = method.toLowerCase();
  const path = paths.find(({ pattern }) => pattern.test(target.split('?')[0]))?.path;
  const operation = document.paths[path]?.[verb];
  if (!operation) return;
  const declared = operation.responses[status];
  assert.ok(declared, `${method} ${path} answered ${status}, which it does not declare: ${text.slice(0, 300)}`);
  checkHeaders(document, ajv, `${method} ${path} ${status}`, resolved(document, declared).headers, headers);
  if (body === undefined) return;
  const type = headers.get('content-type').split(';')[0];
  const at = declared.$ref ? declared.$ref.slice(2) : pointer('paths', path, verb, 'responses', status);
  const check = ajv.getSchema(`api#/${at}/${pointer('content', type, 'schema')}`);
  assert.ok(check, `${method} ${path} answered ${status} as ${type}, which it does not declare`);
  assert.ok(check(body), `${method} ${path} ${status}: ${ajv.errorsText(check.errors)}`);
}
