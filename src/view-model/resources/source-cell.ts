import { shared } from '../../reactivity/basics/shared.js';
import { ComputedCell } from '../../reactivity/computed-cell.js';
import { tracking } from '../../reactivity/tracking.js';
import { trackAnnounced } from '../objects/announcements.js';
import { deepContents } from '../state/deep-contents.js';
import { newElementClasses, type ElementClass } from '../objects/element-classes.js';

/** What a resource's source gave, or threw. */
export interface Request {
  readonly input?: unknown;
  /** All that the input held at the time. */
  contents: readonly unknown[];
  readonly failure?: { error: unknown };
}

const sourceCells = /* @__PURE__ */ shared('sources', new WeakSet<object>());

function accessorOf(holder: object | null, name: PropertyKey): PropertyDescriptor | undefined {
  return holder
    ? (Object.getOwnPropertyDescriptor(holder, name) ??
        accessorOf(Object.getPrototypeOf(holder) as object | null, name))
    : undefined;
}

/**
 * Lit's getters tell nobody that they are read, and a source does not say whose it is. So once an
 * application has resources, the getters of its advanced elements report the reads that a source makes.
 */
function reportReads({ prototype, elementProperties }: ElementClass): void {
  for (const name of elementProperties.keys()) {
    const accessor = accessorOf(prototype, name);
    if (!accessor?.get || !accessor.configurable) continue;
    Object.defineProperty(prototype, name, {
      ...accessor,
      get(this: object): unknown {
        if (sourceCells.has(tracking.reader!)) trackAnnounced(this, name);
        return accessor.get!.call(this);
      },
    });
  }
}

/** Makes the cell whose value is the {@link Request} of a source, and that follows all that this holds. */
export function sourceCell(
  owner: object,
  source: () => unknown,
  opensViewModels = true,
): ComputedCell {
  const cell = new ComputedCell('request', owner, (): Request => {
    newElementClasses.splice(0).forEach(reportReads);
    try {
      const input = source();
      return { input, contents: deepContents(input, opensViewModels) };
    } catch (error) {
      return { contents: [{}], failure: { error } };
    }
  });
  sourceCells.add(cell);
  return cell;
}
