import { html, type TemplateResult } from "lit/html.js";
import { count, duration } from "../../support/format.js";
import { keysOf } from "../../support/helpers.js";

export interface Playable {
  readonly playing: boolean;
  play(): void;
  pause(): void;
  step(): void;
  restart(): void;
}

const icons = {
  play: "M4 2l10 6-10 6z",
  pause: "M3 2h4v12H3zM9 2h4v12H9z",
  next: "M2 2l9 6-9 6zM11 2h3v12h-3z",
  restart: "M8 2a6 6 0 1 1-6 6h2a4 4 0 1 0 4-4v2.5L3.5 3 8 0z",
};

export function button(
  name: string,
  label: string,
  onClick: (event: MouseEvent) => void,
): TemplateResult {
  const icon = icons[name as keyof typeof icons];
  return html`<button type="button" part="button" name=${name} @click=${onClick}>
    ${icon && html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d=${icon} /></svg>`}${label}
  </button>`;
}

export function transport(run: Playable, ...extras: unknown[]): TemplateResult {
  return html`<div class="transport" part="transport">
    <span class="buttons" data-part="play">
      ${run.playing ? button("pause", "Pause", () => run.pause()) : button("play", "Play", () => run.play())}
      ${button("next", "Step", () => run.step())} ${button("restart", "Restart", () => run.restart())}
    </span>
    ${extras}
  </div>`;
}

export function iterationCounter(iteration: number, label = "Iteration"): TemplateResult {
  return html`<span class="counter" part="counter">${label} <b data-shows="iteration">${count(iteration)}</b></span>`;
}

/** `seconds` is how long the share that is done has taken. */
export function progress(label: string, share: number, seconds: number): TemplateResult {
  let time = "";
  if (share >= 1) time = `done in ${duration(seconds)}`;
  else if (share > 0 && seconds > 0.3) time = `${duration((seconds * (1 - share)) / share)} left`;
  return html`<div class="progress">
    <progress aria-label="Progress" .value=${share}></progress>
    <span data-shows="progress">${[label, time].filter(Boolean).join(" · ")}</span>
  </div>`;
}

/** Buttons of which at most one is pressed. */
export function toggles<Value extends string>(
  name: string,
  value: Value | undefined,
  labels: Record<Value, string>,
  onClick: (value: Value) => void,
): TemplateResult {
  const toggle = (each: Value): TemplateResult =>
    html`<button type="button" name="${name}-${each}" aria-pressed=${each === value} @click=${() => onClick(each)}>${labels[each]}</button>`;
  return html`<div class="toggles" role="group" aria-label=${name}>${keysOf(labels).map(toggle)}</div>`;
}
