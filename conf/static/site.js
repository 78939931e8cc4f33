// Fills gaps in Sphinx's behaviour, and makes every scrollable element reachable with the keyboard.
"use strict";

// Sphinx leaves two ARIA roles incomplete.
document.querySelectorAll("p[role=heading]").forEach((caption) => caption.setAttribute("aria-level", "2"));
document.querySelectorAll(".citation-list > *").forEach((entry) => entry.setAttribute("role", "listitem"));

// Chromium leaves MathML out of the name of a table's header, unless it has a label. Live cells call this too.
const labelHeaders = (part) => part.querySelectorAll("th [data-tex]").forEach((formula) => {
  formula.querySelector("math")?.setAttribute("aria-label", formula.dataset.tex.replaceAll("\\", " ").trim());
});
labelHeaders(document);

// The search fetches an extract for each hit, which a page that is opened from a file may not do.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

if (typeof Search !== "undefined") {
  const { query, htmlToText } = Search;
  // A pasted address is reduced to its arXiv number or DOI, and a pasted phrase loses its last punctuation mark.
  const ARXIV = /\b\d{4}\.\d{5}(?!\d)/, DOI = /\b10\.\d{4,}\/[^\s?#]*\w/;
  Search.query = (text) => query((text.match(ARXIV) ?? text.match(DOI))?.[0] ?? text.replace(/[.,;:?\s]+$/, ""));
  // An extract would quote buttons, folded boxes and code. Sphinx has no setting for what it leaves out.
  Search.htmlToText = (html, anchor) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    const controls = "summary, label, button, .live-bar, .live-note, .cell_input, .downloads, .printed-from, .no-search, .step";
    page.querySelectorAll(`article :is(${controls})`).forEach((part) => part.remove());
    // Sphinx fails on an anchor that has no text, such as an index entry just before a heading.
    return htmlToText(page.documentElement.outerHTML, anchor) || htmlToText(page.documentElement.outerHTML);
  };
}

// On a narrow screen, the theme's two drawers cover the page. Choosing a link or pressing Escape closes them.
const closeDrawer = () => document.querySelectorAll(".sidebar-toggle:checked").forEach((toggle) => {
  toggle.checked = false;
  toggle.focus({ preventScroll: true });
});
document.addEventListener("click", ({ target }) => target.closest(".toc-drawer a, .sidebar-drawer a") && closeDrawer());
document.addEventListener("keydown", ({ key }) => key === "Escape" && closeDrawer());

// Open the folds around an element, and return whether any was closed.
function unfold(element, own = null) {
  const closed = [...document.querySelectorAll("details:not([open])")]
    .filter((fold) => fold === own || fold.contains(element));
  closed.forEach((fold) => { fold.open = true; });
  return closed.length > 0;
}

// An address that points at a fold, or into one, opens it.
function openTarget() {
  const target = document.querySelector(":target") ?? document.getElementById(location.hash.slice(1));
  if (!target) return;
  const own = target.closest("section")?.querySelector(":scope > details.section");
  if (unfold(target, own)) target.scrollIntoView();
}
addEventListener("hashchange", openTarget);
// A link to the current address does not fire hashchange.
document.addEventListener("click", ({ target }) => {
  if (target.closest("a")?.href === location.href) openTarget();
});
openTarget();

// After a search, Sphinx highlights the words. If the passage that has most of them is folded, show it.
function openSearchHit() {
  const hits = [...document.querySelectorAll("article .highlighted:not(.no-search *)")];
  if (location.hash || !hits.length) return;
  const wordsBeside = (hit) => new Set(
    [...(hit.closest("p, pre, summary") ?? hit.parentNode).querySelectorAll(".highlighted")]
      .map((word) => word.textContent.toLowerCase()),
  ).size;
  const most = Math.max(...hits.map(wordsBeside));
  const best = hits.filter((hit) => wordsBeside(hit) === most);
  if (best.some((hit) => hit.checkVisibility())) return;
  unfold(best[0]);
  best[0].scrollIntoView({ block: "center", behavior: "instant" });
}
// Sphinx's own timer waits 10 ms, and starts earlier.
addEventListener("load", () => setTimeout(openSearchHit, 10));

const stepSwitch = document.querySelector(".open-steps input");
if (stepSwitch) {
  const steps = [...document.querySelectorAll("details.step")];
  stepSwitch.addEventListener("change", () => steps.forEach((step) => { step.open = stepSwitch.checked; }));
  for (const step of steps) {
    step.addEventListener("toggle", () => { stepSwitch.checked = steps.every(({ open }) => open); });
  }
}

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
