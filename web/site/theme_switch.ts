const key = "langevin-lab-theme";
const system = matchMedia("(prefers-color-scheme: dark)");

/** Storage can be forbidden, and then the choice lasts for this page only. */
function stored(choice?: string): string | null {
  try {
    if (choice) localStorage.setItem(key, choice);
    return localStorage.getItem(key);
  } catch {
    return choice ?? null;
  }
}

/** Follows the system's theme, unless the address or the visitor picks one. */
export function setUpTheme(button: HTMLElement | null, given: string | null): void {
  const page = document.documentElement;
  const apply = (choice = given ?? stored()): void => {
    const dark = choice ? choice === "dark" : system.matches;
    page.dataset.theme = dark ? "dark" : "light";
    for (const name of ["aria-label", "title"])
      button?.setAttribute(name, dark ? "Light theme" : "Dark theme");
  };
  button?.addEventListener("click", () =>
    apply(stored(page.dataset.theme === "dark" ? "light" : "dark")),
  );
  system.addEventListener("change", () => apply());
  apply();
}
