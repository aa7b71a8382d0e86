export class Violation extends Error {
  constructor(invariant, detail) {
    super(`${invariant}: ${detail}`);
    this.invariant = invariant;
  }
}

export function demand(holds, invariant, detail) {
  if (!holds) throw new Violation(invariant, typeof detail === 'function' ? JSON.stringify(detail()) : detail);
}
