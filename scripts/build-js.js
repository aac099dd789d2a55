// `npm run build:js`: bundles the package around the WebAssembly that was last built.
import { buildPackage } from "./lib/bundle.js";

if (!(await buildPackage())) {
  console.error("Built private-lp/io only: there is no WebAssembly yet. Run `npm run build`.");
}
