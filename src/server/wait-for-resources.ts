import { renderThunked } from '@lit-labs/ssr';
import { collectResultSync } from '@lit-labs/ssr/lib/render-result.js';
import { untracked } from '../reactivity/tracking.js';
import { resourceReads } from '../view-model/resource-hooks.js';
import { running } from './current-pass.js';

/** One load may lead to another. More in a row than this, and a template is making them itself. */
const MAX_ROUNDS = 100;

/** The loads that some content reads, short of the elements in it. Only rendering it can tell. */
function loadsReadBy(render: () => unknown): Set<Promise<unknown>> {
  const { pass } = running;
  const outer = resourceReads.pending;
  const loads = (resourceReads.pending = new Set());
  running.pass = undefined;
  running.isTrial = true;
  try {
    untracked(() => collectResultSync(renderThunked(render(), { elementRenderers: [] })));
  } catch {
    // It may need what is loading. If not, it fails again when it is rendered for good.
  } finally {
    running.pass = pass;
    running.isTrial = false;
    resourceReads.pending = outer;
  }
  return loads;
}

/** Resolves when some content reads no resource that is loading. Gives nothing if it reads none now. */
export function waitForResources(
  render: () => unknown,
  signal: AbortSignal,
  round = 0,
): Promise<unknown> | undefined {
  const loads = resourceReads.areAny && !signal.aborted && loadsReadBy(render);
  if (!loads || !loads.size) return undefined;
  if (round > MAX_ROUNDS) throw new Error('Its resources never finish. Is one made in render()?');
  return Promise.all(loads).then(() => waitForResources(render, signal, round + 1));
}
