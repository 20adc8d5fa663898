import assert from "node:assert/strict";
import { test } from "node:test";
import { readyFigures } from "../site/ready_figures.js";
import { slow } from "./labels.js";
import { Figure, linkTo, openSite } from "./support.js";

const open = await openSite();
const snippetOf = (page) => page.$eval("#snippet", ({ textContent }) => textContent);

/** The snippet, pasted into the page, must give the preview's figure. */
async function assertSnippetHolds(figure) {
  const [expected, snippet] = [await figure.read("figure"), await snippetOf(figure.page)];
  await figure.page.$eval(
    "footer",
    (footer, markup) => {
      footer.innerHTML = markup;
    },
    snippet,
  );
  assert.deepEqual(await new Figure(figure.page, "footer langevin-lab").read("figure"), expected);
}

test("the builder writes a short tag for what is chosen, and keeps it over a reload", async (t) => {
  const figure = await open(t, "embed.html");
  const { page } = figure;
  await figure.untilIteration(1);
  await page.type('#target-fields [name="within"]', "x>0");
  figure.allowErrors(/constraint|within/);
  await page.click('#panels [value="key"]');
  await page.click('#parts [value="play"]');
  await figure.untilText(".key", /outside the constraint/);
  const expected = `<script src="langevin-plane.js"></script>
<langevin-lab formula="(x - 1.5)^2/2 + w|x|" parameters="w = 1 from 0 to 4"
  within="x>0" speed="100" show="plot key"
  controls="play parameters"></langevin-lab>`;
  assert.equal((await snippetOf(page)).replace(/\s+/g, " "), expected.replace(/\s+/g, " "));
  await page.waitForFunction(() =>
    atob(location.hash.slice(3).replace(/-/g, "+").replace(/_/g, "/")).includes("key"),
  );
  await page.reload();
  await figure.untilIteration(1);
  assert.equal((await snippetOf(page)).replace(/\s+/g, " "), expected.replace(/\s+/g, " "));

  await page.select(
    "#ready",
    String(readyFigures.findIndex(({ attributes }) => attributes.picture)),
  );
  await page.waitForSelector('#panels [value="uncertainty"]:checked');
  assert.match(await snippetOf(page), /langevin-lab\.js.*picture="camera" scheme="auto"/s);
  await assertSnippetHolds(figure);
  await page.evaluate("history.back()");
  await figure.until(
    (element) =>
      element.figure.within === "x>0" && element.getAttribute("controls") === "play parameters",
  );
});

test("the builder's tag holds the fields that have no attribute, and any text", async (t) => {
  const settings = {
    target: { weight: 2, center: [1, 1] },
    schemes: ["myula", "rule"],
    rule: `z = normal() # "a" & 'b' <i>\nrepeat 2 {\n  x = z\n}`,
    smoothing: 0.1,
    range: [-1, 1],
  };
  const figure = await open(t, linkTo("embed", settings));
  await figure.untilStatus("paused");
  await assertSnippetHolds(figure);
});

test("each ready figure runs without a notice, in at most five lines", slow, async (t) => {
  const { page } = await open(t, "figures.html");
  assert.equal(readyFigures.length, 12);
  for (const i of readyFigures.keys()) {
    const section = `.example:nth-child(${i + 1})`;
    const figure = new Figure(page, `${section} langevin-lab`);
    await page.$eval(section, (element) => element.scrollIntoView());
    await figure.untilIteration(2);
    assert.ok((await figure.inked()) > 0.005);
    assert.equal(await page.$(`${section} >>> .notices .notice`), null);
    assert.ok(
      (await page.$eval(`#snippet-${i}`, ({ textContent }) => textContent.split("\n").length)) <= 5,
    );
  }
});
