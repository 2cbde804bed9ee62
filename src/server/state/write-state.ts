import { stringify } from 'devalue';
import {
  assertDepth,
  assertSize,
  MAX_STATE_SIZE,
  type StateLimits,
} from '../../elements/state-limits.js';
import {
  FORMAT_VERSION,
  REFERENCE,
  type Entries,
  type RootState,
} from '../../hydration/page-format.js';
import { contentsOf, isList, typeOf, type Contents } from '../../hydration/state/contents.js';
import { BUILT_INS } from '../../hydration/state/view-model-classes.js';
import { isObject, typeName } from '../../reactivity/basics/value-kinds.js';
import { loaderOf } from '../../view-model/resources/resource-hooks.js';
import { pathOf, segmentsOf, type Place as Position } from '../../view-model/state/place.js';
import { escapeJson } from '../escape-html.js';
import { failureEntries } from './shown-errors.js';

/** A value, and the way to it. */
interface Place extends Position {
  readonly value: unknown;
  readonly parent: Place | undefined;
  /** How many plain objects and arrays it is inside, since the last view model. */
  readonly depth: number;
}

/** The least that a value adds to the text. Equal strings are written once. */
const sizeOf = (value: unknown, strings: Set<string>): number =>
  typeof value === 'string'
    ? 2 + (strings.size < strings.add(value).size ? value.length : 0)
    : 2 +
      ((ArrayBuffer.isView(value) ? value.buffer : (value as ArrayBuffer | undefined))
        ?.byteLength ?? 0);

/** Finds the view models in a root's state, and names whatever in it cannot be written. */
export class StateWriter {
  private readonly reached = new Set<object>();
  private readonly strings = new Set<string>();
  private readonly indexes = new Map<unknown, number>();
  private readonly types: string[] = [];
  private readonly objects: unknown[] = [];
  private size = 0;

  /** Unless `isStrict`, it only holds the state to its limits. */
  constructor(
    private readonly limits: StateLimits,
    private readonly isStrict = true,
  ) {}

  /** Goes depth first through plain data, as `devalue` will. A view model begins a new descent. */
  add(entries: Entries, prefix = ''): void {
    const starts = entries.map(([name, value]): Place => ({
      value,
      key: prefix + name,
      parent: undefined,
      depth: 0,
    }));
    for (const start of starts) {
      const stack = [start];
      for (let place; (place = stack.pop());) {
        const { value, depth } = place;
        if (!isObject(value)) this.count(place);
        else if (this.reached.has(value)) continue;
        else if (place !== start && typeOf(value)) starts.push({ ...place, depth: 0 });
        else {
          this.reached.add(value);
          const contents = this.open(value, place);
          if (!contents) this.count(place);
          else assertDepth(depth + 1, this.limits, () => segmentsOf(place));
          const members = contents && membersOf(value, contents);
          for (let index = members?.length ?? 0; index--;) {
            const [key, member] = members![index]!;
            stack.push({ value: member, key, parent: place, depth: depth + 1 });
          }
        }
      }
    }
  }

  /** Whether an object is part of what has been added. */
  has(value: object): boolean {
    return this.reached.has(value);
  }

  /** The JSON of an `Envelope`, which is safe inside a script element. */
  write({ properties, loaded, resources, attributes, identities }: RootState): string {
    const { indexes, objects, types } = this;
    const data = stringify(
      {
        properties,
        loaded,
        objects,
        ...(resources.some(Boolean) && { resources }),
        ...(attributes.length && { attributes }),
        ...(identities.length && { identities }),
      },
      { [REFERENCE]: (value: unknown) => indexes.has(value) && [indexes.get(value)] },
    );
    const json = `{"version":${FORMAT_VERSION},"types":${JSON.stringify(types)},"data":${data}}`;
    const text = escapeJson(json, /[<\u2028\u2029]/g);
    assertSize(text.length, this.limits, properties.map(([name]) => name).join(' with ') || 'It');
    return text;
  }

  private count(place: Place): void {
    const { value } = place;
    if (this.isStrict && (typeof value === 'function' || typeof value === 'symbol')) {
      throw unwritable(place);
    }
    this.size += sizeOf(value, this.strings);
    if (this.size > (this.limits.maxStateSize ?? MAX_STATE_SIZE)) {
      assertSize(this.size, this.limits, pathOf(place));
    }
  }

  private open(value: object, place: Place): Contents | undefined {
    const type = typeOf(value);
    const contents = contentsOf(value);
    if (!this.isStrict) return contents;
    const ending = loaderOf(value)?.ending;
    if (ending && 'error' in ending) {
      this.indexes.set(value, this.types.push(type!) - 1);
      this.objects.push(failureEntries(ending.error));
      return new Map();
    }
    if (type) {
      this.indexes.set(value, this.types.push(type) - 1);
      this.objects.push(isList(value) ? [...contents!.values()] : [...contents!]);
      return contents;
    }
    if (Object.hasOwn(value, '__proto__')) {
      throw new TypeError(
        `${pathOf(place)}.__proto__ cannot be serialised. Use toViewModel() or a Map.`,
      );
    }
    const base = BUILT_INS.find((one) => value instanceof one);
    if (
      (base && Object.getPrototypeOf(value) !== base.prototype) ||
      (!base && contents && isList(value))
    ) {
      throw unwritable(place, `Use a plain ${base?.name ?? 'ObservableCollection'}.`);
    }
    try {
      if (!contents) stringify(value);
    } catch {
      throw unwritable(place, 'If its class is yours, pass it to registerViewModels().');
    }
    return contents;
  }
}

/** A map's keys have to be written too, and both go by their position. */
const membersOf = (value: object, contents: Contents): [unknown, unknown][] =>
  value instanceof Map
    ? [...contents].flatMap((pair, index) =>
        pair.map((member): [unknown, unknown] => [index, member]),
      )
    : [...contents];

const unwritable = (place: Place, advice = ''): Error =>
  new TypeError(
    `${pathOf(place)} is a ${typeName(place.value)}, which cannot be serialised. ${advice}`.trim(),
  );
