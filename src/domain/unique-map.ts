/** A Map that throws on a repeated key, where `new Map` would keep the last entry in silence. `what` names the keys in the error. */
export function uniqueMap<Value>(what: string, entries: (readonly [string, Value])[]): Map<string, Value> {
  const map = new Map<string, Value>();
  for (const [key, value] of entries) {
    if (map.has(key)) throw new Error(`The ${what} "${key}" is declared twice`);
    map.set(key, value);
  }
  return map;
}
