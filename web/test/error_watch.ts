const watches = new WeakMap();

/** Runs in the page. A figure's error event does not bubble, but it can be captured. */
function logFigureErrors() {
  addEventListener(
    "error",
    ({ target, detail }) => {
      if (target.localName === "langevin-lab") console.error(detail.message);
    },
    true,
  );
}

/** Collects a page's exceptions, console errors and figures' errors, less those a test asked for. */
export class ErrorWatch {
  #seen = [];
  #expected = [];
  #onError = new Set();

  static async on(page) {
    const watch = new ErrorWatch();
    watches.set(page, watch);
    page.on("pageerror", ({ message }) => watch.#add(message));
    page.on("console", (entry) => {
      if (entry.type() === "error") watch.#add(`${entry.text()} ${entry.location().url ?? ""}`);
    });
    await page.evaluateOnNewDocument(`(${logFigureErrors})()`);
    return watch;
  }

  static of(pageOrFrame) {
    return watches.get(pageOrFrame.page?.() ?? pageOrFrame);
  }

  get unexpected() {
    return this.#seen.filter((text) => !this.#expected.some((pattern) => pattern.test(text)));
  }

  expect(pattern) {
    this.#expected.push(pattern);
  }

  /** The result of `wait(signal)`, which is given up at the first unexpected error. */
  async guard(wait) {
    const stop = new AbortController();
    const check = () => this.unexpected.length > 0 && stop.abort();
    this.#onError.add(check);
    try {
      const waiting = wait(stop.signal);
      check();
      return await waiting;
    } catch (error) {
      throw stop.signal.aborted ? new Error(`Unexpected: ${this.unexpected.join("\n")}`) : error;
    } finally {
      this.#onError.delete(check);
    }
  }

  #add(text) {
    this.#seen.push(text);
    for (const check of this.#onError) check();
  }
}
