import "../src/index.js";
import { setUpThemeSwitch } from "./theme_switch.js";

const themeButton = document.getElementById("theme");
if (themeButton) setUpThemeSwitch(themeButton);
