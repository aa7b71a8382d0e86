class Violation extends Error {
  constructor(invariant, detail) {
    super(`${invariant}: ${detail}`);
    this.invariant = invariant;
  }
}

/** Resolves to false instead of throwing a violation, for a check that may be retried later. */
export const holds = (check) =>
  check.then(
    () => true,
    (error) => (error instanceof Violation ? false : Promise.reject(error)),
  );

export function demand(isTrue, invariant, detail) {
  if (!isTrue) throw new Violation(invariant, typeof detail === 'function' ? JSON.stringify(detail()) : detail);
}
