import { bundleElements, bundlePackage } from "./bundle.js";
import { compile } from "./cmake.js";
import { buildSite } from "./site.js";

if (!process.env.LANGEVIN_CORE) compile("wasm", "langevin_wasm");
await bundlePackage();
await buildSite(await bundleElements());
console.log("Built dist/site/, dist/langevin-lab.js, dist/langevin-plane.js and dist/index.js");
