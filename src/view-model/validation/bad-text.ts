import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { shared } from '../../reactivity/basics/shared.js';
import { isObject } from '../../reactivity/basics/value-kinds.js';
import { Cell } from '../../reactivity/cell.js';
import { unwrap } from '../../reactivity/cells.js';
import { track } from '../../reactivity/tracking.js';

/** Text in a bound control that could not be converted, so that the model has an older value. */
export interface BadText {
  readonly message: string;
  /** False once the model has been given a value that is going to replace it. Its reads are tracked. */
  readonly isCurrent: () => boolean;
}

/** For each object, the bad text of the controls bound through it, with the path from there on. */
const cells = /* @__PURE__ */ shared('bad text', new WeakMap<object, Cell<Map<BadText, string>>>());

const cellOf = (object: object): Cell<Map<BadText, string>> =>
  getOrAdd(cells, unwrap(object), () => new Cell('bad text'));

/** Files bad text under each object on a binding's path. Gives the function that withdraws it. */
export function fileBadText(
  links: readonly unknown[],
  path: readonly string[],
  text: BadText,
): () => void {
  const filed = path.flatMap((_, index) => {
    const link = links[index];
    if (!isObject(link)) return [];
    const cell = cellOf(link);
    (cell.value ??= new Map()).set(text, path.slice(index).join('.'));
    cell.tick();
    return cell;
  });
  return () => {
    for (const cell of filed) if (cell.value!.delete(text)) cell.tick();
  };
}

/** The bad text filed under an object, with its paths. The read is tracked. */
export function badTextOf(object: object): Iterable<[BadText, string]> {
  const cell = cellOf(object);
  track(cell);
  return cell.value ?? [];
}
