// Mends what Sphinx leaves undone, and lets the keyboard reach whatever scrolls.
"use strict";

// Sphinx leaves two ARIA roles incomplete.
document.querySelectorAll("p[role=heading]").forEach((caption) => caption.setAttribute("aria-level", "2"));
document.querySelectorAll(".citation-list > *").forEach((entry) => entry.setAttribute("role", "listitem"));

// The search fetches an extract for each hit, which a page that is opened from a file may not do.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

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
