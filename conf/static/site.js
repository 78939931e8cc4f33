// Adds "Copy TeX" to each displayed formula, and lets the keyboard reach whatever scrolls.
// It runs before MathJax, while the TeX is still in the page.
"use strict";

for (const formula of document.querySelectorAll("div.math")) {
  const source = formula.lastChild;
  const tex = source.textContent.replace(/^\s*\\\[|\\\]\s*$|\\(begin|end)\{split\}/g, "").trim();
  const scroller = Object.assign(document.createElement("div"), { className: "math formula" });
  const button = Object.assign(document.createElement("button"), {
    type: "button", className: "copy-tex", textContent: "Copy TeX",
  });
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(tex);
      button.textContent = "Copied";
      setTimeout(() => { button.textContent = "Copy TeX"; }, 1500);
    } catch {
      prompt("The formula's TeX:", tex);
    }
  });
  scroller.append(source);
  formula.prepend(scroller);
  formula.append(button);
}

// A line must not break between a formula and its comma.
for (const formula of document.querySelectorAll("span.math")) {
  const next = formula.nextSibling;
  if (next?.nodeType === Node.TEXT_NODE && /^[,.;:)]/.test(next.data)) {
    next.splitText(1);
    formula.append(next);
  }
}

// Sphinx leaves two ARIA roles incomplete.
document.querySelectorAll("p[role=heading]").forEach((caption) => caption.setAttribute("aria-level", "2"));
document.querySelectorAll(".citation-list > *").forEach((entry) => entry.setAttribute("role", "listitem"));

const overflow = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    if (target.scrollWidth > target.clientWidth + 1) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  }
});
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  document.querySelectorAll(".formula, pre, .table-wrapper").forEach((box) => overflow.observe(box));
  requestAnimationFrame(() => requestAnimationFrame(() => { document.body.dataset.ready = "yes"; }));
});
