// Compiles the server file by file into dist/. Types are checked apart from this, by `npm run typecheck`.
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { build } from 'esbuild';

const sources = readdirSync('src', { recursive: true })
  .filter((file) => /(?<!\.d)\.(ts|json)$/.test(file) && !file.startsWith(`web${sep}`))
  .map((file) => join('src', file));

/** What a process or a thread starts from. Node loads one file much faster than hundreds, so each is bundled. */
const ENTRIES = ['src/cli.ts', 'src/sheets/workers/worker.ts'].map((file) => join(file));
const OPTIONS = {
  outbase: 'src',
  outdir: 'dist',
  platform: 'node',
  format: 'esm',
  target: 'node20.19',
  sourcemap: 'linked',
  sourcesContent: false,
  metafile: true,
};

/** A bundled module keeps the URL that it has as a file of its own, and so finds what lies around it. */
const keepingUrls = (folder) => ({
  name: 'keeping-urls',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const own = relative(folder, path).replaceAll(sep, '/').replace(/ts$/, 'js');
      const url = `new URL('./${own}', import.meta.url)`;
      return { loader: 'ts', contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
    }),
});

const results = await Promise.all([
  build({ ...OPTIONS, entryPoints: sources.filter((file) => !ENTRIES.includes(file)), loader: { '.json': 'copy' } }),
  ...ENTRIES.map((entry) =>
    build({
      ...OPTIONS,
      entryPoints: [entry],
      bundle: true,
      packages: 'external',
      // What is imported on demand stays so.
      splitting: true,
      chunkNames: join(relative('src', dirname(entry)), 'part-[hash]'),
      plugins: [keepingUrls(dirname(entry))],
    }),
  ),
]);

// What a removed source left behind would hide a broken import.
const built = new Set(results.flatMap(({ metafile }) => Object.keys(metafile.outputs)).map((file) => join(file)));
for (const file of readdirSync('dist', { recursive: true })) {
  const path = join('dist', file);
  if (/\.js(\.map)?$/.test(file) && !/^(web|docs)[\\/]/.test(file) && !built.has(path)) rmSync(path);
}
chmodSync('dist/cli.js', 0o755);

// The API docs are served from the package, so their libraries are needed only here.
cpSync('src/http/docs/pages', 'dist/docs', { recursive: true });
const borrowed = {
  swagger: ['swagger-ui.css', 'swagger-ui-bundle.js', 'swagger-ui-bundle.js.LICENSE.txt', 'LICENSE', 'NOTICE'].map(
    (file) => `swagger-ui-dist/${file}`,
  ),
  rapidoc: ['dist/rapidoc-min.js', 'dist/rapidoc-min.js.LICENSE.txt', 'LICENSE.txt'].map((file) => `rapidoc/${file}`),
};
for (const [page, files] of Object.entries(borrowed)) {
  for (const file of files) cpSync(join('node_modules', file), join('dist/docs', page, basename(file)));
}
