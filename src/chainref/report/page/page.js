"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const chains = data.chains.map((row) => Object.fromEntries(data.columns.map((name, n) => [name, row[n]])));
const vendors = [...new Set(chains.map((chain) => chain.vendor))].sort();
const MOST_ROWS = 12;
const FIGURES = {
  pitch_mm: "Pitch mm", inner_width_mm: "Width mm", roller_diameter_mm: "Roller mm", pin_diameter_mm: "Pin mm",
  transverse_pitch_mm: "Transverse mm", allowable_load_kn: "Allowable kN", weight_kg_per_m: "kg/m",
};
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#222222", "#b07d00", "#56b4e9"];
const SHAPES = ["●", "▲", "■", "◆", "✚", "▼"];
let found = [];

// Children that are strings become text nodes, so catalogue text is never parsed as markup.
function make(tag, attributes, ...children) {
  const inPlot = ["line", "text", "title"].includes(tag);
  const node = inPlot ? document.createElementNS(byId("plot").namespaceURI, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const row = (tag, cells) => make("tr", {}, ...cells.map((cell) => make(tag, {}, ...[cell].flat())));

// A mark between two digits counts: 40-2 is not 402.
function key(name) {
  const latin = name.toUpperCase().replace(/[АВСНМ]/g, (letter) => "ABCHM"["АВСНМ".indexOf(letter)]);
  const bare = latin.replace(/^\s*(ANSI|ASA|ISO( ?606)?|BS|DIN( ?818\d)?|PHC|NO\.?|RS|#)\s*(?=\S)/, "");
  return bare.replace(/(?<=\d)[\s–-]+(?=\d)/g, "_").replace(/[\s–-]/g, "");
}
for (const chain of chains) chain.keys = [chain.part_number, ...chain.names].map(key);

function figure(chain, field, unit = "") {
  const text = chain[field] === null ? "–" : `${Number(chain[field].toFixed(3))}${unit}`;
  return field in chain.flags ? make("span", { class: "flag", title: chain.flags[field] }, `${text} ⚠`) : text;
}
const load = (chain) => figure(chain, "breaking_load_kn", ` kN ${chain.breaking_load_basis}`);
const graded = (chain) => chain.matches.map(([n, grade]) => [chains[n], ...data.grades[grade]]);

function link(chain) {
  const button = make("button", {}, chain.part_number + (Object.keys(chain.flags).length ? " ⚠" : ""));
  button.onclick = () => showDetail(chain);
  return button;
}

function search() {
  const query = key(byId("search").value);
  const ranks = [(name) => name === query, (name) => name.startsWith(query), (name) => name.includes(query)];
  const ranked = ranks.map((test) => chains.filter((chain) => chain.keys.some(test)));
  ranked[0].sort((a, b) => a.features.length - b.features.length || !a.standard_designation - !b.standard_designation);
  found = query ? (ranked[0].length ? ranked[0] : ranked[2]) : [];
  const shown = new Set();
  const groups = [];
  for (const chain of ranked.flat()) {
    if (shown.has(chain)) continue;
    const group = [chain, ...graded(chain).filter(([, grade]) => grade === "equivalent").map(([other]) => other)];
    group.forEach((member) => shown.add(member));
    groups.push(group);
  }
  const rows = groups.slice(0, MOST_ROWS).map(([first, ...others]) => row("td", [
    [first.standard_designation ?? "maker's own", make("small", {}, first.features.join(", ").replaceAll("_", " "))],
    figure(first, "pitch_mm"),
    ...vendors.map((vendor) => [first, ...others].filter((chain) => chain.vendor === vendor)
      .map((chain) => make("div", {}, link(chain), make("small", {}, load(chain))))),
  ]));
  byId("matches").replaceChildren(row("th", ["Standard", "Pitch mm", ...vendors]), ...rows);
  byId("count").textContent = rows.length ? `Showing ${rows.length} of ${groups.length}.` : "No chain has that name.";
  byId("detail").replaceChildren();
  plot();
}

function showDetail(chain) {
  const order = ["equivalent", "variant", "dimensional"];
  const others = graded(chain).sort((a, b) => order.indexOf(a[1]) - order.indexOf(b[1]));
  const listed = [[chain, "this chain", ""], ...others];
  const rows = listed.map(([other, grade, reasons]) => row("td", [
    [`${other.vendor} `, link(other)], [grade, make("small", {}, reasons)],
    ...Object.keys(FIGURES).map((field) => figure(other, field)), load(other),
  ]));
  const doubts = listed.flatMap(([other]) => [...new Set(Object.values(other.flags))]
    .map((message) => make("p", { class: "flag" }, `⚠ ${other.vendor} ${other.part_number}: ${message}`)));
  const header = row("th", ["Chain", "Match", ...Object.values(FIGURES), "Breaking load"]);
  const title = make("h3", {}, `${chain.vendor} ${chain.part_number}`);
  byId("detail").replaceChildren(title, make("table", {}, header, ...rows), ...doubts);
  byId("detail").scrollIntoView({ block: "nearest" });
}

function plot() {
  const x = (mm) => 60 + (Math.log10(mm / 4) / Math.log10(400)) * 920;
  const y = (kn) => 340 - (Math.log10(kn) / Math.log10(10000)) * 330;
  const marks = [make("text", { x: 940, y: 376 }, "pitch, mm"), make("text", { x: 10, y: 12 }, "kN")];
  for (const mm of [5, 10, 20, 50, 100, 200, 500, 1000]) {
    marks.push(make("line", { x1: x(mm), x2: x(mm), y1: 10, y2: 340 }), make("text", { x: x(mm) - 8, y: 358 }, mm));
  }
  for (const kn of [1, 10, 100, 1000]) {
    marks.push(make("line", { x1: 60, x2: 980, y1: y(kn), y2: y(kn) }), make("text", { x: 20, y: y(kn) + 4 }, kn));
  }
  const sought = new Set(found);
  const plotted = chains.filter((chain) => chain.pitch_mm && chain.breaking_load_basis === byId("basis").value);
  for (const chain of plotted.sort((a, b) => sought.has(a) - sought.has(b))) {
    const [n, kn] = [vendors.indexOf(chain.vendor), chain.breaking_load_kn];
    const doubt = chain.flags.breaking_load_kn ?? chain.flags.pitch_mm;
    const label = `${chain.vendor} ${chain.part_number}: ${chain.pitch_mm} mm, ${kn} kN. ${doubt ?? ""}`;
    const look = { class: sought.has(chain) ? "chain found" : "chain", fill: COLOURS[n % COLOURS.length] };
    const shape = doubt ? "⚠" : SHAPES[n % SHAPES.length];
    const mark = make("text", { x: x(chain.pitch_mm), y: y(kn), ...look }, shape, make("title", {}, label));
    mark.onclick = () => showDetail(chain);
    marks.push(mark);
  }
  byId("plot").replaceChildren();
  marks.forEach((mark) => byId("plot").append(mark));
}

const bases = ["minimum", "average", "unstated"].filter((b) => chains.some((chain) => chain.breaking_load_basis === b));
byId("basis").append(...bases.map((basis) => make("option", {}, basis)));
byId("legend").append(...vendors.map((vendor, n) =>
  make("span", { style: `color: ${COLOURS[n % COLOURS.length]}` }, `${SHAPES[n % SHAPES.length]} ${vendor}`)));
byId("basis").onchange = plot;
byId("search").oninput = search;
byId("search").value = new URLSearchParams(location.search).get("q") ?? "";
search();
