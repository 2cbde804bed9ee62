import { getOrAdd } from '../../reactivity/basics/get-or-add.js';
import { isObject } from '../../reactivity/basics/value-kinds.js';
import type { Definition, Field } from '../protocol.js';
import { decode, encode } from '../values.js';
import { copyOf, type Copy } from './copy.js';

/** What tells an object from its neighbours: its `id`, of any type, or, in a list, else its simple values. */
function keyOf(fields: Map<string, unknown>, isListed: boolean): string {
  const key =
    fields.get('id') ??
    (isListed && [...fields.values()].filter((value) => !isObject(value) && value));
  return JSON.stringify(encode(key, (object) => copyOf(object) && []));
}

/** Another process has other ids for what is shared. This gives them to the copies that are the same objects. */
export function recognise(top: Copy, definitions: Definition[], copies: Map<string, Copy>): void {
  const byId = new Map(definitions.map((definition) => [definition[0], definition]));
  const pairs = new Map<Copy, Definition>();

  function pair(copy: Copy | undefined, definition: Definition): void {
    const [id, kind] = definition;
    if (copy?.kind !== kind || (copy.id !== id && (byId.has(copy.id) || copies.has(id)))) return;
    copies.set((copy.id = id), copy);
    pairs.set(copy, definition);
  }

  function pairWithin(old: unknown, data: unknown): void {
    const candidates = new Map<unknown, Copy[]>();
    const isListed = Array.isArray(old);
    for (const copy of [old].flat().map(copyOf).reverse()) {
      if (copy) getOrAdd(candidates, keyOf(copy.fields, isListed), () => []).push(copy);
    }
    decode(data, (id) => {
      const definition = byId.get(id)!;
      const fields = new Map(
        definition[1] === 'object'
          ? (definition[2] as Field[]).map(([name, value]) => [name, decode(value, () => {})])
          : [],
      );
      pair(copies.get(id) ?? candidates.get(keyOf(fields, isListed))?.pop(), definition);
    });
  }

  pair(top, definitions[0]!);
  for (const [{ fields, members }, [, , contents]] of pairs) {
    if (!fields.size) pairWithin(members, ['', ...(members.length ? contents : [])]);
    else for (const [name, data] of contents as Field[]) pairWithin(fields.get(name), data);
  }
}
