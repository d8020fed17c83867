export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

/** The map's entry for `key`, made on first use. */
export function entry<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** Orders text by code point, so that a result never depends on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The groups of `Map.groupBy`, made one at a time, so that those of a long list need never all be held. */
export function* groupsOf<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Generator<T[]> {
  const lasts = new Map<Key, number>();
  const firsts: number[] = [];
  /** The place of the next item of each one's group, or 0. */
  const next = new Int32Array(items.length);
  items.forEach((item, i) => {
    const key = keyOf(item);
    const last = lasts.get(key);
    if (last === undefined) firsts.push(i);
    else next[last] = i;
    lasts.set(key, i);
  });
  for (const first of firsts) {
    const group = [items[first]];
    for (let at = next[first]; at > 0; at = next[at]) group.push(items[at]);
    yield group;
  }
}
