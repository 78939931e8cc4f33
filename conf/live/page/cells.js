// The buttons of the live cells. extensions/cells/live.py writes their HTML and this script's data.
"use strict";

{
  const settings = document.currentScript.dataset;
  const cells = JSON.parse(settings.cells).map((cell) => ({ ...cell, code: cell.built }));
  const absolute = (address) => new URL(address, document.baseURI).href;
  const element = (tag, className, textContent = "") =>
    Object.assign(document.createElement(tag), { className, textContent });

  // An output that scrolls must be within reach of the keyboard.
  const scrollers = new ResizeObserver((changes) => {
    for (const { target: box } of changes) {
      if (box.scrollWidth > box.clientWidth + 1 || box.matches("pre")) box.tabIndex = 0;
    }
  });

  // One Python serves the page, and runs one cell at a time.
  let worker = null;
  let listener = null;
  let loading = {};
  let turn = Promise.resolve();

  function startPython() {
    if (worker || location.protocol === "file:") return;
    const hear = (message) => {
      if (message.step) loading = message;
      if (message.done) loading = {};
      if (message.crash) endPython();
      listener?.(message);
    };
    loading = { status: "Loading Python…" };
    worker = new Worker(absolute(settings.worker), { type: "module" });
    worker.onmessage = ({ data }) => hear(data);
    worker.onerror = (event) => hear({ crash: event.message || "its script did not load" });
    worker.postMessage({
      pyodide: absolute(settings.pyodide),
      temml: absolute(settings.temml),
      archives: Object.keys(settings).filter((key) => key.startsWith("archive")).map((key) => absolute(settings[key])),
    });
  }

  function endPython() {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    worker = null;
  }

  // Waits for the runs before it, then passes each message about this one to `hear`.
  function runInTurn(request, signal, hear) {
    turn = turn.then(() => new Promise((resolve) => {
      if (signal.aborted) return resolve();
      const finish = () => {
        listener = signal.onabort = null;
        resolve();
      };
      signal.onabort = () => {
        endPython();
        finish();
      };
      listener = (message) => {
        if (message.done || message.crash) finish();
        hear(message);
      };
      startPython();
      hear(loading);
      worker.postMessage(request);
    }));
  }

  class LiveCell {
    constructor(bar) {
      this.bar = bar;
      this.number = Number(bar.dataset.cell);
      this.cell = cells[this.number - 1];
      this.input = bar.parentNode.querySelector(".cell_input");
      this.status = bar.querySelector("[role=status]");
      this.progress = bar.querySelector("progress");
      this.buttons = {};
      for (const button of bar.querySelectorAll("button")) {
        this.buttons[button.name] = button;
        button.addEventListener("click", () => this[button.name]());
      }
    }

    edit() {
      if (!this.editor) {
        this.editor = element("textarea", "live-editor");
        const attributes = {
          "aria-label": `Code of cell ${this.number}`, wrap: "off", spellcheck: "false",
          autocapitalize: "off", autocomplete: "off", autocorrect: "off",
        };
        Object.entries(attributes).forEach(([name, value]) => this.editor.setAttribute(name, value));
        this.editor.value = this.cell.code;
        this.editor.addEventListener("input", () => this.edited());
        this.editor.addEventListener("keydown", (event) => {
          if (event.key !== "Enter" || !(event.shiftKey || event.ctrlKey || event.metaKey)) return;
          event.preventDefault();
          this.run();
        });
        this.input.after(this.editor);
        this.edited();
        this.refresh();
      }
      this.editor.focus();
      startPython();
    }

    edited() {
      this.cell.code = this.editor.value;
      this.editor.rows = this.cell.code.split("\n").length;
      this.markIfOld();
    }

    // An output must not pass for that of code which has changed since, here or in a cell above.
    markIfOld() {
      for (const { output, ran } of liveCells.filter((live) => live.output)) {
        output.classList.toggle("old", ran.some(([cell, code]) => cell.code !== code));
      }
    }

    run() {
      if (this.running) return;
      this.output?.remove();
      this.output = element("div", "live-output");
      this.output.append(element("p", "live-label", "Your run, in this browser"));
      this.ran = cells.slice(0, this.number).map((cell) => [cell, cell.code]);
      this.bar.after(this.output);
      if (location.protocol === "file:") {
        this.fail("A browser runs Python only on a page that comes from a server. "
          + "Run “python -m http.server” in the site's folder, and open the address that it prints.");
        return this.end("Not run.");
      }
      this.request = cells.slice(0, this.number).map((cell) => ({ ...cell }));
      this.running = new AbortController();
      this.status.textContent = "Waiting for another cell…";
      this.refresh();
      runInTurn(this.request, this.running.signal, (message) => this.hear(message));
    }

    hear({ status, step, html, text, note, error, absent, crash, done }) {
      if (status) {
        this.status.textContent = status;
        if (step) this.progress.value = step;
        else this.progress.removeAttribute("value");
      }
      if (html) this.output.insertAdjacentHTML("beforeend", html);
      if (text) this.print(text);
      if (note) this.output.append(element("p", "live-note", note));
      if (error) this.fail(error);
      if (absent) this.pointToNotebook();
      if (crash) {
        this.fail(`Python could not go on: ${crash}. “Run” starts it again.`);
        this.end("Not finished.");
      }
      if (done) this.finish();
    }

    print(text) {
      if (!this.output.lastChild.matches("pre")) this.output.append(element("pre", ""));
      this.output.lastChild.append(text);
    }

    fail(message) {
      const error = element("p", "live-error", message);
      error.setAttribute("role", "alert");
      this.output.append(error);
    }

    pointToNotebook() {
      const note = element("p", "live-note", "The browser has SymPy, but no NumPy, SciPy or Matplotlib. For those, ");
      const link = Object.assign(element("a", "", "download the notebook"), { href: settings.notebook, download: "" });
      note.append(link, ".");
      this.output.append(note);
    }

    finish() {
      const above = this.request.slice(0, -1).map((cell, place) => ({ ...cell, number: place + 1 }));
      const listed = (some) =>
        `cell${some.length > 1 ? "s" : ""} ${new Intl.ListFormat("en").format(some.map(({ number }) => `${number}`))}`;
      const edited = above.filter((cell) => cell.code !== cell.built);
      const leftOut = above.filter((cell) => !cell.live);
      const label = this.output.firstChild;
      if (above.length > leftOut.length) label.append(", after the cells above");
      if (edited.length) label.append(`, with ${listed(edited)} as you edited`);
      if (leftOut.length) label.append(`, without ${listed(leftOut)} (no NumPy here)`);
      if (this.output.children.length === 1) this.output.append(element("p", "live-note", "No output."));
      this.end(this.output.querySelector(".live-error") ? "Ended with an error." : "Done.");
    }

    stop() {
      this.running?.abort();
      this.end("Stopped.");
    }

    end(status) {
      this.running = null;
      this.status.textContent = status;
      this.output?.querySelectorAll("div.math, pre, .table-wrapper").forEach((box) => scrollers.observe(box));
      this.markIfOld();
      this.refresh();
    }

    reset() {
      this.running?.abort();
      this.editor?.remove();
      this.output?.remove();
      this.editor = this.output = null;
      this.cell.code = this.cell.built;
      this.end("");
    }

    refresh() {
      const focused = document.activeElement;
      this.input.hidden = Boolean(this.editor);
      this.progress.hidden = this.buttons.stop.hidden = !this.running;
      this.buttons.reset.hidden = !this.editor && !this.output;
      this.buttons.run.setAttribute("aria-disabled", Boolean(this.running));
      this.bar.closest(".cell").classList.toggle("live-touched", !this.buttons.reset.hidden);
      if (focused.hidden) this.buttons.run.focus();
    }
  }

  const liveCells = [...document.querySelectorAll(".live-bar")].map((bar) => new LiveCell(bar));
}
