/** The attributes on which it depends what a control makes of its value. */
const SHAPING_ATTRIBUTES = 'type min max step multiple size value name form popover selected'.split(
  ' ',
);

/** Is told when a control's shaping attributes or options have changed, or it has been opened or closed. */
export interface ShapeListener {
  mutated(records: MutationRecord[]): void;
}

/** One control's share of an observer. */
export interface ShapeObservation {
  /** Passes on the mutations that the observer has yet to report. */
  flush(): void;
  stop(element: Element, listener: ShapeListener): void;
}

/** An observer costs more than the rest of a binding, so controls with nothing inside share one. */
class SharedObservation implements ShapeObservation {
  private readonly listeners = new WeakMap<Node, ShapeListener[]>();
  private readonly observer = new MutationObserver((records) => this.report(records));

  /** One node cannot be unobserved. Its registration goes with it, and till then is ignored. */
  add(element: Element, listener: ShapeListener): void {
    const others = this.listeners.get(element);
    this.listeners.set(element, others ? [...others, listener] : [listener]);
    // The browser would keep a copy of a filter for each element.
    if (!others) this.observer.observe(element, { attributes: true });
  }

  flush(): void {
    this.report(this.observer.takeRecords());
  }

  stop(element: Element, listener: ShapeListener): void {
    const others = this.listeners.get(element)!.filter((other) => other !== listener);
    this.listeners.set(element, others);
  }

  private report(records: MutationRecord[]): void {
    for (const record of records) {
      if (!SHAPING_ATTRIBUTES.includes(record.attributeName!)) continue;
      for (const listener of this.listeners.get(record.target)!) listener.mutated([record]);
    }
  }
}

let shared: SharedObservation | undefined;

/** Observes a native control. `opens` is whether it is bound by its `open`. */
export function observeShape(
  element: Element,
  opens: boolean,
  listener: ShapeListener,
): ShapeObservation {
  const isSelect = element.localName === 'select';
  if (!opens && !isSelect) {
    shared ??= new SharedObservation();
    shared.add(element, listener);
    return shared;
  }
  const observer = new MutationObserver((records) => listener.mutated(records));
  observer.observe(element, {
    attributeFilter: opens ? ['open', 'popover'] : SHAPING_ATTRIBUTES,
    subtree: isSelect,
    childList: isSelect,
    characterData: isSelect,
  });
  return {
    flush: () => listener.mutated(observer.takeRecords()),
    stop: () => observer.disconnect(),
  };
}
