import type { LangevinLabElement } from "../../wasm/src/types.js";

type Fields = Record<string, unknown>;

/** Each button of a "Try" sets the fields that its data attributes name, and starts the figure afresh. */
export function setUpTryButtons(element: LangevinLabElement): void {
  for (const button of document.querySelectorAll<HTMLElement>(".try button")) {
    const change = Object.fromEntries(
      Object.entries(button.dataset).map(([name, text = ""]) => [
        name,
        name === "schemes" ? [text] : Number(text),
      ]),
    );
    button.addEventListener("click", () => {
      const figure = (element.figure ?? {}) as Fields;
      const settings = figure.settings && {
        settings: { ...(figure.settings as Fields), ...change },
      };
      element.figure = { ...figure, ...((settings as Fields | undefined) ?? change) };
      element.restart();
      if (element.getBoundingClientRect().top < 0) element.scrollIntoView();
    });
  }
}
