// "Copy as LaTeX" opens or closes the text. Each press also copies it, where the browser allows that.
"use strict";

document.querySelectorAll("details.quotation").forEach((quotation) => {
  const line = quotation.querySelector("summary");
  line.addEventListener("click", () => {
    navigator.clipboard?.writeText(quotation.querySelector("pre").textContent).then(() => {
      line.dataset.copied = "";
      setTimeout(() => delete line.dataset.copied, 1500);
    }, () => {});
  });
});
