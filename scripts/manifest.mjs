// Writes the Custom Elements Manifest of the demo's elements.
import { readFileSync, writeFileSync } from 'node:fs';
import { create, ts } from '@custom-elements-manifest/analyzer';
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';

/** The manifest, which names the built file as the elements' module. */
export function manifest() {
  const source = readFileSync('demo/board/elements.ts', 'utf8');
  const modules = [
    ts.createSourceFile(
      'dist/airport-elements.js',
      source,
      ts.ScriptTarget.Latest,
      true,
      ts.ScriptKind.TS,
    ),
  ];
  return `${JSON.stringify(create({ modules, plugins: litPlugin() }), null, 2)}\n`;
}

if (process.argv[1] === import.meta.filename) {
  writeFileSync('demo/custom-elements.json', manifest());
}
