/* global mergeInto, LibraryManager, Asyncify, Module */
// An Emscripten library, linked into the glue: lets the core wait for the host's event loop.
mergeInto(LibraryManager.library, {
  pauseForHost__deps: ["$Asyncify"],
  pauseForHost: function () {
    return Asyncify.handleSleep(function (wakeUp) {
      Module["host"]["pause"]().then(function () {
        wakeUp();
      });
    });
  },
});
