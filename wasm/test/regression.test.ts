import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { prepareTable, readTable } from "langevin-lab";
import { root } from "../../scripts/shell.js";
import { assertNear, lab, reference } from "./support.js";

const tableIn = (...lines) => readTable(new TextEncoder().encode(lines.join("\n")));

test("sampled estimates reach Stan's answers, and the model holds their medians", () => {
  for (const { features, response, model, ...stan } of reference("sampled_regression")) {
    const run = lab.regression({ features, response, model });
    run.advance(3000);
    for (const [j, { mean, mcseMean }] of run.summary().entries())
      assertNear(
        mean,
        stan.mean[j],
        4.5 * Math.hypot(mcseMean, stan.sd[j] / Math.sqrt(stan.leastEss)),
      );
    assertNear(run.model.noise / stan.medianNoise, 1, 0.08);
    assertNear(run.model.weight / stan.medianWeight, 1, 0.05);
    assert.equal(run.model.estimates, "sampled");
  }
});

test("Engel's data get their names, a prediction, and a note on their unequal spread", async () => {
  const table = await readTable(readFileSync(`${root}native_tests/data/engel.csv`));
  const data = prepareTable(table, { response: "foodexp" });
  const run = lab.regression({ ...data, model: { weight: 0, estimates: "sampled" } });
  assert.throws(() => run.predict([[1000]]), /no prediction during the burn-in/);
  run.advance(3000);
  assert.deepEqual(
    run.summary().map(({ name }) => name),
    ["intercept", "income"],
  );
  // The published line is 147.48 + 0.4852 x, with residuals of 114.1 on 233 degrees of freedom.
  const [{ mean, low, high }] = run.predict([[1000]], 0.95);
  assertNear(mean, 632.65, 0.5);
  assertNear((high - low) / 2, 1.9702 * 114.1 * Math.sqrt(1 + 1 / 235), 1);
  assert.match(
    run.warnings.join(" "),
    /rules? the fit.*1827.*spread of the residuals is unequal.* 4\.1 times/,
  );
});

test("prepareTable turns text into indicators and says what it left out", async () => {
  const table = await tableIn(
    "name,dose,site,flat,cured",
    ...["Al,1,west,7,no", "Bo,2,east,7,yes", "Cy,,north,7,no", "Di,4,None,7,yes", "Ed,5,east,7,no"],
    ...["Fay,6,NA,7,yes", "Gus,7,west,7,yes", "Hal,8,west,7,no"],
  );
  const data = prepareTable(table, { response: "cured" });
  assert.deepEqual(Object.keys(data), ["features", "response", "names"]);
  assert.deepEqual(data.names, ["dose", "site: None vs east", "site: west vs east"]);
  assert.deepEqual(
    [...data.features, data.response].map((column) => column.join("")),
    ["124578", "001000", "100011", "011010"],
  );
  assert.match(data.notes.join(" "), /"name".*too many.*"flat".*2 of 8 rows.*"yes" counts as 1/);
  for (const [columns, message] of [
    [{ response: "Cured" }, /response must be one of the columns "name", "dose"/],
    [{ response: "site" }, /text with two values/],
    [{ response: "dose", features: ["name"] }, /"name" cannot be a feature/],
    [{ response: "dose", features: ["dose"] }, /must not include the response/],
  ])
    assert.throws(() => prepareTable(table, columns), message);
});

test("a regression's set-up reports its progress, and ends when asked to", () => {
  const [{ features, response }] = reference("regression");
  const shares = [];
  lab.regression({ features, response, onProgress: (share) => void shares.push(share) });
  assert.ok(shares.length > 20 && shares.at(-1) === 1);
  assert.throws(
    () => lab.regression({ features, response, onProgress: (share) => share < 0.5 }),
    /cancelled/,
  );
  const run = lab.regression({ features, response, model: { estimates: "sampled" } });
  assert.throws(() => run.mostProbable({ onProgress: () => assert.fail("mine") }), /mine/);
  assert.equal(run.mostProbable({ onProgress: run.dispose }).length, 4);
});

test("a potential with infinite mass at its bound gets a note", () => {
  const potential = { value: ([x]) => Math.log(x) + x, subgradient: ([x]) => [1 / x + 1] };
  const run = lab.custom({ potential, start: [1], lower: [0] });
  run.advance(4000);
  assert.match(run.warnings.join(" "), /Coordinate 0 has sunk onto its bound/);
});

test("prepareTable takes null as a gap, and names in single quotes lose them", async () => {
  const columns = [
    [1, null, 3, 4, 5],
    ["a", "b", null, "b", "a"],
    [1, 2, 2, 1, 2],
  ];
  const data = prepareTable({ names: ["x", "t", "y"], columns }, { response: "y" });
  assert.deepEqual([...data.features[0]], [1, 4, 5]);
  assert.match(data.notes.at(-1), /only the values 1 and 2/);
  assert.deepEqual((await tableIn("'OBS' 'GPA'", "1 2.6", "2 2.8")).names, ["OBS", "GPA"]);
});

test("ten half-normals give 1,000 effective draws for each 30,000 gradients, within their bounds", () => {
  let gradients = 0;
  const subgradient = (x) => {
    gradients++;
    assert.ok(x.every((t) => t > 0));
    return x;
  };
  const value = (x) => x.reduce((sum, t) => sum + t ** 2 / 2, 0);
  const zeros = new Float64Array(10);
  const run = lab.custom({ potential: { value, subgradient }, start: zeros, lower: zeros });
  run.advance(4000);
  for (const { mean, mcseMean, essBulk } of run.summary()) {
    assertNear(mean, Math.sqrt(2 / Math.PI), 4.5 * mcseMean);
    assert.ok(essBulk > gradients / 30);
  }
  assert.deepEqual(run.warnings, []);
});
