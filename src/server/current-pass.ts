import type { Pass } from './pass.js';

/** Lit gives renderers and directives no context, so the pass that is running is kept here. */
export const running: { pass?: Pass | undefined } = {};

/** The pass that is running. It is set only while Lit's code runs, never across a wait. */
export function currentPass(): Pass {
  if (running.pass) return running.pass;
  throw new Error(
    "root() needs the renderToString(), renderToStream() or beginRendering() of 'advanced-element/server'.",
  );
}
