// Installs the example with the packed package, as an application would have it, and runs Vite.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTool } from '../../scripts/run.mjs';

const cwd = import.meta.dirname;
const folder = mkdtempSync(join(tmpdir(), 'advanced-element-'));
const install = (...args) => runTool('npm', [...args, '--no-audit', '--no-fund'], { cwd });

const isInstalled =
  runTool('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: join(cwd, '../..') }) &&
  install('ci') &&
  install('install', '--no-save', join(folder, readdirSync(folder)[0]));
rmSync(folder, { recursive: true });
process.exitCode = isInstalled && runTool('npm', ['run', 'dev'], { cwd }) ? 0 : 1;
