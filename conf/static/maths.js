// Three ways to copy TeX: a display's button, a click or tap on any formula, and copying a passage.
"use strict";

{
  function copyButton(formula) {
    const button = Object.assign(document.createElement("button"), {
      type: "button", className: "copy-tex", textContent: "Copy TeX",
    });
    // Safari gives a clicked button no focus, and without focus this one would vanish.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", async () => {
      try {
        await navigator.clipboard.writeText(formula.dataset.tex);
        button.textContent = "Copied";
        setTimeout(() => { button.textContent = "Copy TeX"; }, 1500);
      } catch {
        prompt("The formula's TeX:", formula.dataset.tex);
      }
    });
    return button;
  }

  document.querySelectorAll("div.math").forEach((display) => display.after(copyButton(display)));

  // A formula in a sentence gets its button only when asked, or each would be a stop for Tab.
  document.querySelector("article").addEventListener("click", ({ target }) => {
    const formula = target.closest("[data-tex]");
    if (!formula || target.closest("a, summary, button, #preview") || !getSelection().isCollapsed) return;
    if (formula.matches("div")) {
      formula.parentNode.querySelector(".copy-tex")?.focus({ preventScroll: true });
    } else {
      const button = formula.appendChild(copyButton(formula));
      button.focus({ preventScroll: true });
      button.addEventListener("blur", () => button.remove());
      const beyond = button.getBoundingClientRect().right + 4 - document.documentElement.clientWidth;
      if (beyond > 0) button.style.translate = `${-beyond}px`;
    }
  });

  document.addEventListener("copy", (event) => {
    const selection = getSelection();
    if (selection.isCollapsed) return;
    const range = selection.getRangeAt(0).cloneRange();
    const formulaAt = (node) => (node.closest ? node : node.parentElement).closest("[data-tex]");
    const [first, last] = [range.startContainer, range.endContainer].map(formulaAt);
    if (first) range.setStartBefore(first);
    if (last) range.setEndAfter(last);
    const passage = document.createElement("div");
    passage.append(range.cloneContents());
    if (!passage.querySelector("[data-tex]")) return;
    passage.querySelectorAll("button, .headerlink").forEach((control) => control.remove());
    for (const formula of passage.querySelectorAll("[data-tex]")) {
      const dollars = formula.matches("div") ? "$$" : "$";
      formula.textContent = dollars + formula.dataset.tex + dollars;
    }
    // Only text that is laid out has its line ends, and leaves out what is folded.
    document.body.append(passage);
    event.clipboardData.setData("text/plain", passage.innerText.trim());
    passage.remove();
    event.preventDefault();
  });
}
