import type { LangevinLabElement } from "../../wasm/src/types.js";

type Fields = Record<string, unknown>;

/** Brings what a "Try" asks about on screen: the chart that `data-chart` counts to, or the chains. */
function reveal(element: LangevinLabElement, box: HTMLElement): void {
  const exhibit = element.parentElement as HTMLElement;
  const charts = element.shadowRoot?.querySelectorAll(".chart") ?? [];
  const chart = charts[Number(box.dataset.chart) - 1];
  const isBeside = getComputedStyle(exhibit).position === "sticky";
  if (!isBeside && charts.length === 0) {
    // On a phone the figure follows the reader down to the question.
    if (box.previousElementSibling !== exhibit) box.before(exhibit);
    box.scrollIntoView({ block: "end" });
    if (element.getBoundingClientRect().top < 0) element.scrollIntoView();
  } else if (chart) {
    chart.scrollIntoView({ block: isBeside ? "nearest" : "center" });
  } else if (isBeside) {
    exhibit.scrollTop = 0;
  } else {
    element.scrollIntoView();
  }
}

/** Each button of a "Try" sets the fields that its data attributes name. */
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
      element.play();
      reveal(element, button.closest(".try") as HTMLElement);
    });
  }
}
