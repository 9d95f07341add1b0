// The ESLint rule that keeps imports pointing one way.
import { dirname, relative, resolve, sep } from 'node:path';

/** A folder may import those after it. One strict order leaves no room for a circle between folders. */
const ORDER = [
  'commands',
  'backup',
  'sheets',
  'purchases',
  'labels',
  'pos',
  'pricing',
  'history',
  'inventory',
  'list',
  'access',
  'http',
  'database',
  'values',
];
/** Features are entered through their index.ts; the folders below them are toolboxes, used file by file. */
const FEATURES = ORDER.slice(ORDER.indexOf('backup'), ORDER.indexOf('http'));
const SOURCE = resolve(import.meta.dirname, '../src');

function place(file) {
  const [first, ...rest] = relative(SOURCE, file).split(sep);
  return rest.length ? { folder: first, inside: rest.join('/') } : { folder: '', inside: first };
}

function fault(file, specifier) {
  const from = place(file);
  if (!specifier.startsWith('.')) {
    return from.folder === 'values' && specifier.startsWith('node:') ? 'values/ is pure: no Node modules.' : null;
  }
  const to = place(resolve(dirname(file), specifier));
  if (from.folder === to.folder) return null;
  if (from.folder === 'web' || to.folder === 'web') return 'The web app and the server share only the HTTP API.';
  if (to.folder && !ORDER.includes(to.folder)) return `Give ${to.folder}/ its place in scripts/import-direction.js.`;
  // Commands are wiring, like the files at the top of src/.
  if (from.folder === 'commands' && !to.folder) return null;
  if (ORDER.indexOf(to.folder) < ORDER.indexOf(from.folder)) {
    return `${from.folder}/ may not import ${to.folder || to.inside}: imports point down ${ORDER.join(' > ')}.`;
  }
  if (FEATURES.includes(to.folder) && !to.inside.endsWith('index.js')) return `Import ${to.folder}/ through its index.`;
  return null;
}

export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && fault(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
