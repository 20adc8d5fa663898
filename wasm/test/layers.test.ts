import assert from "node:assert/strict";
import { test } from "node:test";
import { layerFaults } from "../../scripts/layers.js";

/** The faults of files that each include one other. */
function faultsOf(includes) {
  const files = Object.entries(includes).map(([path, other]) => [
    path,
    `#pragma once\n#include "langevin/${other}"\n`,
  ]);
  return layerFaults(new Map(files)).join("\n");
}

test("a file of the core may include its own folder and the layers below", () => {
  const includes = {
    "plane.hpp": "runs/a.hpp",
    "runs/a.hpp": "runs/b.hpp",
    "runs/b.hpp": "simd/c.hpp",
  };
  assert.equal(faultsOf(includes), "");
});

test("an include upwards, sideways or through a public header is named", () => {
  assert.match(faultsOf({ "moves/a.hpp": "runs/b.hpp" }), /runs\/ does not lie below moves\//);
  assert.match(faultsOf({ "losses/a.hpp": "operators/b.hpp" }), /does not lie below losses/);
  assert.match(faultsOf({ "moves/a.hpp": "run.hpp", "run.hpp": "runs/b.hpp" }), /^moves\/a.hpp/);
  assert.match(faultsOf({ "schemes/a.hpp": "schemes/b.hpp" }), /another scheme/);
  assert.match(faultsOf({ "new/a.hpp": "simd/b.hpp" }), /give new\/ a layer/);
});
