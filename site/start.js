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
   * @template {keyof HTMLElementTagNameMap} Name
   * @param {Name} name
   * @param {Partial<HTMLElementTagNameMap[Name]>} properties
   * @param {Node[]} children
   * @returns {HTMLElementTagNameMap[Name]}
   */
  function element(name, properties, ...children) {
    const made = document.createElement(name);
    Object.assign(made, properties);
    made.append(...children);
    return made;
  }

  let hasStopped = false;

  /**
   * Replaces the page with a report to copy. Only the first fault is shown, since later ones follow from it.
   * @param {string} fault
   */
  function showFault(fault) {
    if (hasStopped) return;
    hasStopped = true;
    const value = `${fault}\n\nProgram: ${program?.content ?? ""}\nBrowser: ${navigator.userAgent}`;
    const report = element("textarea", { id: "fault-report", value, readOnly: true, rows: 9 });
    const outcome = element("span", { className: "hint", role: "status" });
    const copy = async () => {
      report.select();
      try {
        await navigator.clipboard.writeText(value);
        outcome.textContent = "Copied.";
      } catch {
        outcome.textContent = "Copy the selected text yourself.";
      }
    };
    document.body.replaceChildren(
      element(
        "main",
        { className: "start" },
        element("h1", { textContent: "Vitrine has stopped" }),
        element("p", { id: "start-message" }),
        element(
          "div",
          { className: "field code" },
          element("label", { htmlFor: report.id, textContent: "Report, which holds no keys" }),
          report,
        ),
        element(
          "div",
          { className: "actions" },
          element("button", { className: "primary", textContent: "Reload", onclick: () => location.reload() }),
          element("button", { textContent: "Copy", onclick: copy }),
          outcome,
        ),
      ),
    );
    explain(
      "This is a fault in Vitrine, not something you did. Your settings and the record of what was " +
        "published are safe. Send the report to whoever looks after Vitrine for you, then reload the page; " +
        "a run that was under way will offer to resume.",
    );
  }

  /**
   * A trap without a panic, such as running out of memory, has only the browser's words for it.
   * @param {unknown} error
   */
  function showIfTrap(error) {
    if (typeof WebAssembly === "object" && error instanceof WebAssembly.RuntimeError) showFault(String(error));
  }

  addEventListener("vitrine-panic", (event) => event instanceof CustomEvent && showFault(String(event.detail)));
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
      if (hasStopped || reloadOnce()) return;
      explain(
        `Vitrine could not be loaded (${String(error)}). Check your connection and reload. If that ` +
          "does not help, update your browser, or ask whoever hosts this page to copy all its files again.",
      );
    }
  }
})();
