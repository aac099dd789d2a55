// Builds the package when it is packed or installed from git. It never installs system packages.
import { existsSync, realpathSync } from "node:fs";
import { buildIfStale } from "./lib/build.js";
import { inRoot, root, stop } from "./lib/project.js";
import { BUILD_TOOLS, describeMissing, missingTools } from "./lib/toolchain.js";

/** Whether this is `npm ci` or `npm install` in a clone, where `npm start` can finish the job. */
function isInstallInClone() {
  const { npm_command: command, npm_config_local_prefix: project } = process.env;
  return ["ci", "install"].includes(command) && realpathSync(project ?? "/") === realpathSync(root);
}

const missing = missingTools(BUILD_TOOLS);
if (missing.length > 0) {
  const message = describeMissing(missing);
  if (!isInstallInClone())
    stop(`${message}\nOr install a packed tarball, which needs no toolchain.`);
  console.error(
    `${message}\nNothing was built. On Debian, \`npm start\` installs these and builds.`,
  );
} else if (isInstallInClone() && !existsSync(inRoot("node_modules/esbuild"))) {
  console.error("Nothing was built, since the development dependencies were left out.");
} else {
  buildIfStale();
}
