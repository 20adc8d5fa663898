import type { Playable } from "../ui/controls/transport.js";

export const keyHelp =
  "Keys: Space plays and pauses, S or Page Down steps, R restarts, F fills the screen.";

/** The keys of one figure. They work whichever of its controls has the focus. */
export class Keys {
  readonly #run: () => Playable | undefined;
  readonly #toggleFullScreen: () => void;
  /** A box that was reached with Tab has no other key than Space. */
  #tabbedTo: EventTarget | null = null;

  constructor(run: () => Playable | undefined, toggleFullScreen: () => void) {
    this.#run = run;
    this.#toggleFullScreen = toggleFullScreen;
  }

  readonly onPointerDown = (): void => {
    this.#tabbedTo = null;
  };

  readonly onKeyUp = (event: KeyboardEvent): void => {
    if (event.key === "Tab") this.#tabbedTo = event.target;
    // Browsers click a control when Space is let go.
    if (event.key === " " && !this.#controlTakes(event)) event.preventDefault();
  };

  readonly onKeyDown = (event: KeyboardEvent): void => {
    const run = this.#run();
    if (!run || event.ctrlKey || event.metaKey || event.altKey) return;
    if (this.#controlTakes(event)) {
      // The page sees only the element, not the field inside, and would take this for a shortcut.
      event.stopPropagation();
      return;
    }
    const actions: Record<string, (() => void) | undefined> = {
      " ": () => (run.playing ? run.pause() : run.play()),
      s: () => run.step(),
      pagedown: () => run.step(),
      r: () => run.restart(),
      f: this.#toggleFullScreen,
    };
    const action = actions[event.key.toLowerCase()];
    if (!action) return;
    // A slide deck around the figure would otherwise act on the key too.
    event.preventDefault();
    event.stopPropagation();
    if (!(event.repeat && event.key === " ")) action();
  };

  #controlTakes({ key, target }: KeyboardEvent): boolean {
    const is = (selector: string): boolean => (target as Element).matches(selector);
    if (key === " ")
      return is("[name=formula]") || (target === this.#tabbedTo && is("[type=checkbox]"));
    if (key === "PageDown" || key === "Escape") return false;
    return is("select, [type=text]") || (is("[type=range]") && /^(Arrow|Page|Home|End)/.test(key));
  }
}
