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
  element.setAttribute("rule", storedRule(key) ?? rules.again);
  // Only typing is stored, so a look at the answer does not replace the student's own work.
  element.addEventListener("input", (event) => {
    const [field] = event.composedPath() as HTMLTextAreaElement[];
    if (field.name === "rule") storeRule(key, field.value);
  });
  for (const [name, rule] of Object.entries(rules)) {
    section.querySelector(`[name="${name}"]`)?.addEventListener("click", () => {
      element.setAttribute("rule", rule);
      element.play();
      element.scrollIntoView({ block: "nearest" });
    });
  }
}
