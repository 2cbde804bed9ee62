import { readFileSync } from 'node:fs';

/**
 * Internal property names, and what they are called in the build. The list is checked in because
 * copies of different releases use each other's cells: a name keeps its short form for good.
 */
export const SHORT_NAMES = JSON.parse(
  readFileSync(new URL('short-names.json', import.meta.url), 'utf8'),
);

/** How esbuild compiles `src` for the package. */
export const COMPILE = {
  target: 'es2022',
  mangleProps: new RegExp(`^(${Object.keys(SHORT_NAMES).join('|')})$`),
  mangleCache: SHORT_NAMES,
};
