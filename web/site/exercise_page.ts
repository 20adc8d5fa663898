import type { LangevinLabElement } from "../../wasm/src/types.js";

function storedRule(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    // A browser may keep its storage from a page, and the exercises work without it.
    return null;
  }
}

function storeRule(key: string, rule: string): void {
  try {
    localStorage.setItem(key, rule);
  } catch {
    // The rule then lasts only as long as the page.
  }
}

/** Keeps a student's rule over a reload, and works the two buttons. Call it before the element starts. */
export function setUpExercise(section: Element): void {
  const element = section.querySelector("langevin-lab") as LangevinLabElement;
  const key = `langevin-lab-exercise-${section.id}`;
  const rules = {
    again: element.getAttribute("rule") ?? "",
    answer: section.querySelector("pre")?.textContent ?? "",
  };
  // The first rule runs first, so that there is a figure even if the stored one has a mistake.
  const stored = storedRule(key);
  if (stored !== null)
    element.addEventListener("ready", () => element.setAttribute("rule", stored), { once: true });
  // A press of either button is not stored, so it does not replace the student's own work.
  let given: string | undefined;
  element.addEventListener("change", () => {
    const { rule } = element.figure as { rule?: string };
    if (rule !== undefined && rule !== given) storeRule(key, rule);
  });
  for (const [name, rule] of Object.entries(rules)) {
    section.querySelector(`[name="${name}"]`)?.addEventListener("click", () => {
      given = rule;
      element.setAttribute("rule", rule);
      element.play();
      element.scrollIntoView({ block: "nearest" });
    });
  }
}
