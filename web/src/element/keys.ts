import type { Playable } from "../ui/controls/transport.js";

export const keyHelp = "Keys: Space plays and pauses, S steps, R restarts, F fills the screen.";

/** Acts on a key pressed inside a figure, unless a control there has its own use for it. */
export function handleKey(event: KeyboardEvent, run: Playable, toggleFullScreen: () => void): void {
  const target = event.target as Element;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const takesText = target.matches("select, [type=text]") && event.key !== "Escape";
  const takesKey =
    event.key === " "
      ? target.matches("button, summary, input")
      : target.matches("[type=range]") && /^(Arrow|Page|Home|End)/.test(event.key);
  if (takesText || takesKey) {
    // The page sees only the element, not the field inside, and would take this for a shortcut.
    event.stopPropagation();
    return;
  }
  const actions: Record<string, (() => void) | undefined> = {
    " ": () => (run.playing ? run.pause() : run.play()),
    s: () => run.step(),
    r: () => run.restart(),
    f: toggleFullScreen,
  };
  const action = actions[event.key.toLowerCase()];
  if (!action) return;
  // A slide deck around the figure would otherwise act on the key too.
  event.preventDefault();
  event.stopPropagation();
  action();
}
