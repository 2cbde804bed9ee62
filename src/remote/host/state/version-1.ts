import { isNullish } from '../../../reactivity/basics/value-kinds.js';
import type { Field, Kind } from '../../protocol.js';
import { hasMembers } from '../graph/kinds.js';
import { textOf } from './keys.js';
import type { SessionState, StoredObject } from './stored-state.js';
import { fieldOf, mapLeaves, type Tree } from './tree.js';

/** Version 1 has the whole of every object, and does not say which parts had changed. */
export interface StateOfVersion1 {
  readonly serial: number;
  readonly objects: [wireId: string, kind: Kind, type: string, contents: Tree[]][];
}

function treeOf(kind: Kind, contents: Tree[]): Tree {
  if (!hasMembers(kind)) return Object.fromEntries(contents as Field[]);
  if (kind !== 'map') return ['', ...contents];
  return ['', ...contents.flatMap((id, at) => (at % 2 ? [] : [{ id, value: contents[at + 1] }]))];
}

/** Each object becomes one that was made later, and that may be shared. */
export function fromVersion1({ serial, objects }: StateOfVersion1): SessionState {
  const indexes = new Map<unknown, number>(objects.map(([wireId], index) => [wireId, index]));
  const convert = ([wireId, kind, type, members]: StateOfVersion1['objects'][0]): StoredObject => {
    const contents = mapLeaves(treeOf(kind, members), (tag, id) => [tag, indexes.get(id)]);
    const id = kind === 'object' ? fieldOf(contents, 'id') : undefined;
    const text = isNullish(id) || id === '' ? '[]' : textOf(id);
    return {
      kind,
      type,
      id: text === '[]' || text.includes('["@",') ? undefined : text,
      wireId,
      contents,
      plain: kind === 'object' ? Object.keys(contents as object) : [],
      isBorrowed: true,
    };
  };
  return { serial, revision: 0, objects: objects.map(convert) };
}
