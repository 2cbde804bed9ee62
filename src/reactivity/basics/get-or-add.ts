interface MapLike<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a map has under a key. If it has nothing, a value is made and added. */
export function getOrAdd<Key, Value>(
  map: MapLike<Key, Value>,
  key: Key,
  create: (key: Key) => Value,
): Value {
  let value = map.get(key);
  if (!value) {
    value = create(key);
    map.set(key, value);
  }
  return value;
}
