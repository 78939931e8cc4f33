// The interactive page. The browser tests compare law() and terms() with the library.
"use strict";

const LARGEST_STEPPED = 10, MOST_WRITES_A_SECOND = 8;
const DEFAULTS = { n: 20, load: 2.5, seed: 1, size: 4, term: 1, at: 1 };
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

// Every drawing fills the square from (55, 245) to (290, 10).
const across = (x) => (55 + 235 * x).toFixed(1), up = (y) => (245 - 235 * y).toFixed(1);
const point = (x, y) => `${across(x)},${up(y)}`;

// An axis has a name, place(value) from 0 to 1, and its ticks as [value, label].
function linear(name, low, high, smallestStep = 0) {
  const rough = (high - low) / 5, decade = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(smallestStep, decade * [1, 2, 5, 10].find((m) => m * decade >= rough));
  const ticks = [];
  for (let k = Math.ceil(low / step); k * step <= high + step * 1e-9; k++) {
    const value = Number((k * step).toPrecision(2)), long = String(value).length > 6;
    ticks.push([value, (long ? value.toExponential() : String(value)).replaceAll("-", "−")]);
  }
  return { name, ticks, place: (value) => (value - low) / (high - low) };
}

const logarithmic = (name, decades) => ({
  name,
  ticks: Array.from({ length: decades + 1 }, (_, k) => [10 ** -k, k ? `1e−${k}` : "1"]),
  place: (value) => Math.max(0, 1 + Math.log10(value) / decades),
});

const axes = (x, y) => `<path class="axis" d="M55,10V245H290"/>
  ${x.ticks.map(([value, label]) => `<path class="axis" d="M${point(x.place(value), 0)}v4"/>
    <text class="tick" x="${across(x.place(value))}" y="261" text-anchor="middle">${label}</text>`).join("")}
  ${y.ticks.map(([value, label]) => `<path class="axis" d="M${point(0, y.place(value))}h-4"/>
    <text class="tick" x="49" y="${up(y.place(value))}" dy="4" text-anchor="end">${label}</text>`).join("")}
  <text x="172" y="278" text-anchor="middle">${x.name}</text>
  <text transform="translate(-6 128) rotate(-90)" text-anchor="middle">${y.name}</text>`;

const dot = (x, y) => `<circle class="mark" cx="${across(x)}" cy="${up(y)}" r="4"/>`;
const formatProbability = (value) => (value < 1e-280 ? "below 1e−280" : digits(value));

function drawLaw(s, n) {
  const x = linear("size n", 0, s.length + 0.5, 1);
  // With many customers, most probabilities are too small to see on a linear scale.
  const isLogarithmic = s.length > 40;
  const y = isLogarithmic ? logarithmic("probability, logarithmic", 5) : linear("probability", 0, Math.max(...s));
  $("law-axis").textContent = isLogarithmic ? "Above 40 customers the axis is logarithmic, so that small probabilities are visible." : "";
  const stems = s.map((value, k) => `M${point(x.place(k + 1), 0)}V${up(y.place(value))}`);
  const width = Math.max(1, 150 / (s.length + 4.5));
  const upTo = s.slice(0, n).reduce((a, b) => a + b);
  $("law").innerHTML = `${axes(x, y)}<path class="line" style="stroke-width:${width}" d="${stems.join("")}"/>
    ${dot(x.place(n), y.place(s[n - 1]))}`;
  $("law-readout").textContent = `P(S = ${n}) is ${formatProbability(s[n - 1])}, and P(S ≤ ${n}) is ${digits(upTo)}.`;
}

// The sum of the first k terms, for each k. The dashed line marks the value that the last sum must reach.
function drawSums(sums, term, target) {
  const x = linear("terms added", 0, sums.length - 1, 1);
  const low = Math.min(...sums), high = Math.max(...sums);
  const y = linear("running sum", low, high > low ? high : 1);
  const line = (count) => sums.slice(0, count + 1).map((sum, k) => point(x.place(k), y.place(sum))).join(" ");
  $("sums").innerHTML = `${axes(x, y)}<path class="axis diagonal" d="M${point(0, y.place(target))}H290"/>
    <polyline class="line" opacity="0.25" points="${line(sums.length)}"/>
    <polyline class="line" points="${line(term)}"/>${dot(x.place(term), y.place(sums[term]))}`;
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
  const frame = axes(linear("served", 0, N, 1), linear("arrived", 0, N, 1));
  svg.innerHTML = `${frame}<path class="axis diagonal" d="M55,245L290,10"/>${shapes}`;
  return periods;
}

function drawTerm({ n, load, size, term }) {
  const all = terms(n, load, size), { path, b, powers } = all[term - 1];
  let total = 0n;
  const sums = [0, ...all.map((t) => real((total += t.b * t.powers)))], target = law(n, load)[size - 1];
  drawSums(sums, term, target);
  drawPath($("term-path"), path);
  $("term-path").classList.toggle("negative", b < 0);
  $("term-name").textContent = `Term ${term} of ${all.length}: the path (${path.join(", ")})`;
  $("term-b").textContent = String(b).replace("-", "−");
  $("term-powers").textContent = digits(real(powers));
  $("term-value").textContent = digits(real(b * powers));
  $("term-sum").textContent = digits(sums[term]);
  $("term-law").textContent = digits(target);
}

let shownLaw = [];

// Later settings have limits that follow from earlier ones. What the reader chose is kept, and comes
// back once it fits again: typing 30 as N passes through 3, and n may be typed before N.
const chosen = {};
function setLimits(edited) {
  if (edited) chosen[edited] = $(edited).valueAsNumber;
  const cap = (id, most) => {
    $(id).max = most;
    if (id !== edited) $(id).value = Math.min(chosen[id], most);
  };
  if ($("n").validity.valid) {
    cap("at", $("n").valueAsNumber);
    cap("size", Math.min($("n").valueAsNumber, LARGEST_STEPPED));
  }
  if ($("size").validity.valid) cap("term", 2 ** ($("size").valueAsNumber - 1));
  for (const [id, note] of [["at", "at-lowered"], ["size", "lowered"]]) {
    const { dataset, value, valueAsNumber } = $(id), isLowered = edited !== id && valueAsNumber < chosen[id];
    const limit = valueAsNumber === $("n").valueAsNumber ? "N" : value;
    $(note).textContent = isLowered ? `${dataset.name} cannot exceed ${limit}, so ${value} is used instead of ${chosen[id]}.` : "";
  }
}

// A problem is reported under the controls that the reader is using, since the others may be off the screen.
function report(message, edited) {
  const place = $(edited).closest(".controls").nextElementSibling;
  for (const line of document.querySelectorAll(".problem")) line.textContent = line === place ? message : "";
}

function update(edited) {
  setLimits(edited);
  const fields = Object.keys(DEFAULTS).map($);
  const wrong = fields.find((field) => !field.validity.valid);
  report(wrong ? `${advice(wrong)} The pictures show the last valid settings.` : "", edited ?? "n");
  if (wrong) return;
  const settings = Object.fromEntries(fields.map((field) => [field.id, field.valueAsNumber]));
  const { n, load, seed, at } = settings, s = law(n, load);
  const periods = drawPath($("run"), samplePath(n, load, seed));
  drawLaw((shownLaw = s), at);
  drawTerm(settings);
  $("load-slider").value = load;
  Object.assign($("at-slider"), { max: n, value: at });
  $("law-text").textContent = `The mean of S is ${digits(s.reduce((m, p, k) => m + p * (k + 1), 0))}. ` +
    `One busy period serves everyone with probability ${formatProbability(s[n - 1])}.`;
  $("run-text").textContent = `This run has S = ${periods[0]}. It has ${periods.length} busy period${periods.length > 1 ? "s" : ""}, ` +
    `serving ${periods.slice(0, 12).join(", ")}${periods.length > 12 ? ", …" : "."}`;
  if (at === DEFAULTS.at) delete settings.at;
  writeAddress(`?${new URLSearchParams(settings)}`);
}

// A browser stops following a page that changes its address too often, as a dragged slider would.
let recentWrites = 0, postponed, written;
function writeAddress(query) {
  clearTimeout(postponed);
  if (recentWrites < MOST_WRITES_A_SECOND) {
    recentWrites++;
    setTimeout(() => recentWrites--, 1000);
    history.replaceState(null, "", (written = query) + location.hash);
  } else postponed = setTimeout(writeAddress, 100, query);
}

const advice = (field) =>
  `${field.dataset.name} must be ${field.step === "any" ? "a number" : "an integer"} from ${field.min} to ${field.max}.`;

function choose(id, value) {
  $(id).value = value;
  update(id);
}

function step(id, by) {
  const most = Number($(id).max);
  choose(id, ((($(id).valueAsNumber || 1) - 1 + by + most) % most) + 1);
}

const LARGEST = Object.fromEntries(Object.keys(DEFAULTS).map((id) => [id, $(id).max]));
function readAddress() {
  const query = new URLSearchParams(location.search), refused = [];
  for (const [id, value] of Object.entries(DEFAULTS)) {
    Object.assign($(id), { max: LARGEST[id], value: query.get(id) ?? value });
    if (!$(id).validity.valid) {
      if (query.has(id)) refused.push(advice($(id)));
      $(id).value = value;
    }
    chosen[id] = $(id).valueAsNumber;
  }
  update();
  if (refused.length) report(`The address has a setting that was not used. ${refused.join(" ")}`, "n");
}

// Back restores the address. The fields have autocomplete="off", so that the browser does not restore them too.
addEventListener("popstate", () => location.search === written || readAddress());
for (const id of Object.keys(DEFAULTS)) $(id).addEventListener("input", () => update(id));
for (const id of ["load", "at"]) $(`${id}-slider`).addEventListener("input", ({ target }) => choose(id, target.value));
$("law").addEventListener("click", (event) => {
  const { x } = new DOMPoint(event.clientX, event.clientY).matrixTransform($("law").getScreenCTM().inverse());
  const nearest = Math.round(((x - 55) / 235) * (shownLaw.length + 0.5));
  choose("at", Math.min(Math.max(nearest, 1), shownLaw.length));
});
$("again").addEventListener("click", () => step("seed", 1));
$("previous").addEventListener("click", () => step("term", -1));
$("next").addEventListener("click", () => step("term", 1));
readAddress();
