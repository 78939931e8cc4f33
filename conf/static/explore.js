// The interactive page. The browser tests hold law() and terms() against the library.
"use strict";

const LARGEST_STEPPED = 10;
const DEFAULTS = { n: 8, load: 1.5, seed: 1, size: 4, term: 1 };
const $ = (id) => document.getElementById(id);
const digits = (x) => x.toPrecision(5).replace("-", "−");
const ratio = (N, load, j) => (load / N) * (N - j); // λ_j / μ

// s_1..s_N by the running sums of equation (3.8).
function law(N, load) {
  const p = [1], s = [];
  for (let n = 1; n <= N; n++) {
    const r = ratio(N, load, n);
    let visit = 0;
    for (let i = 0; i < n; i++) {
      visit = visit / (1 + r) + (p[i] ?? 0);
      p[i] = (visit * r) / (1 + r);
    }
    s.push(visit / (1 + r));
  }
  return s;
}

// The terms of equation (2.9) for s_i, from phase `done` + 1 on, in the library's order. They
// cancel too badly for floats, so b is a BigInt and the powers of ρ are BigInts times 2^-800.
const real = (scaled) => Number(scaled) / 2 ** 800;
function terms(N, load, i, done = 0) {
  if (done === i) return [{ path: [], b: -1n, powers: 2n ** 800n }];
  const found = [], mu = BigInt(N) * 10n ** 12n, lambda = BigInt(Math.round(load * 1e12));
  for (let k = done + 1; k <= i; k++) {
    let b = -1n;
    for (let j = k - 1; j >= Math.max(done, 1); j--) b = (b * BigInt(N - j)) / BigInt(k - j);
    const start = [...Array(k - done - 1).fill(0), k - done];
    const [top, bottom] = [mu, mu + lambda * BigInt(N - k)].map((x) => x ** BigInt(k - done));
    for (const rest of terms(N, load, i, k)) {
      found.push({ path: [...start, ...rest.path], b: b * rest.b, powers: (rest.powers * top) / bottom });
    }
  }
  return found;
}

// One run of the jump chain (2.4). A seed in the address gives everyone the same run.
function samplePath(N, load, seed) {
  let state = seed, served = 0;
  const uniform = () => {
    let x = (state = (state + 0x9e3779b9) | 0);
    for (let round = 0; round < 2; round++) x = Math.imul(x ^ (x >>> 16), 0x45d9f3b);
    return ((x ^ (x >>> 16)) >>> 0) / 2 ** 32;
  };
  return Array.from({ length: N }, (_, index) => {
    const before = served;
    while (served <= index && uniform() * (1 + ratio(N, load, index + 1)) < 1) served++;
    return served - before;
  });
}

// Both drawings fill the square from (45, 255) to (290, 10).
const point = (x, y) => `${(45 + 245 * x).toFixed(1)},${(255 - 245 * y).toFixed(1)}`;
const axes = (xName, xEnd, yName, yEnd) => `<path class="axis" d="M45,10V255H290"/>
  <text x="45" y="271">0</text>
  <text x="290" y="271" text-anchor="end">${xEnd}</text>
  <text x="41" y="18" text-anchor="end">${yEnd}</text>
  <text x="167" y="275" text-anchor="middle">${xName}</text>
  <text transform="translate(34 135) rotate(-90)" text-anchor="middle">${yName}</text>`;

function drawLaw(s) {
  const top = Math.max(...s), end = s.length + 0.5;
  // With many customers, the second peak is too low to see on a linear scale.
  const log = s.length > 40;
  const height = (value) => (log ? Math.max(0, 1 + Math.log10(value / top) / 5) : value / top);
  const stems = s.map((value, k) => `M${point((k + 1) / end, 0)}L${point((k + 1) / end, height(value))}`);
  const name = log ? "probability, log scale over 5 decades" : "probability";
  $("law").innerHTML = axes("size n", s.length, name, top.toFixed(3)) +
    `<path class="line" style="stroke-width:${Math.max(1, 150 / (end + 4))}" d="${stems.join("")}"/>`;
}

// Draws a path, and returns the sizes of its busy periods.
function drawPath(svg, u) {
  const N = u.length, periods = [];
  let served = 0, start = 0, corners = [point(0, 0)], shapes = "";
  u.forEach((steps, index) => {
    corners.push(point(served / N, (index + 1) / N), point((served += steps) / N, (index + 1) / N));
    if (served <= index) return;
    shapes += `<polygon class="area" opacity="${start ? 0.15 : 0.45}" points="${corners.join(" ")}"/>
      <polyline class="line" points="${corners.join(" ")}"/>`;
    periods.push(served - start);
    [start, corners] = [served, corners.slice(-1)];
  });
  svg.innerHTML = `${axes("served", N, "arrived", N)}<path class="axis diagonal" d="M45,255L290,10"/>${shapes}`;
  return periods;
}

function drawTerm({ n, load, size, term }) {
  const all = terms(n, load, size), { path, b, powers } = all[term - 1];
  const sum = (list) => real(list.reduce((total, t) => total + t.b * t.powers, 0n));
  drawPath($("term-path"), path);
  $("term-path").classList.toggle("negative", b < 0);
  $("term-name").textContent = `Term ${term} of ${all.length}: the path (${path.join(", ")})`;
  $("term-b").textContent = String(b).replace("-", "−");
  $("term-powers").textContent = digits(real(powers));
  $("term-value").textContent = digits(real(b * powers));
  $("term-sum").textContent = digits(sum(all.slice(0, term)));
  $("term-law").textContent = digits(law(n, load)[size - 1]);
}

// Later settings have limits that follow from earlier ones.
function setLimits() {
  const cap = (id, most) => {
    $(id).max = most;
    if ($(id).valueAsNumber > most) $(id).value = most;
  };
  if ($("n").validity.valid) cap("size", Math.min($("n").valueAsNumber, LARGEST_STEPPED));
  if ($("size").validity.valid) cap("term", 2 ** ($("size").valueAsNumber - 1));
}

function update() {
  setLimits();
  const fields = Object.keys(DEFAULTS).map($);
  const wrong = fields.find((field) => !field.validity.valid);
  $("problem").textContent = wrong ? `${advice(wrong)} The pictures show the last valid settings.` : "";
  if (wrong) return;
  const settings = Object.fromEntries(fields.map((field) => [field.id, field.valueAsNumber]));
  const { n, load, seed } = settings, s = law(n, load);
  const periods = drawPath($("run"), samplePath(n, load, seed));
  drawLaw(s);
  drawTerm(settings);
  $("load-slider").value = load;
  $("law-text").textContent = `The mean of S is ${digits(s.reduce((m, p, k) => m + p * (k + 1), 0))}. ` +
    `One busy period serves everyone with probability ${s[n - 1] < 1e-280 ? "below 1e-280" : digits(s[n - 1])}.`;
  $("run-text").textContent = `This run has S = ${periods[0]}. It has ${periods.length} busy period${periods.length > 1 ? "s" : ""}, ` +
    `serving ${periods.slice(0, 12).join(", ")}${periods.length > 12 ? ", …" : "."}`;
  history.replaceState(null, "", `?${new URLSearchParams(settings)}${location.hash}`);
}

const advice = (field) =>
  `${field.dataset.name} must be a ${field.step === "any" ? "" : "whole "}number from ${field.min} to ${field.max}.`;

function step(id, by) {
  const most = Number($(id).max);
  $(id).value = ((($(id).valueAsNumber || 1) - 1 + by + most) % most) + 1;
  update();
}

const query = new URLSearchParams(location.search), refused = [];
for (const [id, value] of Object.entries(DEFAULTS)) {
  $(id).value = query.get(id) ?? value;
  if (!$(id).validity.valid) {
    if (query.has(id)) refused.push(advice($(id)));
    $(id).value = value;
  }
  $(id).addEventListener("input", update);
}
$("load-slider").addEventListener("input", (event) => { $("load").value = event.target.value; update(); });
$("again").addEventListener("click", () => step("seed", 1));
$("previous").addEventListener("click", () => step("term", -1));
$("next").addEventListener("click", () => step("term", 1));
update();
if (refused.length) $("problem").textContent = `The address has a setting that was not used. ${refused.join(" ")}`;
