import type { EachDirective } from '../../binding/each/each-directive.js';
import type { Renderer } from '../../scheduling/renderer.js';
import { ownScope } from '../../scheduling/scope.js';
import { elementsOf } from '../find-elements.js';
import type { RowKeys } from './pairing.js';

/** How the lists in a root tell their items apart. */
export function rowKeysIn(root: Element): RowKeys {
  const keys: RowKeys = new Map();
  const renderers: Renderer[] = elementsOf(root).flatMap(
    (element) => ownScope(element)?.renderer ?? [],
  );
  for (const { directives } of renderers) {
    for (const directive of directives ?? []) {
      const { rows, keys: own } = directive as Partial<EachDirective>;
      renderers.push(directive as EachDirective);
      for (const row of rows ?? []) {
        renderers.push(row);
        if (own?.keyFunction) keys.set(row.item, own.keyFunction);
      }
    }
  }
  return keys;
}
