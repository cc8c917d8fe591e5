/** Computes a value when it is first asked for. */
export function lazy<Value>(compute: () => Value): () => Value {
  let known: { value: Value } | undefined;
  return () => (known ??= { value: compute() }).value;
}

/** The map's value for a key. It is computed and stored the first time, even where it is undefined. */
export function cached<Key, Value>(map: Map<Key, Value>, key: Key, compute: (key: Key) => Value): Value {
  if (!map.has(key)) map.set(key, compute(key));
  return map.get(key) as Value;
}
