import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { importBundled } from "../../scripts/bundle.js";
import { root } from "../../scripts/shell.js";
import { scratchFolder, writeFiles } from "../../web/test/support.js";
import { lab, sampler, target } from "./support.js";

const { default: catalogue } = await importBundled("core:catalogue");

function membersOf(settings) {
  const member = ([name, { kind, words, required }]) =>
    `${name}${required ? "" : "?"}: ${words.map((word) => `"${word}"`).join(" | ") || (kind === "text" ? "string" : "number")};`;
  return Object.entries(settings).map(member).join(" ");
}

test("the published types hold exactly the settings that the core declares", () => {
  const { schemes, target, model, blur, operators, regression } = catalogue;
  const types = {
    picture: "Picture",
    size: "{ width: number; height: number }",
    numbers: "ArrayLike<number>",
  };
  const kinds = Object.entries(operators).map(([kind, { settings, parts }]) => {
    const members = Object.entries(parts).map(([name, type]) => `${name}: ${types[type]};`);
    return `{ kind: "${kind}"; ${members.join(" ")} ${membersOf(settings)} }`;
  });
  const pairs = [
    [
      'Sampler["scheme"]',
      Object.entries(schemes)
        .flatMap(([name, { otherName }]) => [name, otherName].filter(Boolean))
        .map((name) => `"${name}"`)
        .join(" | "),
    ],
    ...Object.entries(schemes).map(([name, { settings }]) => [
      `SettingsOf<Sampler, "${name}">`,
      `{ ${membersOf(settings)} }`,
    ]),
    ['Omit<SplitTarget, "center">', `{ ${membersOf(target)} }`],
    ["ImageModel", `{ ${membersOf(model)} blur?: { ${membersOf(blur)} }; operators?: Operator[] }`],
    ["RegressionModel", `{ ${membersOf(regression)} }`],
    ["Operator", kinds.join(" | ")],
  ];
  const folder = scratchFolder();
  writeFiles(folder, {
    "same.ts": `import type { ImageModel, Operator, Picture, RegressionModel, Sampler, SplitTarget } from "${root}wasm/src/types";
      type SettingsOf<S, Name> = S extends { scheme: infer N } ? Name extends N ? Omit<S, "scheme"> : never : never;
      type Full<T> = { [K in keyof T]-?: Full<T[K]> };
      type Same<A, B> = [A, B, Full<A>, Full<B>] extends [B, A, Full<B>, Full<A>] ? true : false;
      ${pairs.map(([published, declared]) => `true satisfies Same<${published}, ${declared}>;`).join("\n")}`,
  });
  const options = ["--strict", "--noEmit", "--pretty", "--skipLibCheck", "--lib", "es2022"];
  const { status, stdout } = spawnSync(`${root}node_modules/.bin/tsc`, [...options, "same.ts"], {
    cwd: folder,
    encoding: "utf8",
  });
  assert.equal(status, 0, stdout);
});

test("the core itself refuses a word that it does not know", async () => {
  const { compileCore } = await importBundled("wasm/src/compile.ts");
  const { instantiateCore } = await importBundled("wasm/src/instantiate.ts");
  const core = await instantiateCore(await compileCore());
  const observed = { width: 1, height: 1, pixels: [0] };
  const image = (change) => ({ observed, sampler, model: { noise: 1, weight: 1, ...change } });
  for (const [plane, picture] of [
    [lab.plane, lab.image],
    [core.openPlane, core.openImage],
  ]) {
    for (const name of ["penalty", "operator"]) {
      const options = { target: { ...target, [name]: "other" }, sampler };
      assert.throws(() => plane(options), new RegExp(`target.${name} must be one of .*"other"`));
    }
    assert.throws(() => picture(image({ tv: "other" })), /model.tv must be one of/);
    const blur = { size: 3, sigma: 1, boundary: "other" };
    assert.throws(() => picture(image({ blur })), /model.blur.boundary must be one of/);
  }
});
