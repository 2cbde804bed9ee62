import { renderThunked } from '@lit-labs/ssr';
import { collectResultSync } from '@lit-labs/ssr/lib/render-result.js';
import { getOrAdd } from '../reactivity/basics/get-or-add.js';
import type { Subscriber } from '../reactivity/cell.js';
import { detach } from '../reactivity/links.js';
import { record } from '../reactivity/record.js';
import { sourcesOf } from '../reactivity/sources-of.js';
import { resourceReads, type ServedLoader } from '../view-model/resources/resource-hooks.js';
import { running } from './current-pass.js';

/** One load may lead to another. More in a row than this, and a template is making them itself. */
const MAX_ROUNDS = 100;

/** For each rendering, what follows the resources that it waits for. When that ends, their loads do. */
const followers = new WeakMap<AbortSignal, Set<Subscriber>>();

function followersOf(signal: AbortSignal): Set<Subscriber> {
  return getOrAdd(followers, signal, () => {
    const all = new Set<Subscriber>();
    signal.addEventListener('abort', () => all.forEach(({ links }) => detach(links)));
    return all;
  });
}

/** Follows what some content reads, short of the elements in it. Only rendering it can tell. */
function follow(render: () => unknown): Subscriber {
  const { pass } = running;
  const reader = { links: undefined, isConnected: true, notify: (): void => {} };
  running.pass = undefined;
  running.isTrial = true;
  try {
    record(reader, () => collectResultSync(renderThunked(render(), { elementRenderers: [] })));
  } catch {
    // It may need what is loading. If not, it fails again when it is rendered for good.
  } finally {
    running.pass = pass;
    running.isTrial = false;
  }
  return reader;
}

/** Resolves when some content reads no resource that is loading. Gives nothing if it reads none now. */
export function waitForResources(
  render: () => unknown,
  signal: AbortSignal,
  round = 0,
): Promise<unknown> | undefined {
  if (!resourceReads.areAny || signal.aborted) return undefined;
  const reader = follow(render);
  const loads = [...sourcesOf(reader)].flatMap(
    (cell) => (cell as Partial<ServedLoader>).loadInProgress ?? [],
  );
  if (!loads.length) return void detach(reader.links);
  followersOf(signal).add(reader);
  if (round > MAX_ROUNDS) throw new Error('Its resources never finish. Is one made in render()?');
  return Promise.all(loads).then(() => waitForResources(render, signal, round + 1));
}
