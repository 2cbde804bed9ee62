import type { LitElement, PropertyValues } from 'lit';

/** What the elements of one board have done. */
export class Meter {
  renders = 0;
  domChanges = 0;
  /** Milliseconds spent on actions, each from the start of the state's update to the end of the DOM's. */
  time = 0;
}

export const meters = { advanced: new Meter(), lit: new Meter() };
export const display = { flashes: false };

function flash(node: Node): void {
  const element = node instanceof Element ? node : node.parentElement;
  element?.animate(
    { boxShadow: ['inset 0 0 0 100vmax #f5c51866', 'inset 0 0 0 100vmax #f5c51800'] },
    900,
  );
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- TypeScript demands it of a mixin
type ElementClass = new (...args: any[]) => LitElement;

/** Counts and times an element's renders and flashes its changed DOM, alike for both boards. */
export function metered<Base extends ElementClass>(base: Base, meter: Meter): Base {
  const observe = (records: MutationRecord[]): void => {
    meter.domChanges += records.length;
    if (!display.flashes) return;
    for (const { type, target, addedNodes } of records) {
      if (type !== 'childList') flash(target);
      else for (const node of addedNodes) if (node instanceof Element) flash(node);
    }
  };
  return class extends base {
    private renders = 0;
    private observer: MutationObserver | undefined;

    protected override update(changed: PropertyValues): void {
      const start = performance.now();
      super.update(changed);
      this.dataset.meter = `${++this.renders}× ${(performance.now() - start).toFixed(1)} ms`;
      meter.renders++;
      if (this.observer) return;
      this.observer = new MutationObserver(observe);
      this.observer.observe(this.renderRoot, {
        subtree: true,
        childList: true,
        characterData: true,
        attributeFilter: ['data-tone'],
      });
    }
  };
}
