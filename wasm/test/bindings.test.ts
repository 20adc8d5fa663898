import assert from "node:assert/strict";
import { test } from "node:test";
import ts from "typescript";
import { exportsOf } from "../../scripts/generated.js";
import { root } from "../../scripts/shell.js";

const path = `${root}wasm/src/core.ts`;
const program = ts.createProgram([path], { noResolve: true, noLib: true });
const checker = program.getTypeChecker();
const declared = checker.getExportsOfModule(
  checker.getSymbolAtLocation(program.getSourceFile(path)),
);

/** The number of parameters of each method, inherited ones included. */
function declaredArities(interfaceName) {
  const type = checker.getDeclaredTypeOfSymbol(declared.find(({ name }) => name === interfaceName));
  return Object.fromEntries(
    type
      .getProperties()
      .map(({ name, valueDeclaration }) => [name, valueDeclaration.parameters.length]),
  );
}

/** Embind gives `argCount` to bound functions, and to none of the module's other exports. */
async function boundArities(module) {
  return Object.fromEntries(
    Object.entries(await exportsOf(module))
      .map(([name, value]) => [name, value?.argCount])
      .filter(([, count]) => count !== undefined),
  );
}

for (const [interfaceName, module] of [
  ["Core", "core"],
  ["PlaneCore", "plane"],
]) {
  test(`${interfaceName} declares exactly the functions of ${module}.wasm, with their arities`, async () => {
    assert.deepEqual(declaredArities(interfaceName), await boundArities(module));
  });
}
