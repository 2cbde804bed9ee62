import type { ChildPart, ElementPart } from 'lit';
import { observe } from './inspector.js';

const RENDER_COLOR = '#e8590c';
const BINDING_COLOR = '#2f9e44';

function flash(element: Element | null | undefined, color: string): void {
  element?.animate(
    { outline: [`2px solid ${color}`, '2px solid transparent'], outlineOffset: ['-2px', '-2px'] },
    { duration: 700, id: 'advanced-element-highlight' },
  );
}

/**
 * Outlines what updates, until the returned function is called: in orange an element that renders,
 * in green one that a binding changes. It uses animations, and leaves the DOM alone.
 *
 * @example
 * const stop = highlightUpdates();
 */
export const highlightUpdates = (): (() => void) =>
  observe({
    rendered: (element) => flash(element, RENDER_COLOR),
    patched(part) {
      const node =
        part instanceof Element
          ? part
          : ((part as ElementPart).element ?? (part as ChildPart).parentNode);
      flash(node instanceof Element ? node : (node as ShadowRoot | null)?.host, BINDING_COLOR);
    },
  });
