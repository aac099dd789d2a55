// `npm run build`: the WebAssembly, then the package. It installs nothing.
import { buildJs, buildWasm } from "./lib/build.js";
import { stop } from "./lib/project.js";
import { BUILD_TOOLS, describeMissing, missingTools } from "./lib/toolchain.js";

const missing = missingTools(BUILD_TOOLS);
if (missing.length > 0) stop(describeMissing(missing));
buildWasm("core");
buildJs();
