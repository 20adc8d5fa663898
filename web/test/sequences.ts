import fc from "fast-check";

// Tests a reducer with random sequences of events.

export const eventOf = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields });

/** As it would be stored: without the fields that are undefined. */
export const plain = (value) => JSON.parse(JSON.stringify(value ?? null));

/** A reducer that changed its old state would throw. */
export function frozen(value) {
  const isPlain = Array.isArray(value) || value?.constructor === Object;
  if (!isPlain || Object.isFrozen(value)) return value;
  for (const part of Object.values(value)) frozen(part);
  return Object.freeze(value);
}

/** Calls `check` with many seeded sequences of up to 30 of the events. */
export function forSequences(events, check, numRuns = 400) {
  const sequence = fc.array(fc.oneof(...events), { maxLength: 30, size: "max" });
  fc.assert(fc.property(sequence, check), { seed: 1, numRuns });
}
