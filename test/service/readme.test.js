import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { useService } from '../support/service.js';

const readme = readFileSync('README.md', 'utf8');
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

describe('the README and the docs', () => {
  const api = useService();

  async function run(script) {
    const env = { PATH: process.env.PATH, ...api.settings, KEY: api.key };
    const local = script.replaceAll('http://127.0.0.1:1421', api.url).replaceAll('npx pricebook', 'node dist/cli.js');
    return (await promisify(execFile)('sh', ['-ec', local], { env })).stdout;
  }

  it('has examples that give the prices that it says', async () => {
    const examples = [...readme.matchAll(/```sh\n((?:npx|LOCATION)[^`]+)```\s+[^`]+`([^`]+)`/g)];
    assert.equal(examples.length, 2);
    for (const [, script, promised] of examples) assert.ok((await run(script)).includes(promised), promised);
    assert.match(await run(/`(npx pricebook key[^`]+)`/.exec(readme)[1]), /\w{30}/);
  });

  it('links only to files that exist, and lists every page', () => {
    for (const page of pages) {
      for (const [, target] of readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
        assert.ok(existsSync(join(dirname(page), target)), `${page} links to ${target}`);
      }
      assert.ok(page === 'README.md' || readme.includes(`(${page})`), `the README leaves out ${page}`);
    }
  });

  it('links only to headings that exist', () => {
    const anchorOf = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .trim()
        .replaceAll(' ', '-');
    for (const page of pages) {
      for (const [, file, anchor] of readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]*)#([^)]+)/g)) {
        const headings = readFileSync(file ? join(dirname(page), file) : page, 'utf8').match(/^#+ .*/gm);
        assert.ok(headings.map(anchorOf).includes(anchor), `${page} links to ${file}#${anchor}`);
      }
    }
  });

  it('documents every setting', () => {
    const sources = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
    const code = sources.map((file) => readFileSync(join('src', file), 'utf8')).join();
    const docs = pages.map((page) => readFileSync(page, 'utf8')).join();
    const names = new Set(code.match(/\b(PRICEBOOK|RATE_LIMIT)_[A-Z_]+\b/g));
    assert.deepEqual(
      [...names].filter((name) => !docs.includes(name)),
      [],
    );
  });
});
