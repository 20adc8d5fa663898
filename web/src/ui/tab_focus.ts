/**
 * Knows whether the focused control was reached with Tab. Space belongs to such a control, but not
 * to one that merely kept the focus after a click.
 */
export class TabFocus {
  #target: EventTarget | null = null;

  readonly onPointerDown = (): void => {
    this.#target = null;
  };

  readonly onKeyUp = ({ key, target }: KeyboardEvent): void => {
    if (key === "Tab") this.#target = target;
  };

  isOn(target: EventTarget | null): boolean {
    return target === this.#target;
  }
}
