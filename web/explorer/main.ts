import { byId, messageOf } from "./page/dom.js";

try {
  // Loaded apart, so that this file can report a failure to start.
  (await import("./app.js")).start();
} catch (error) {
  byId("app").hidden = true;
  Object.assign(byId("failure"), {
    hidden: false,
    textContent: `The explorer could not load WebAssembly, which it needs. Check that your browser allows it, and reload. (${messageOf(error)})`,
  });
}
