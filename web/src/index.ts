import { LangevinLab } from "./element.js";

// Some documentation sites run a page's scripts twice.
if (!customElements.get("langevin-lab")) customElements.define("langevin-lab", LangevinLab);
