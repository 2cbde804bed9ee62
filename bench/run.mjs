// Runs the benchmark and prints its report. `--publish` also writes it to `results.md` and the manual.
import { mkdirSync, writeFileSync } from 'node:fs';
import { measureAll } from './measure-all.mjs';
import { readOptions } from './options.mjs';
import { profile } from './profile.mjs';
import { publish } from './publish.mjs';
import { quickReport, report } from './report.mjs';

const options = readOptions();
if (options.profile) {
  console.log(await profile(options));
} else {
  const results = await measureAll(options);
  mkdirSync('.cache', { recursive: true });
  writeFileSync('.cache/benchmark.json', JSON.stringify(results));
  console.log(options.quick ? quickReport(results) : await report(results));
  if (options.publish) await publish(results);
}
