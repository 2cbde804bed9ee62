import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchFolder } from '../support/services.mjs';

/** A project with this checkout as a linked package, on the oldest Vite that the package accepts. */
export function createProject(t, files = {}) {
  const project = scratchFolder(t);
  cpSync('test/node/fixtures/hot-app', join(project, 'src'), { recursive: true });
  cpSync('test/package/vite', project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(
    join(project, 'index.html'),
    '<!doctype html><script type="module" src="/src/my-element.ts"></script><my-element></my-element>',
  );
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, 'src', name), text);
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(resolve('.'), join(project, 'node_modules/advanced-element'));
  for (const name of ['lit', 'vite']) {
    symlinkSync(resolve('node_modules', name), join(project, 'node_modules', name));
  }
  return project;
}
