/**
 * Builds a Map, and throws on a repeated key, where `new Map` would silently keep the last entry. For the error, `what`
 * says what the keys are, and `nameOf` names the values that clash.
 */
export function uniqueMap<Value>(
  what: string,
  entries: (readonly [string, Value])[],
  nameOf?: (value: Value) => string,
): Map<string, Value> {
  const map = new Map<string, Value>();
  for (const [key, value] of entries) {
    const earlier = map.get(key);
    if (earlier !== undefined)
      throw new Error(
        `The ${what} "${key}" is declared twice${nameOf ? `, by ${nameOf(earlier)} and ${nameOf(value)}` : ''}`,
      );
    map.set(key, value);
  }
  return map;
}
