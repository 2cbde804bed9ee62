import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { chart } from './chart.mjs';
import { headlines, report } from './report.mjs';

const GENERATED = /(?<=<!-- npm run bench -- --publish writes this. -->).*(?=<!-- end -->)/s;

async function writeMarkdown(filepath, text) {
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

/** Writes all the figures and their chart under `bench`, and the headline ones into the manual. */
export async function publish(results) {
  await writeMarkdown(
    'bench/results.md',
    `# Results

Written by \`npm run bench -- --publish\`. [The method](README.md) says what each case does.

![Create, change and heap, as ratios to FAST Element](results.svg)

${await report(results)}`,
  );
  writeFileSync('bench/results.svg', chart(results));
  const page = readFileSync('docs/performance.md', 'utf8');
  const figures = `\n\n${await headlines(results)}\n\n`;
  await writeMarkdown(
    'docs/performance.md',
    page.replace(GENERATED, () => figures),
  );
}
