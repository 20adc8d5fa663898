import { bundlePackage, bundleScript } from "./bundle.js";
import { compile } from "./shell.js";
import { buildSite } from "./site.js";

compile("wasm", "langevin_wasm");
await bundlePackage();
await bundleScript("web/src/index.ts", "dist/langevin-lab.js");
await buildSite();
console.log("Built dist/site/, dist/langevin-lab.js and dist/index.js");
