/* global textOf */
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bundle, open, serve } from '../node/support/browser.mjs';
import { install, run, scratch, tarball } from './scratch.mjs';

const APP = `
  import { Gate } from 'gate-sign';
  import 'gate-sign/react';
  import { createRoot } from 'react-dom/client';
  createRoot(document.body.appendChild(document.createElement('main'))).render(
    <gate-sign viewModel={new Gate()} note="a" onnote-changed={({ detail }) => (document.title = detail.value)} />,
  );`;

test('an element that is published as the recipe says is typed, and works, in React', async (t) => {
  const [library, app] = [join(scratch, 'gate-sign'), join(scratch, 'app')];
  cpSync('test/package/library', library, { recursive: true });
  install(library, '--no-save', tarball, 'typescript', '@types/react');
  const packed = join(library, run(library, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{ "type": "module", "private": true }');
  install(
    app,
    tarball,
    packed,
    'typescript',
    'react',
    'react-dom',
    '@types/react',
    '@types/react-dom',
  );
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    jsx: 'react-jsx',
    skipLibCheck: true,
  };
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const compile = (source) => {
    writeFileSync(join(app, 'app.tsx'), source);
    run(app, 'node_modules/.bin/tsc');
  };
  assert.throws(() => compile(APP.replace('new Gate()', '1')), /not assignable to type 'Gate/);
  compile(APP);

  const script = await bundle(`import './app.js';`, { absWorkingDir: app, minify: true });
  const markup = '<body><script type="module" src="app.js"></script>';
  const page = await open(t, await serve((path) => (path === '/app.js' ? script : markup)));
  await page.until(() => find('input') && textOf('gate-sign') === 'A1');
  await (await page.find('input')).type('b');
  assert.match(await page.title(), /^(ab|ba)$/);
});
