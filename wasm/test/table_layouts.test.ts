import assert from "node:assert/strict";
import { test } from "node:test";
import { plain, read } from "./table_checks.js";

const [x, y] = [
  [1.5, 2.25],
  [10, 14],
];

const layouts = {
  "a tibble": [
    "# A tibble: 2 × 2\n      x     y\n  <dbl> <int>\n1  1.5     10\n2  2.25    14",
    { "Column 1": [1, 2], x, y },
  ],
  "a data.table": [
    "       x     y\n   <num> <int>\n1:  1.50    10\n2:  2.25    14",
    { "Column 1": ["1:", "2:"], x, y },
  ],
  "units beside unnamed row names": [
    "  x y\n  m s\n1 1.5 10\n2 2.25 14",
    { "Column 1": [1, 2], "x m": x, "y s": y },
  ],
  "a title above unnamed row names": [
    "The first of our trials\nx y\n1 1.5 10\n2 2.25 14",
    { "Column 1": [1, 2], x, y },
  ],
  "units below all names but the first": [
    "n x y\n  m s\n1 1.5 10\n2 2.25 14",
    { n: [1, 2], "x m": x, "y s": y },
  ],
  "a data frame whose row names hold spaces": [
    "                  x  y\nHornet 4 Drive 1.50 10\nMerc 230       2.25 14",
    { "Column 1": ["Hornet 4 Drive", "Merc 230"], x, y },
  ],
  "an R matrix": [
    "     [,1] [,2]\n[1,] 1.50   10\n[2,] 2.25   14",
    { "Column 1": ["[1,]", "[2,]"], "[,1]": x, "[,2]": y },
  ],
  "a Stata listing": [
    "         x    y\n  1.   1.5   10\n  2.  2.25   14",
    { "Column 1": [1, 2], x, y },
  ],
  "a MATLAB table": ["   x      y\n  ____    __\n\n   1.5    10\n  2.25    14", { x, y }],
  "settings above the names": ["Sample rate,1000\nGain,20\n\nx,y\n1.5,10\n2.25,14", { x, y }],
  "settings above a wider table": [
    "Station,12\nDate,2024-01-01\nn,x,y\na,1.5,10\nb,2.25,14",
    { n: ["a", "b"], x, y },
  ],
  "a table without the tabs at the ends of its rows": [
    "x\ty\tnote\n1.5\t10\n2.25\t14\tcheck",
    { x, y, note: ["", "check"] },
  ],
  "names that span several columns": [
    ",a,,b,\n,min,max,min,max\ng,,,,\n1,1.5,10,1.5,10\n2,2.25,14,2.25,14",
    { g: [1, 2], "a min": x, "a max": y, "b min": x, "b max": y },
  ],
  "years out of order as names": [
    "Store,2021,2019,2020\nA,12,220,31",
    { Store: ["A"], 2021: [12], 2019: [220], 2020: [31] },
  ],
  "ages as names": [
    "Region,18,25,35,50\nN,120,220,31,77\nS,25,125,44,91",
    { Region: ["N", "S"], 18: [120, 25], 25: [220, 125], 35: [31, 44], 50: [77, 91] },
  ],
};

for (const [name, [text, expected]] of Object.entries(layouts)) {
  test(`${name} is read, with a note`, async () => {
    assert.deepEqual(await plain(text), expected);
    assert.notDeepEqual((await read(text)).notes, []);
  });
}

test("a table of names and values above another is not taken for settings", () =>
  assert.rejects(read("name,score\nAnn,1\nBob,2\n\nx,y\n5,6\n7,8"), /second table/));

test("a single column keeps its spaces, and takes its name from a comment", async () => {
  for (const [name, ...cells] of [
    ["Room name", "Room 12", "Room 7"],
    ["Place of meeting", "Room 12", "Hall 3"],
    ["Meeting place", "Room 12", "Main Hall 3", "Room 7"],
  ]) {
    assert.deepEqual(await plain([name, ...cells].join("\n")), { [name]: cells });
  }
  assert.deepEqual(await plain("tree y\noak 10\nash 14"), { tree: ["oak", "ash"], y });
  assert.deepEqual(await plain("# body mass\n1.5\n2.25"), { "body mass": x });
});

test("a footnote or names of rows do not make two columns one", async () => {
  for (const text of ["g y\noak 10\nash 14\nSource: the survey of 2020", "g y\nr1 a 10\nr2 b 14"])
    assert.deepEqual((await plain(text)).y, y, text);
});

test("a title above repeated names is no row of names", async () => {
  assert.deepEqual((await read("Made by,us\nx,x,y\n1,2,3\n4,5,7")).names, ["x", "x", "y"]);
});
