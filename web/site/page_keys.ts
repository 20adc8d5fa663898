import { TabFocus } from "../src/ui/tab_focus.js";

function isMostlyInSight(element: Element): boolean {
  const { top, bottom, height } = element.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0) > 0.5 * Math.min(height, innerHeight);
}

/** Space and a clicker's Page Down reach the figure without a click on it first. */
export function setUpPageKeys(element: Element): void {
  const tabFocus = new TabFocus();
  addEventListener("pointerdown", tabFocus.onPointerDown);
  addEventListener("keyup", tabFocus.onKeyUp);
  addEventListener("keydown", (event) => {
    const { key, target, altKey, ctrlKey, metaKey, shiftKey } = event;
    // A page of the course is long, and a reader's Page Down should scroll it.
    const steps = !element.closest(".lesson") || element.hasAttribute("paused");
    if (!(key === " " || (key === "PageDown" && steps)) || altKey || ctrlKey || metaKey || shiftKey)
      return;
    if (tabFocus.isOn(target) || target === element || !isMostlyInSight(element)) return;
    const figure = element.shadowRoot?.querySelector<HTMLElement>(".figure");
    if (!figure?.querySelector('[name="next"]')) return;
    event.preventDefault();
    figure.focus({ preventScroll: true });
    figure.dispatchEvent(new KeyboardEvent("keydown", { key }));
  });
}
