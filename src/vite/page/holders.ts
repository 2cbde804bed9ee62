import type { ReactiveElement } from 'lit';
import { elementsUnder } from '../../hydration/find-elements.js';
import { unwrap } from '../../reactivity/cells.js';
import { kindOf } from './contents.js';
import { declaredAt, type DeclaredPlaces } from './declarations.js';
import type { ElementIndex } from './locator.js';
import type { SavedHolder } from './snapshot.js';

/** A place that holds a view model now. */
export interface Holder {
  readonly object: object;
  readonly label: string;
  /** Only a holder that is saved needs this, which takes time. */
  readonly findPlace: () => SavedHolder['place'];
}

/** An element's Lit properties, and its own fields. */
function keysOf(element: Element): string[] {
  const { elementProperties } = element.constructor as Partial<typeof ReactiveElement>;
  const keys = new Set([
    'viewModel',
    ...(elementProperties?.keys() ?? []),
    ...Object.keys(element),
  ]);
  return [...keys].filter((key) => typeof key === 'string');
}

/** The modules' variables, and then the elements' properties in document order. */
export function findHolders(places: DeclaredPlaces, index: ElementIndex): Holder[] {
  const holders: Holder[] = [];
  function add(value: unknown, label: string, findPlace: Holder['findPlace']): void {
    if (kindOf(value)) holders.push({ object: unwrap(value as object), label, findPlace });
  }
  for (const [value, place] of places) {
    add(value, [place.address, ...place.path.map(String)].join('.'), () => place);
  }
  for (const element of elementsUnder(document)) {
    for (const key of element.localName.includes('-') ? keysOf(element) : []) {
      const findPlace = (): SavedHolder['place'] => ({ element: index.locatorOf(element), key });
      add(Reflect.get(element, key), `<${element.localName}>.${key}`, findPlace);
    }
  }
  return holders;
}

/** What a saved holder's place holds in this page, if it is there yet. */
export function heldAt({ place }: SavedHolder, index: ElementIndex): object | undefined {
  const value: unknown =
    'address' in place
      ? declaredAt(place)
      : Reflect.get(index.find(place.element) ?? {}, place.key);
  return kindOf(value) && unwrap(value as object);
}
