// Mends what Sphinx leaves undone, and lets the keyboard reach whatever scrolls.
"use strict";

// Sphinx leaves two ARIA roles incomplete.
document.querySelectorAll("p[role=heading]").forEach((caption) => caption.setAttribute("aria-level", "2"));
document.querySelectorAll(".citation-list > *").forEach((entry) => entry.setAttribute("role", "listitem"));

// The search fetches an extract for each hit, which a page that is opened from a file may not do.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

// An extract would quote buttons, folded boxes and code. Sphinx has no setting for what it leaves out.
if (typeof Search !== "undefined") {
  const toText = Search.htmlToText;
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    const controls = "summary, label, button, .live-bar, .live-note, .cell_input, .downloads, .no-search, .step";
    page.querySelectorAll(`article :is(${controls})`).forEach((part) => part.remove());
    return toText(page.documentElement.outerHTML, anchor);
  };
}

// An address that points at a fold, or into one, opens it.
function openTarget() {
  const target = document.querySelector(":target") ?? document.getElementById(location.hash.slice(1));
  if (!target) return;
  const own = target.closest("section")?.querySelector(":scope > details.section");
  const closed = [...document.querySelectorAll("details:not([open])")]
    .filter((fold) => fold === own || fold.contains(target));
  closed.forEach((fold) => { fold.open = true; });
  if (closed.length) target.scrollIntoView();
}
addEventListener("hashchange", openTarget);
openTarget();

document.querySelector(".open-steps input")?.addEventListener("change", ({ target }) => {
  document.querySelectorAll("details.step").forEach((step) => { step.open = target.checked; });
});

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
