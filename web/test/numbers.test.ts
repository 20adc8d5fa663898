import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { percent, significant } from "../src/support/format.js";
import { readNumber, typedNumber } from "../src/ui/controls/numbers.js";
import { shownNumber } from "./support.js";

const any = { min: -1e30, max: 1e30 };
const counts = { min: 1, max: 1e6, whole: true };

test("a field takes numbers as people type them", () => {
  for (const text of ["1e-5", "0.00001", "0,00001", " 1E−5 ", ",00001", "１e-5", "1,0e-5"]) {
    assert.equal(readNumber(text, "Step", any), 1e-5, text);
  }
  for (const text of ["10000", "10,000", "10.000", "10 000", "10\u202f000", "10'000", "1e4"]) {
    assert.equal(readNumber(text, "Chains", counts), 10_000, text);
  }
  assert.equal(readNumber("0,125", "Weight", any), 0.125);
});

test("what is ambiguous or no number is refused by name", () => {
  assert.throws(() => readNumber("10,000", "Weight", any), /Weight: .* could mean 10000 or 10\./);
  for (const text of ["", "abc", "1,2,3", "0x10", "Infinity", "1e999", "5 5"]) {
    assert.throws(() => readNumber(text, "Weight", any), /Weight must be a number/, text);
  }
  assert.throws(() => readNumber("2.5", "Chains", counts), /Chains must be a whole number/);
});

test("a field reads back what it shows, and a label is right to its digits", () => {
  const values = fc.double({ ...any, noNaN: true }).filter((value) => Math.abs(value) > 1e-300);
  const property = fc.property(values, (value) => {
    assert.equal(readNumber(typedNumber(value), "Value", any), value);
    assert.ok(Math.abs(shownNumber(significant(value)) / value - 1) <= 0.005);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("only the whole is 100%", () => {
  assert.deepEqual([0.994, 0.9996, 1].map(percent), ["99%", "over 99%", "100%"]);
});
