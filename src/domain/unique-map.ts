/**
 * Builds a Map, and throws on a duplicate key where `new Map` would silently keep the last entry. `what` describes the
 * keys in the error message.
 */
export function uniqueMap<Value>(what: string, entries: (readonly [string, Value])[]): Map<string, Value> {
  const map = new Map<string, Value>();
  for (const [key, value] of entries) {
    if (map.has(key)) throw new Error(`The ${what} "${key}" is declared twice`);
    map.set(key, value);
  }
  return map;
}
