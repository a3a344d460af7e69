// Loads the program, or says why it cannot. A classic script, so that it also runs from disk.
void (async () => {
  const RELOADED = "vitrine.reloaded";

  /** @param {string} text */
  function explain(text) {
    const message = document.getElementById("start-message");
    if (message) {
      message.textContent = text;
      message.setAttribute("role", "alert");
    }
  }

  /** After an upgrade, a cached index.html names files that are gone. Reloading fetches the new one. */
  function reloadOnce() {
    try {
      if (sessionStorage.getItem(RELOADED) === program?.content) return false;
      sessionStorage.setItem(RELOADED, program?.content ?? "");
    } catch {
      return false;
    }
    location.reload();
    return true;
  }

  /**
   * A panic ends as a trap, after which the program cannot go on.
   * @param {unknown} error
   */
  function showIfTrap(error) {
    if (typeof WebAssembly !== "object" || !(error instanceof WebAssembly.RuntimeError)) return;
    const panel = Object.assign(document.createElement("main"), { className: "start" });
    panel.append(Object.assign(document.createElement("h1"), { textContent: "Vitrine has stopped" }));
    panel.append(Object.assign(document.createElement("p"), { id: "start-message" }));
    document.body.replaceChildren(panel);
    explain(
      "This is a fault in Vitrine, not something you did. Your settings and the record of what was " +
        "published are safe. Reload the page; a run that was under way will offer to resume.",
    );
  }

  addEventListener("error", (event) => showIfTrap(event.error));
  addEventListener("unhandledrejection", (event) => showIfTrap(event.reason));

  /** @type {HTMLMetaElement | null} */
  const program = document.querySelector('meta[name="vitrine-program"]');
  if (location.protocol === "file:") {
    explain(
      "Browsers do not run Vitrine from a folder on disk. Copy this folder to any web server and " +
        "open it there, or serve it on this computer with: vitrine-relay --site FOLDER",
    );
  } else if (typeof WebAssembly !== "object") {
    explain(
      "This browser does not run WebAssembly, which Vitrine needs. Use a current Firefox, Chrome, " +
        "Edge or Safari, or ask your IT department to switch WebAssembly on.",
    );
  } else {
    try {
      // Read as bytes, because streaming fails on servers that give .wasm the wrong media type.
      const [module, bytes] = await Promise.all([
        import(new URL(program?.content ?? "", location.href).href),
        fetch(program?.dataset.wasm ?? "").then((reply) => {
          if (!reply.ok) throw new Error(`the server answered ${String(reply.status)}`);
          return reply.arrayBuffer();
        }),
      ]);
      await module.default({ module_or_path: bytes });
    } catch (error) {
      if (reloadOnce()) return;
      explain(
        `Vitrine could not be loaded (${String(error)}). Check your connection and reload. If that ` +
          "does not help, update your browser, or ask whoever hosts this page to copy all its files again.",
      );
    }
  }
})();
