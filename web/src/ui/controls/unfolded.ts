import { Directive, directive } from "lit/directive.js";
import { type ElementPart, nothing } from "lit/html.js";

class Unfolded extends Directive {
  #wasNeeded = false;

  render(_isNeeded: boolean): typeof nothing {
    return nothing;
  }

  override update({ element }: ElementPart, [isNeeded]: [boolean]): typeof nothing {
    if (isNeeded && !this.#wasNeeded) element.toggleAttribute("open", true);
    this.#wasNeeded = isNeeded;
    return nothing;
  }
}

/** Opens a <details> when it comes to be needed. Only the reader closes it, so no field vanishes under their hands. */
export const unfoldedFor = directive(Unfolded);
