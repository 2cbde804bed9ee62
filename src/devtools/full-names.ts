import { classOf as elementClassOf, valueOf, type ElementHost } from '../elements/element-host.js';
import { isObject, isPlainObject, typeName } from '../reactivity/basics/value-kinds.js';
import { Cell } from '../reactivity/cell.js';
import { ANNOUNCED, findCells, itemsCell, unwrap } from '../reactivity/cells.js';
import { ComputedCell } from '../reactivity/computed-cell.js';
import { observeCreation } from '../view-model/objects/creation.js';
import { IS_SERVICE } from '../view-model/objects/data.js';
import { loaderOf } from '../view-model/resources/resource-hooks.js';
import { isAnonymous } from '../view-model/state/write-field.js';

// A cell does not know whose it is, which would cost every property memory. So its owner is
// searched for: first from the element, and then among the view models that are alive.

let viewModels: WeakRef<object>[] = [];
let pruneAt = 1024;

/** By a cell, or by an object: what it is called. */
type Names = WeakMap<object, string>;

/** The names that depend only on an object's class. Any other is a path, and the object may move. */
const lasting: Names = new WeakMap();
/** What a whole search has not found, such as a signal's cell. */
const unfound = new WeakSet<object>();

/** Starts to note the view models that are made. */
export function noteViewModels(): void {
  observeCreation((object) => {
    if (viewModels.push(new WeakRef(object)) < pruneAt) return;
    viewModels = viewModels.filter((reference) => reference.deref());
    pruneAt = 2 * viewModels.length + 1024;
  });
}

/** The name of an element, or of an instance of one of the application's classes. */
function ownNameOf(object: object): string | undefined {
  if (object instanceof Element) return `<${object.localName}>`;
  const hasClass = !itemsCell(object) && !isPlainObject(object) && !isAnonymous(object);
  return hasClass && findCells(object) ? typeName(object) : undefined;
}

/** What an object holds, by key. No getter of the application's runs, and no resource loads. */
function fieldsOf(object: object): [key: unknown, value: unknown][] {
  const loader = loaderOf(object);
  if (loader) return [['value', loader.state.value]];
  if (object instanceof Map) return [...object];
  if (itemsCell(object) || Array.isArray(object)) return [...[...(object as [])].entries()];
  const fields: [unknown, unknown][] = [];
  if (object instanceof Element) {
    const host = object as ElementHost;
    for (const key of elementClassOf(host).elementProperties.keys()) {
      fields.push([key, valueOf(host, key)]);
    }
  }
  for (const [key, cell] of Object.entries(findCells(object) ?? {})) {
    if (cell instanceof Cell) fields.push([key, cell.value]);
  }
  for (const key of Object.getOwnPropertyNames(object)) {
    fields.push([key, Object.getOwnPropertyDescriptor(object, key)!.value]);
  }
  return fields;
}

function nameCellsOf(object: object, name: string, names: Names): void {
  const cells = findCells(object);
  if (!cells) return;
  const isList = !!itemsCell(object);
  const own = Reflect.ownKeys(cells).map((key) => cells[key]);
  for (const member of [...own, ...(cells[ANNOUNCED]?.values() ?? [])]) {
    const cell = wholeOf(member);
    if (!(cell instanceof Cell)) continue;
    names.set(cell, isList || cell.name === undefined ? name : `${name}.${String(cell.name)}`);
  }
}

/** What is read of one key of a map or a set goes by the name of the whole. */
const wholeOf = (value: unknown): unknown =>
  (value as { whole?: Cell } | undefined)?.whole ?? value;

const isWorthEntering = (value: unknown): value is object =>
  isObject(value) &&
  !(value instanceof Node) &&
  (!!findCells(value) || isPlainObject(value) || Array.isArray(value));

/** Names what some roots lead to, the nearest first, until the wanted ones have their names. */
function search(roots: Iterable<object | undefined>, wanted: Set<object>, paths: Names): void {
  const seen = new Set<object>();
  for (const root of roots) {
    const rootName = root && !(IS_SERVICE in root) && ownNameOf(root);
    const queue: [object, string][] = rootName ? [[root, rootName]] : [];
    for (const [object, name] of queue) {
      if (seen.has(object)) continue;
      seen.add(object);
      paths.set(object, name);
      nameCellsOf(object, name, ownNameOf(object) ? lasting : paths);
      for (const one of wanted) {
        if (!lasting.has(one) && !paths.has(one)) break;
        wanted.delete(one);
      }
      if (!wanted.size) return;
      for (const [key, value] of fieldsOf(object)) {
        if (!isWorthEntering(value)) continue;
        const path = `${name}.${isObject(key) ? typeName(key) : String(key)}`;
        queue.push([unwrap(value), ownNameOf(value) ?? path]);
      }
    }
  }
}

function* rootsFor(element: Element): Iterable<object | undefined> {
  yield element;
  for (const reference of viewModels) yield reference.deref();
}

/** Gives the function that says what each of some cells or objects is called, if that is known. */
function findNames(element: Element, subjects: object[]): (subject: object) => string | undefined {
  const paths: Names = new WeakMap();
  const known = (one: object): string | undefined =>
    (one instanceof Cell ? undefined : ownNameOf(one)) ?? lasting.get(one) ?? paths.get(one);
  const wanted = new Set(subjects.filter((one) => !known(one) && !unfound.has(one)));
  if (wanted.size) search(rootsFor(element), wanted, paths);
  for (const one of wanted) if (!known(one)) unfound.add(one);
  return known;
}

/** The name of each cell that an element has read, with its object: `Search.hits.value`. */
export function fullNamesOf(element: Element, cells: Cell[]): string[] {
  const subjects = cells.map((cell) =>
    cell instanceof ComputedCell ? cell.owner : (wholeOf(cell) as Cell),
  );
  const nameOf = findNames(element, subjects);
  return cells.map((cell, index) => {
    const name = nameOf(subjects[index]!);
    if (!name) return String(cell.name);
    return cell instanceof ComputedCell ? `${name}.${String(cell.name)}` : name;
  });
}

/** A path, with the name of the object that it starts from. */
export function fullPathOf(element: Element, source: unknown, path: string): string {
  if (!findCells(source)) return path;
  const subject = unwrap(source as object);
  const name = findNames(element, [subject])(subject);
  return name ? `${name}.${path}` : path;
}
