import type { LangevinLabElement } from "../../wasm/src/types.js";
import { holdInSight } from "./exhibit.js";

type Fields = Record<string, unknown>;

/** Brings what a "Try" asks about on screen: the chart that `data-chart` counts to, or the chains. */
function reveal(element: LangevinLabElement, box: HTMLElement): void {
  const exhibit = element.parentElement as HTMLElement;
  const charts = element.shadowRoot?.querySelectorAll(".chart") ?? [];
  const chart = charts[Number(box.dataset.chart) - 1];
  if (getComputedStyle(exhibit).position === "sticky") {
    holdInSight(exhibit, chart);
    (chart ?? element.shadowRoot?.querySelector("canvas"))?.scrollIntoView({ block: "nearest" });
    return;
  }
  // On a phone the figure follows the reader down to the question, which then sticks to the screen's foot.
  if (box.parentElement !== exhibit) {
    exhibit.before(...exhibit.querySelectorAll(".try"));
    box.before(exhibit);
    exhibit.append(box);
  }
  const { top, bottom } = (chart ?? element).getBoundingClientRect();
  const excess = bottom + box.offsetHeight - innerHeight;
  scrollBy(0, chart ? excess : Math.min(top, excess));
}

/** The fields that a button's data attributes name. */
export function changeOf(data: Record<string, string | undefined>): Fields {
  const read = (name: string, text = ""): unknown =>
    name === "schemes" ? text.split(" ") : Number.isNaN(Number(text)) ? text : Number(text);
  return Object.fromEntries(Object.entries(data).map(([name, text]) => [name, read(name, text)]));
}

/** Each button of a "Try" changes the figure, and plays it from its start. */
export function setUpTryButtons(element: LangevinLabElement): void {
  for (const button of document.querySelectorAll<HTMLElement>(".try button")) {
    const change = changeOf(button.dataset);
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
