// Builds dist: JavaScript with Rollup, declarations with tsc.
import { rmSync } from 'node:fs';
import { runTool } from './run.mjs';

rmSync('dist', { recursive: true, force: true });
const isBuilt = runTool('rollup', ['--config', '--silent']) && runTool('tsc');
process.exitCode = isBuilt ? 0 : 1;
