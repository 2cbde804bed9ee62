import type { RenderMode } from '../elements/element-host.js';
import { ancestorsOf } from '../forms/ancestors.js';

/** A page that is never idle must still wake up. */
const LONGEST_IDLE_WAIT = 2000;
const INTERACTIONS = ['pointerdown', 'focusin', 'keydown', 'input', 'click'];

const hasNoBox = (element: Element): boolean => getComputedStyle(element).display === 'contents';

/** The elements whose coming into view is a root's. With `display: contents`, one has no box to be seen. */
function standInsFor(root: Element): Element[] {
  const targets = [root];
  for (const element of targets) {
    if (element !== root && !hasNoBox(element)) continue;
    for (const child of [...(element.shadowRoot?.children ?? []), ...element.children]) {
      targets.push(child);
    }
  }
  if (targets.some((target) => target.getClientRects().length)) return targets;
  const around = ancestorsOf(root).find(
    (node) => node !== root && node instanceof Element && !hasNoBox(node),
  );
  return around ? [...targets, around as Element] : targets;
}

/** Calls `wake` when a root's mode says so, unless the signal has aborted by then. */
export function whenDue(
  element: Element,
  mode: RenderMode,
  signal: AbortSignal,
  wake: (event?: Event) => void,
): void {
  const wakeIfWanted = (): void => {
    if (!signal.aborted) wake();
  };
  if (mode === 'load') {
    wake();
  } else if (mode === 'idle') {
    if ('requestIdleCallback' in globalThis) {
      requestIdleCallback(wakeIfWanted, { timeout: LONGEST_IDLE_WAIT });
    } else setTimeout(wakeIfWanted);
  } else if (mode === 'visible') {
    const observer = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) wakeIfWanted();
    });
    for (const target of standInsFor(element)) observer.observe(target);
    signal.addEventListener('abort', () => observer.disconnect());
  } else if (mode === 'interaction') {
    for (const type of INTERACTIONS) {
      element.addEventListener(type, wake, { capture: true, signal });
    }
  }
}

/** Keeps a click from the page, and gives the function that lets it happen after all. */
export function postponeClick(event: MouseEvent): () => void {
  const [target] = event.composedPath();
  event.preventDefault();
  event.stopImmediatePropagation();
  return () => void target!.dispatchEvent(new MouseEvent('click', event));
}
