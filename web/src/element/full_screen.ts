import { html, nothing } from "lit/html.js";
import { button } from "../ui/controls/transport.js";

/** On a full screen the plots take the room, and most controls wait behind a button. */
export class FullScreen {
  readonly #element: HTMLElement;
  readonly #onChange: () => void;
  readonly #onError: (error: unknown) => void;
  #showsAllControls = false;

  constructor(element: HTMLElement, onChange: () => void, onError: (error: unknown) => void) {
    this.#element = element;
    this.#onChange = onChange;
    this.#onError = onError;
    element.addEventListener("fullscreenchange", () => this.#showAllControls(false));
  }

  get isOn(): boolean {
    return document.fullscreenEnabled && this.#element.matches(":fullscreen");
  }

  get isPresenting(): boolean {
    return this.isOn && !this.#showsAllControls;
  }

  readonly toggle = (): void => {
    const element = this.#element;
    if (!document.fullscreenEnabled) return;
    const change = this.isOn ? element.ownerDocument.exitFullscreen() : element.requestFullscreen();
    change.catch(this.#onError);
  };

  buttons(): unknown {
    if (!document.fullscreenEnabled) return nothing;
    const all = this.#showsAllControls;
    return html`<span class="buttons">
      ${this.isOn ? button("all-controls", all ? "Large plots" : "Controls", () => this.#showAllControls(!all)) : nothing}
      ${button("full-screen", this.isOn ? "Leave" : "Full screen", this.toggle)}
    </span>`;
  }

  #showAllControls(all: boolean): void {
    this.#showsAllControls = all;
    this.#onChange();
  }
}
