import { isObject } from '../reactivity/basics/value-kinds.js';
import type { Cell } from '../reactivity/cell.js';
import { findCells } from '../reactivity/cells.js';
import { announcedCell } from '../view-model/objects/announcements.js';
import { checkFields } from '../view-model/objects/hidden-fields.js';
import { readPath } from '../view-model/paths/path.js';

const versionAt = (link: unknown, key: string): unknown =>
  // Reading the method of a view model with no class would follow that key.
  isObject(link) &&
  'raisePropertyChanged' in link &&
  ((findCells(link)?.[key] as Cell | undefined) ?? announcedCell(link, key))?.version;

/** A binding's path, as it was read at one moment. The reads are tracked. */
export class ModelReading {
  /** The source, and then the value after each segment. */
  readonly links: unknown[];
  private readonly versions: unknown[];

  constructor(
    source: unknown,
    readonly path: readonly string[],
  ) {
    const links = new Array<unknown>(path.length + 1);
    links[0] = source;
    this.links = links;
    this.versions = path.map((key, index) => {
      const link = links[index];
      if (index && isObject(link)) checkFields(link);
      links[index + 1] = readPath(link, [key]);
      return versionAt(link, key);
    });
  }

  /** The object that holds the bound property. */
  get owner(): unknown {
    return this.links.at(-2);
  }

  get key(): string {
    return this.path.at(-1)!;
  }

  get model(): unknown {
    return this.links.at(-1);
  }

  /** Whether `raisePropertyChanged` has since been called for a property that has the same value. */
  wasRaisedSince({ links, versions, path }: ModelReading): boolean {
    return this.versions.some(
      (version, index) =>
        !Object.is(version, versions[index]) &&
        path[index] === this.path[index] &&
        links[index] === this.links[index] &&
        Object.is(links[index + 1], this.links[index + 1]),
    );
  }
}
