// The buttons of the live cells. extensions/cells/live.py writes their HTML and this script's data.
"use strict";

{
  const settings = document.currentScript.dataset;
  const cells = JSON.parse(settings.cells).map((cell, place) => ({ ...cell, code: cell.built, number: place + 1 }));
  const absolute = (address) => new URL(address, document.baseURI).href;
  const element = (tag, className, textContent = "") =>
    Object.assign(document.createElement(tag), { className, textContent });

  const isEdited = (cell) => cell.code !== cell.built;
  const hasChanged = (copy) => cells[copy.number - 1].code !== copy.code;
  // A cell counts as stopped until the code that made it slow changes: see LiveCell.stop.
  const isStopped = (cell) => Boolean(cell.slowCode) && !cell.slowCode.some(hasChanged);
  const copyOf = (cell) => {
    const { number, code, built, live } = cell;
    return { number, code, built, live, stopped: isStopped(cell) };
  };

  // An output that scrolls must be reachable with the keyboard.
  const scrollObserver = new ResizeObserver((changes) => {
    for (const { target: box } of changes) {
      if (box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 1) box.tabIndex = 0;
    }
  });

  // One Python worker serves the page, and runs one cell at a time.
  let worker = null;
  let listener = null;
  let loading = {};
  let hasRunEdits = false;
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
    hasRunEdits = false;
  }

  // Edited code can alter anything in its Python, SymPy included. Only a new Python is sure to undo that.
  function undoEditsInTurn() {
    turn = turn.then(() => {
      if (!hasRunEdits) return;
      endPython();
      startPython();
    });
  }

  // Waits for the runs before it, runs the cells that `request` returns then, and passes each message to `hear`.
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
      const copies = request();
      hasRunEdits ||= copies.some(isEdited);
      worker.postMessage(copies);
    }));
  }

  // A cell whose code the page does not show has no LiveCell.
  const liveCell = (number) => liveCells.find((live) => live.number === number);

  function linkTo(live, text) {
    const link = Object.assign(element("a", "", text), { href: `#${live.bar.id}` });
    link.addEventListener("click", (event) => {
      event.preventDefault();
      live.reveal();
    });
    return link;
  }

  class LiveCell {
    constructor(bar) {
      this.bar = bar;
      this.number = Number(bar.dataset.cell);
      bar.id = `live-cell-${this.number}`;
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

    reveal() {
      for (const fold of document.querySelectorAll("details:not([open])")) fold.open = fold.contains(this.bar);
      this.buttons.edit.focus({ preventScroll: true });
      (this.editor ?? this.input).scrollIntoView({ block: "center" });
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
        this.editor.setSelectionRange(0, 0); // or the editor scrolls to the end of the last line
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

    // Mark an output as old if the code of its cell, or of a cell above, has changed since it ran.
    markIfOld() {
      for (const { output, ran } of liveCells.filter((live) => live.output)) {
        output.classList.toggle("old", ran.some(hasChanged));
      }
    }

    run() {
      if (this.running) return;
      this.output?.remove();
      this.output = element("div", "live-output");
      this.output.append(element("p", "live-label", "Your run, in this browser"));
      this.ran = [];
      this.executing = 0; // no cell, while Python loads
      this.bar.after(this.output);
      if (location.protocol === "file:") {
        this.fail("A browser runs Python only on a page that comes from a server. "
          + "Run “python -m http.server” in the site's folder, and open the address that it prints.");
        return this.end("Not run.");
      }
      this.running = new AbortController();
      this.status.textContent = "Waiting for another cell…";
      this.refresh();
      runInTurn(() => this.begin(), this.running.signal, (message) => this.hear(message));
    }

    // Returns the cells to run. One above may have been stopped while this one waited.
    begin() {
      this.cell.slowCode = null;
      this.ran = cells.slice(0, this.number).map(copyOf);
      this.ran.filter((cell) => cell.stopped).forEach(({ number }) => this.explainStopped(liveCell(number)));
      return this.ran;
    }

    explainStopped(live) {
      const note = element("p", "live-note live-stopped");
      const button = Object.assign(element("button", "", `Reset cell ${live.number} and run again`), { type: "button" });
      button.addEventListener("click", () => {
        this.running?.abort();
        this.end("");
        live.reset();
        this.buttons.run.focus();
        this.run();
      });
      note.append("You stopped ", linkTo(live, `cell ${live.number}`), ", so this run leaves it out. ", button);
      this.output.append(note);
    }

    hear({ status, step, executing, html, text, note, error, failed, absent, crash, done }) {
      if (executing) this.executing = executing;
      if (status) {
        this.status.textContent = status;
        if (step) this.progress.value = step;
        else this.progress.removeAttribute("value");
      }
      if (html) this.output.insertAdjacentHTML("beforeend", html);
      if (text) this.print(text);
      if (note) this.output.append(element("p", "live-note", note));
      if (error) this.fail(error);
      if (failed < this.number) this.pointToCell(liveCell(failed));
      if (absent) this.pointToNotebook();
      if (crash) {
        this.fail(`Python could not continue: ${crash}. “Run” starts it again.`);
        this.end("Not finished.");
      }
      if (done) this.finish();
    }

    print(text) {
      if (!this.output.lastElementChild.matches("pre")) this.output.append(element("pre", ""));
      this.output.lastElementChild.append(text);
    }

    fail(message) {
      const error = element("p", "live-error", message);
      error.setAttribute("role", "alert");
      this.output.append(error);
    }

    pointToCell(live) {
      if (!live) return;
      const note = element("p", "live-note");
      note.append(linkTo(live, `Go to cell ${live.number}`));
      this.output.append(note);
    }

    pointToNotebook() {
      const note = element("p", "live-note", "The browser has SymPy, but no NumPy, SciPy or Matplotlib. For those, ");
      const link = Object.assign(element("a", "", "download the notebook"), { href: settings.notebook, download: "" });
      note.append(link, ".");
      this.output.append(note);
    }

    finish() {
      const above = this.ran.slice(0, -1);
      const listed = (some) =>
        `cell${some.length > 1 ? "s" : ""} ${new Intl.ListFormat("en").format(some.map(({ number }) => `${number}`))}`;
      const included = above.filter((cell) => cell.live && !cell.stopped);
      const edited = included.filter(isEdited);
      const leftOut = above.filter((cell) => !cell.live);
      labelHeaders(this.output);
      const label = this.output.firstChild;
      if (included.length) label.append(", after the cells above");
      if (edited.length) label.append(`, with ${listed(edited)} as you edited`);
      if (leftOut.length) label.append(`, without ${listed(leftOut)} (no NumPy here)`);
      const isEmpty = this.output.lastElementChild.matches(".live-label, .live-stopped");
      if (isEmpty) this.output.append(element("p", "live-note", "No output."));
      if (this.executing < this.number) this.end("Not run.");
      else this.end(this.output.querySelector(".live-error") ? "Ended with an error." : "Done.");
    }

    // Later runs leave out the cell that was executing, or they would hang in it too. The build's own
    // code is known to finish, so the cause is an edit: to that cell, or else to one above it.
    stop() {
      const upToSlowCell = this.ran.slice(0, this.executing), slow = upToSlowCell.at(-1);
      if (upToSlowCell.some(isEdited) && liveCell(slow.number)) {
        cells[slow.number - 1].slowCode = isEdited(slow) ? [slow] : upToSlowCell;
      }
      this.running?.abort();
      this.end("Stopped.");
    }

    end(status) {
      this.running = null;
      this.status.textContent = status;
      this.output?.querySelectorAll("div.math, pre, .live-tex, .table-wrapper").forEach((box) => scrollObserver.observe(box));
      this.markIfOld();
      this.refresh();
    }

    reset() {
      this.running?.abort();
      this.editor?.remove();
      this.output?.remove();
      this.editor = this.output = null;
      this.cell.code = this.cell.built;
      this.cell.slowCode = null;
      undoEditsInTurn();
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
