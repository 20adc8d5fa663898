import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNear } from "../../wasm/test/support.js";
import { Figure, linkTo, openSite } from "./support.js";

const open = await openSite();
const ruleIn = async (figure) => (await figure.control("rule")).evaluate(({ value }) => value);

/** Replaces a part of the editor's text with one keystroke or paste. */
async function replace(figure, part, text) {
  await (await figure.control("rule")).evaluate((editor, wanted) => {
    const at = editor.value.indexOf(wanted);
    editor.focus();
    editor.setSelectionRange(at, at + wanted.length);
  }, part);
  if (text) await figure.page.keyboard.sendCharacter(text);
  else await figure.page.keyboard.press("Backspace");
}

test("deleting the 2 halves the variance, a mistake is marked, and the link holds the rule", async (t) => {
  const figure = await open(t, linkTo("plane", { target: { formula: "x^2/2" }, speed: 2000 }, ""));
  await figure.untilIteration(1);
  assert.equal(
    await ruleIn(figure),
    "drifted = x - tau*grad(x)\nx = drifted + sqrt(2*tau)*normal()",
  );
  await replace(figure, "2*", "");
  await figure.untilText("th", /Typed rule/);
  await figure.untilIteration(600);
  assertNear((await figure.table("moments"))["Typed rule"][1], 0.5, 0.03);
  const good = await ruleIn(figure);

  figure.allowErrors(/"nomal"/);
  await replace(figure, "normal", "nomal");
  await figure.untilText(".problem", /^Line 2, column 25 of the rule: "nomal".*keeps running/);
  assert.equal(await figure.text(".editor mark"), "nomal");
  await figure.until(
    (element, least) => element.iteration > least,
    (await figure.read("iteration")) + 50,
  );
  assert.equal(await figure.page.$(">>> .stale"), null);

  await replace(figure, "nomal", "normal");
  await figure.untilStatus("running");
  await figure.page.waitForFunction(() =>
    atob(location.hash.slice(3).replace(/-/g, "+").replace(/_/g, "/")).includes("sqrt(tau)*normal"),
  );
  await figure.page.reload();
  await figure.untilIteration(1);
  assert.equal(await ruleIn(figure), good);
});

test("the editor follows the scheme, takes the figure's keys as text, and keeps a rule that is replaced", async (t) => {
  const figure = await open(
    t,
    linkTo("plane", { schemes: ["rule"], rule: "x = normal()", chains: 1 }, ""),
  );
  await figure.untilIteration(1);
  await (await figure.control("rule")).evaluate((editor) => editor.setSelectionRange(99, 99));
  await (await figure.control("rule")).type(" # r s f - 0");
  await figure.untilStatus("running");
  await figure.choose("scheme", "implicit");
  await figure.until(({ shadowRoot }) =>
    shadowRoot.querySelector("textarea").value.includes("prox("),
  );
  await replace(figure, "prox(z, tau)", "z");
  await figure.find('canvas[aria-label*="drifted to"][aria-label*="then z to"]');
  await figure.choose("earlier-rule", "rule 0");
  await figure.until((element) => element.figure.rule === "x = normal() # r s f - 0");
});

test("an exercise checks the student's rule, and keeps it over a reload", async (t) => {
  const { page } = await open(t, "exercises.html#factor");
  const figure = new Figure(page, "#factor langevin-lab");
  await figure.untilText(
    ".verdict",
    /Not at present\. The chains’ variance of x is 0\.[45]\d*, and the target’s is 1\./,
  );
  await replace(figure, "(tau)", "(tau + tau)");
  await figure.untilText(".verdict", /Yes\./);
  await page.click('#factor [name="again"]');
  await figure.untilText(".verdict", /Not at present/);
  await figure.find('[name="earlier-rule"]');
  await page.reload();
  await figure.until((element) => element.figure?.rule.includes("tau + tau"));
});
