// The flows share one process, so that the site is built and Chromium is started only once.
import { after, before, describe } from "node:test";
import { startSite, stopSite } from "./site.js";

// A page mostly waits for its next frame, so two take little longer than one.
describe("the playground", { concurrency: 2 }, async () => {
  before(startSite);
  after(stopSite);
  await import("./flows/stories.js");
  await import("./flows/own-file.js");
  await import("./flows/stored.js");
  await import("./flows/accessibility.js");
});
