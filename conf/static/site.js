// Mends the accessibility of the theme, and lets the keyboard reach whatever scrolls.
"use strict";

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
  await document.fonts.ready;
  document.querySelectorAll("div.math, pre, .table-wrapper").forEach((box) => overflow.observe(box));
  requestAnimationFrame(() => requestAnimationFrame(() => { document.body.dataset.ready = "yes"; }));
});
