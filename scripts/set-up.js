// Runs before the example, the demo, the audit and the benchmarks: installs what is missing, and
// builds what is stale. Arguments name further Debian packages that the command needs.
import { setUpAndBuild } from "./lib/build.js";
import { installTools } from "./lib/toolchain.js";

setUpAndBuild();
installTools(process.argv.slice(2));
