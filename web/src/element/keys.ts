import { TabFocus } from "../ui/tab_focus.js";
import type { ViewHost } from "./view_host.js";

export const keyHelp =
  "Keys: Space plays and pauses, S or Page Down steps, R restarts, F fills the screen.";

/** The keys of one figure. They work whichever of its controls has the focus. */
export class Keys {
  readonly #host: ViewHost;
  readonly #toggleFullScreen: () => void;
  readonly #tabFocus = new TabFocus();

  constructor(host: ViewHost, toggleFullScreen: () => void) {
    this.#host = host;
    this.#toggleFullScreen = toggleFullScreen;
  }

  readonly onPointerDown = ({ target, currentTarget }: PointerEvent): void => {
    this.#tabFocus.onPointerDown();
    // A stroke with a finger or a pen is no click, and would leave the focus where Undo cannot hear.
    if ((target as Element).matches(".armed canvas"))
      (currentTarget as HTMLElement).focus({ preventScroll: true });
  };

  readonly onKeyUp = (event: KeyboardEvent): void => {
    this.#tabFocus.onKeyUp(event);
    // Browsers click a control when Space is let go.
    if (event.key === " " && !this.#controlTakes(event)) event.preventDefault();
  };

  readonly onKeyDown = (event: KeyboardEvent): void => {
    const { view } = this.#host;
    if (!view || event.altKey) return;
    const { run } = view;
    const isShortcut = event.ctrlKey || event.metaKey;
    // A clicker sends Page Up for "back", which must not move the control that was touched last.
    if (event.key === "PageUp" && (event.target as Element).matches("select, [type=range]"))
      event.preventDefault();
    if (!isShortcut && this.#controlTakes(event)) {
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
      ...view.keys,
    };
    const action = isShortcut ? this.#shortcut(event) : actions[event.key.toLowerCase()];
    if (!action) return;
    // A slide deck around the figure would otherwise act on the key too.
    event.preventDefault();
    event.stopPropagation();
    this.#host.dismiss();
    if (!(event.repeat && event.key === " ")) action();
  };

  /** A text field has an undo of its own. */
  #shortcut({ key, shiftKey, target }: KeyboardEvent): (() => void) | undefined {
    const { view } = this.#host;
    const isUndo = key.toLowerCase() === "z" && !shiftKey;
    return isUndo && !(target as Element).matches("[type=text], textarea") ? view?.undo : undefined;
  }

  #controlTakes({ key, target }: KeyboardEvent): boolean {
    const is = (selector: string): boolean => (target as Element).matches(selector);
    if (key === " ") return is(".code") || (this.#tabFocus.isOn(target) && is("[type=checkbox]"));
    if (key.startsWith("Page") || key === "Escape") return false;
    return (
      is("select, [type=text], textarea") || (is("[type=range]") && /^(Arrow|Home|End)/.test(key))
    );
  }
}
