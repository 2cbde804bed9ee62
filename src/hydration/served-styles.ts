import { adoptStyles, type ReactiveElement } from 'lit';
import { elementsOf } from './find-elements.js';

/** The style element that a server has put first in an element's shadow root. */
export function servedStyle({ shadowRoot }: Element): HTMLStyleElement | undefined {
  const first = shadowRoot?.firstChild;
  return first instanceof HTMLStyleElement ? first : undefined;
}

/** Where a Content Security Policy has refused a served style, gives the element its class's. */
export function mendStyles(root: Element): void {
  for (const element of elementsOf(root)) {
    if (servedStyle(element)?.sheet !== null || !element.localName.includes('-')) continue;
    const reference = new WeakRef(element.shadowRoot!);
    void customElements.whenDefined(element.localName).then((type) => {
      const shadow = reference.deref();
      const { elementStyles } = type as Partial<typeof ReactiveElement>;
      if (shadow && elementStyles && !shadow.adoptedStyleSheets.length) {
        adoptStyles(shadow, elementStyles);
      }
    });
  }
}
