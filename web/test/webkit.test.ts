import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import sirv from "sirv";
import { listen } from "../../scripts/browser.js";
import { root } from "../../scripts/shell.js";
import { assertNear, lab, target } from "../../wasm/test/support.js";
import { slow } from "./labels.js";
import { patience, pausedPlane, serve, shownNumber } from "./support.js";

// Safari's engine, as WebKitGTK. Puppeteer cannot drive it, so this speaks plain WebDriver.

async function eventually(attempt) {
  for (const end = Date.now() + patience.timeout; ; await sleep(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** Returns a function that sends one command to a new browser. */
async function openWebKit(t) {
  const screen = spawn("Xvfb", [
    "-displayfd",
    "1",
    "-screen",
    "0",
    "1280x1000x24",
    "-nolisten",
    "tcp",
  ]);
  const display = String((await once(screen.stdout, "data"))[0]).trim();
  const { url, close } = await listen(() => undefined);
  close();
  const driver = spawn("WebKitWebDriver", [`--port=${new URL(url).port}`], {
    env: { ...process.env, DISPLAY: `:${display}` },
    stdio: "ignore",
  });
  const send = async (path, body, method = "POST") => {
    const response = await fetch(`${url}/session${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    assert.ok(response.ok, JSON.stringify(value));
    return value;
  };
  let session = "";
  t.after(async () => {
    if (session) await send(session, undefined, "DELETE").catch(() => undefined);
    driver.kill();
    screen.kill();
  });
  session = `/${(await eventually(() => send("", { capabilities: {} }))).sessionId}`;
  return (path, body) => send(session + path, body);
}

test(
  "WebKit runs the plane, an image and a lesson",
  slow,
  {
    skip: process.platform !== "linux",
  },
  async (t) => {
    const site = await serve(sirv(`${root}dist/site`, { dev: true }));
    const send = await openWebKit(t);
    const prelude = 'const lab = document.querySelector("langevin-lab"), root = lab.shadowRoot;';
    const run = (code) => send("/execute/sync", { script: `${prelude} ${code}`, args: [] });
    const until = (condition) =>
      eventually(async () => assert.ok(await run(`return ${condition}`), condition));
    const untilDrawn = () =>
      until(`[...root.querySelectorAll("canvas")].slice(0, 1).some((canvas) =>
      canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.filter(Boolean).length > 10000)`);

    await send("/url", { url: `${site}/${pausedPlane}` });
    await until('lab.status === "paused"');
    await run('for (const _ of [1, 2, 3]) root.querySelector("[name=next]").click()');
    await until('root.querySelector("[data-shows=iteration]").textContent === "3"');
    const expected = lab.plane({ target, sampler: { scheme: "explicit", step: 0.01 } });
    expected.advance(3);
    const shown = await run('return root.querySelector("tbody td").textContent');
    assertNear(shownNumber(shown), expected.moments().mean[0], 5.2e-4);
    await untilDrawn();

    for (const page of ["images", "lessons-bias"]) {
      await send("/url", { url: `${site}/${page}.html` });
      await until(
        'parseInt(root.querySelector("[data-shows=iteration]").textContent.replace(",", "")) > 5',
      );
      await untilDrawn();
      assert.equal(await run('return root.querySelector(".error")'), null);
    }
  },
);
