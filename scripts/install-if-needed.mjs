// Lets `npm start` and `npm test` work in a fresh clone. Takes the folder of a package.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { runTool } from './run.mjs';

const cwd = process.argv[2] ?? '.';
const installed = join(cwd, 'node_modules/.package-lock.json');
const isCurrent =
  existsSync(installed) &&
  statSync(installed).mtimeMs >= statSync(join(cwd, 'package-lock.json')).mtimeMs;

if (!isCurrent && !runTool('npm', ['ci', '--no-audit', '--no-fund'], { cwd })) process.exit(1);
