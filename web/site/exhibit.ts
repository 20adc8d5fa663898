// Beside a lesson's text, the figure sticks to the window. It has no scroll bar of its own.

/** A figure that is taller than the window scrolls with the page, and sticks once its foot is in sight. */
export function keepExhibitInSight(exhibit: HTMLElement): void {
  new ResizeObserver(() => holdInSight(exhibit, exhibit)).observe(exhibit);
}

/** Sticks the figure so that this part's foot is in the window. Without a part, its head is. */
export function holdInSight(exhibit: HTMLElement, part?: Element): void {
  const depth = part
    ? part.getBoundingClientRect().bottom - exhibit.getBoundingClientRect().top
    : 0;
  exhibit.style.setProperty("--depth", `${depth}px`);
}
