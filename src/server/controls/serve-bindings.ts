import { noChange, nothing, type PropertyPart } from 'lit';
import { getDirectiveClass } from 'lit/directive-helpers.js';
import { EachDirective } from '../../binding/each/each-directive.js';
import { FromDirective, type FromArguments } from '../../binding/from-directive.js';
import { PROPERTY } from '../../binding/part-types.js';
import { BoundField } from '../../forms/controls/bound-field.js';
import { serverControls } from '../../forms/server-controls.js';
import { running } from '../current-pass.js';
import { readBindings } from '../read-bindings.js';
import { isBooleanProperty } from './boolean-properties.js';
import { isShownInHtml } from './show-value.js';

/** Has `bind` and `from` write native controls' values into the HTML. No browser bundle pays for it. */
export function serveBindings(): void {
  serverControls.show = (tag, property, model, settings): boolean => {
    if (!running.pass || !isShownInHtml(tag, property)) return false;
    running.pass.buffer.show({
      tag,
      property,
      viewFor(element) {
        const field = new BoundField(element, property, settings);
        return field.control.toView(field, model);
      },
    });
    return true;
  };

  const { render: renderRows } = EachDirective.prototype;
  EachDirective.prototype.render = function (...args): unknown {
    return (renderRows.apply(this, args) as unknown[]).map(readBindings);
  };

  const { render } = FromDirective.prototype;
  FromDirective.prototype.render = function (...args: FromArguments): unknown {
    const value = render.apply(this, args);
    const part = (this as unknown as { part: PropertyPart }).part;
    if (part.type !== PROPERTY || part.strings || !running.pass) return value;
    const [tag, property] = [part.tagName.toLowerCase(), part.name];
    if (tag.includes('-') || value === noChange || getDirectiveClass(value)) return value;
    const view = value === nothing ? undefined : value;
    if (isShownInHtml(tag, property)) {
      running.pass.buffer.show({ tag, property, viewFor: () => view });
      return noChange;
    }
    return isBooleanProperty(property) && !view ? false : value;
  };
}
