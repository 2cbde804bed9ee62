import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';

const config = ts.parseJsonConfigFileContent(
  JSON.parse(readFileSync('tsconfig.json', 'utf8')),
  ts.sys,
  process.cwd(),
);

test('no module of src imports itself, through others or for types', () => {
  const importsOf = (path) =>
    ts
      .preProcessFile(readFileSync(path, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => resolve(dirname(path), fileName.replace(/\.js$/, '.ts')));
  const done = new Set();
  const cycles = [];
  function visit(path, trail) {
    if (trail.includes(path)) {
      cycles.push(
        trail
          .slice(trail.indexOf(path))
          .map((member) => relative('src', member))
          .join(' → '),
      );
    } else if (!done.has(path)) {
      for (const next of importsOf(path)) visit(next, [...trail, path]);
      done.add(path);
    }
  }
  for (const path of config.fileNames) visit(resolve(path), []);
  assert.deepEqual([cycles, done.size], [[], config.fileNames.length]);
});

test('the lowest Lit that the package accepts is the one that is tested', () => {
  const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
  const { version } = read('node_modules/lit/package.json');
  assert.equal(read('package.json').peerDependencies.lit, `^${version}`);
});
