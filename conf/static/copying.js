// Copying: a formula's TeX, a statement, a link to cite, and a selected passage.
"use strict";

{
  function copyButton(className, label, text) {
    const button = Object.assign(document.createElement("button"), {
      type: "button", className, textContent: label,
    });
    // Safari gives a clicked button no focus, and without focus a formula's button would vanish.
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", async () => {
      try {
        await navigator.clipboard.writeText(text);
        button.textContent = "Copied";
        setTimeout(() => { button.textContent = label; }, 1500);
      } catch {
        prompt(`${label}:`, text);
      }
    });
    return button;
  }
  const texButton = (formula) => copyButton("copy-tex", "Copy TeX", formula.dataset.tex);

  document.querySelectorAll("div.math").forEach((display) => display.after(texButton(display)));

  // A link shows its whole address only if the build knew where the site is published.
  document.querySelectorAll("a.permalink").forEach((link) => {
    const address = link.textContent.includes("://") ? link.textContent : link.href;
    link.after(copyButton("copy-link", "Copy link", address));
  });

  // "Copy as LaTeX" opens or closes the text. Each press also copies it, where the browser allows that.
  document.querySelectorAll("details.quotation > summary").forEach((line) => line.addEventListener("click", () => {
    navigator.clipboard?.writeText(line.parentNode.querySelector("pre").textContent).then(() => {
      line.dataset.copied = "";
      setTimeout(() => delete line.dataset.copied, 1500);
    }, () => {});
  }));

  // A formula in a sentence gets its button only when clicked. Otherwise every formula would be a tab stop.
  document.querySelector("article").addEventListener("click", ({ target }) => {
    const formula = target.closest("[data-tex]");
    if (!formula || target.closest("a, summary, button, #preview") || !getSelection().isCollapsed) return;
    if (formula.matches("div")) {
      formula.parentNode.querySelector(".copy-tex")?.focus({ preventScroll: true });
    } else {
      const button = formula.appendChild(texButton(formula));
      button.focus({ preventScroll: true });
      button.addEventListener("blur", () => button.remove());
      const beyond = button.getBoundingClientRect().right + 4 - document.documentElement.clientWidth;
      if (beyond > 0) button.style.translate = `${-beyond}px`;
    }
  });

  // By default, a triple click selects only as far as the next formula.
  document.querySelector("article").addEventListener("click", ({ target, detail }) => {
    const paragraph = target.closest("p:has([data-tex])");
    if (detail === 3 && paragraph) getSelection().selectAllChildren(paragraph);
  });

  // The elements that are omitted from a copied passage. Marks and verdicts are omitted together with their ranges.
  const LEFT_OUT = `button, .headerlink, .open-steps, .live-bar, .step > summary, .code > summary,
    .quotation > summary, .statement-title > :is(a, .with-range)`;
  const elementAt = (node) => (node.closest ? node : node.parentElement);

  // Take all of a formula that the selection ends in, but none of one that it only touches.
  // A triple click, for example, ends at the very start of the next block.
  function withWholeFormulas(selected) {
    const range = selected.cloneRange();
    const [first, last] = [range.startContainer, range.endContainer]
      .map((node) => elementAt(node).closest("[data-tex]"));
    if (first) {
      const inside = selected.cloneRange();
      inside.setEndAfter(first);
      if (inside.toString()) range.setStartBefore(first);
      else range.setStartAfter(first);
    }
    if (last) {
      const inside = selected.cloneRange();
      inside.setStartBefore(last);
      if (inside.toString()) range.setEndAfter(last);
      else range.setEndBefore(last);
    }
    return range;
  }

  // Return a copy of the range inside copies of its parents, so that a row keeps its table.
  function withParents(range) {
    let passage = range.cloneContents();
    let parent = elementAt(range.commonAncestorContainer);
    for (; parent.matches("article *"); parent = parent.parentElement) {
      const copy = parent.cloneNode();
      copy.append(passage);
      passage = copy;
    }
    return passage;
  }

  document.addEventListener("copy", (event) => {
    const selection = getSelection();
    if (selection.isCollapsed || event.target.matches?.("input, textarea")) return;
    const passage = document.createElement("div");
    passage.append(withParents(withWholeFormulas(selection.getRangeAt(0))));
    if (!passage.querySelector(`[data-tex], ${LEFT_OUT}`)) return;
    const remove = (parts) => parts.forEach((part) => part.remove());
    remove(passage.querySelectorAll(`${LEFT_OUT}, script, details:not([open]) > :not(summary)`));
    for (const formula of passage.querySelectorAll("[data-tex]")) {
      const dollars = formula.matches("div") ? "$$" : "$";
      formula.textContent = dollars + formula.dataset.tex + dollars;
    }
    // Another document needs absolute URLs.
    passage.querySelectorAll("a[href]:not(svg *)").forEach((link) => link.setAttribute("href", link.href));
    passage.querySelectorAll("img").forEach((image) => image.setAttribute("src", image.src));

    // The passage must be laid out to get its line breaks, and to find the elements that the style sheets hide.
    document.querySelector("article").append(passage);
    remove([...passage.querySelectorAll("*")].filter((part) => getComputedStyle(part).display === "none"));
    const text = passage.innerText.trim();
    passage.remove();
    if (!text) return;  // only a verdict or a button was selected
    event.clipboardData.setData("text/plain", text);
    event.clipboardData.setData("text/html", passage.innerHTML);
    event.preventDefault();
  });
}
