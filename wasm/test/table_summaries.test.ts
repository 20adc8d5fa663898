import assert from "node:assert/strict";
import { test } from "node:test";
import { read } from "./table_checks.js";

/** Each case has the rows below the names, the values that column 2 keeps, and the notes. */
async function assertKept(cases) {
  for (const [rows, kept, note] of cases) {
    const { columns, notes } = await read(`g,a,y\n${rows.replaceAll(" / ", "\n")}`);
    assert.deepEqual([...columns[1]], kept, rows);
    assert.match(notes.join(" "), note, rows);
  }
}

test("subtotals are known by their numbers, in any language", () => {
  const withLabels = (first, second) =>
    `A,2,3 / A,5,7 / ${first},7,10 / B,8,1 / B,3,3 / ${second},11,4`;
  const parts = [2, 5, 8, 3];
  const note = /^Row 4, column \d .* left out\. The same goes for row 7\./;
  return assertKept([
    [`${withLabels("Subtotal", "Subtotal")} / Total,18,14`, parts, note],
    [`${withLabels("A Ergebnis", "B Ergebnis")} / Gesamtergebnis,18,14`, parts, note],
    [withLabels("小计", "小计"), parts, note],
    [withLabels("", ""), parts, note],
    [`${withLabels("A kokku", "B kokku")} / C,4,9 / C kokku,4,9`, [...parts, 4], /rows 7, 9/],
    [`${withLabels("Sum", "Sum")} / C,4,9 / C,1,1 / Sum,6,2`, [...parts, 4, 1, 6], /10.* kept/],
    ["Both,7,10 / m,2,3 / f,5,7 / Both,11,4 / m,8,1 / f,3,3", parts, /^Row 2, .* row 5\./],
  ]);
});

test("doses that add up in every group are no subtotals", () =>
  assertKept([
    [
      "low,100,3 / mid,200,8 / high,300,4 / low,100,5 / mid,200,7 / high,300,1",
      [100, 200, 300, 100, 200, 300],
      /^$/,
    ],
  ]));

test("the rows that follow a row of sums or means are left out, or else noted", () => {
  const data = "A,2,3 / B,5,7 / C,8,1 / D,3,3";
  const values = [2, 5, 8, 3];
  const bothLeftOut = /Row 6, .* left out.* Row 7, .* left out/;
  return assertKept([
    [`${data} / MW,4.5,3.5 / Stabw,2.65,2.52`, values, bothLeftOut],
    [`${data} / Moyenne,4.5,3.5 / Écart-type,2.65,2.52`, values, bothLeftOut],
    [`${data} / Moyenne,4.5,3.5 / Asymétrie,0.86,1.13`, [...values, 0.86], /Row 7, .* kept/],
    ["A,2,3 / A,5,7 / Total A,7,10 / B,8,1 / B,1,2", [2, 5, 8, 1], /Row 5, .* kept/],
    [`${data} / count,4,4 / mean,4.5,3.5 / 25%,2.75,2.5 / max,8,7`, values, /Row 8, .* left out/],
    [
      "1,2,3 / 2,5,7 / 3,8,1 / 4,3,3 / 5,7,6 / ,, / 3,5,4 / 1.58,2.55,2.45",
      [...values, 7],
      /Row 8, .* left out.* Row 9, .* left out/,
    ],
  ]);
});

test("a company called Total stays, though it leads in one column", async () => {
  const { columns } = await read(
    "firm,sales,staff\nShell,380,93\nBP,240,67\nEni,132,32\nTotal,263,101",
  );
  assert.deepEqual([...columns[1]], [380, 240, 132, 263]);
});
