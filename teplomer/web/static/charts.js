// The charts. Times are the site's clock written without a zone, whatever the browser's zone is.

import { ask, refresh, repeat } from "./parts.js";

const MINUTE = 60_000, HOUR = 60 * MINUTE, DAY = 24 * HOUR;
const HUES = { air_inside: 4, surface_inside: 32, surface_outside: 182, air_outside: 216, flux: 278 };
const OTHER_HUE = 110;
const GRID = "#e6eaee";
const RESULT = "#result, #chosen";

const chart = document.getElementById("chart");
const boxes = [...document.querySelectorAll("#legend input")];
const style = getComputedStyle(chart);
const plotlyLoaded = new Promise((done) => document.addEventListener("DOMContentLoaded", done));
let data; // as the server last sent it
let view = null; // the times in view, or null for the whole record
let latest = 0;

const written = (time) => new Date(time).toISOString().slice(0, 23);
const tool = () => document.querySelector("[name=tool]:checked").value;
const field = (name) => document.getElementById(`field-${name}`);

function parsed(text) {
  const [year, month, day = 1, hour = 0, minute = 0, second = 0] = text.split(/[-T :]/).map(Number);
  return Date.UTC(year, month - 1, day, hour, minute) + second * 1000;
}

/** Plotly reads tags and entities in its labels. */
function plain(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** A hue for each role, and a shade of it for each of the role's channels. */
function colourOf(channel) {
  const number = data.channels.filter((other) => other.role === channel.role).indexOf(channel);
  const hue = (HUES[channel.role] ?? OTHER_HUE) + [0, 10, -10][number % 3];
  return `hsl(${(hue + 360) % 360}, 70%, ${[42, 26, 58, 34, 50][number % 5]}%)`;
}

/** A reading with a gap on both sides has no line, so it gets a dot. */
function dotsOf(values) {
  const sizes = values.map((_, i) => (values[i - 1] == null && values[i + 1] == null ? 5 : 0));
  return sizes.some((size, i) => size && values[i] !== null) ? sizes : null;
}

function traceOf(channel) {
  const color = colourOf(channel);
  const dots = dotsOf(channel.values);
  return {
    name: plain(channel.name),
    x: channel.times.map((time) => written(time * 1000)),
    y: channel.values,
    mode: dots ? "lines+markers" : "lines",
    marker: dots ? { size: dots, color, opacity: 1, line: { width: 0 } } : {},
    line: { color, width: 1.5 },
    hovertemplate: `%{fullData.name}: %{y:.2f} ${channel.unit}<br>%{x}<extra></extra>`,
  };
}

function shades() {
  const [first, last] = data.span.map((time) => written(time * 1000));
  const saved = JSON.parse(document.getElementById("result").dataset.shades);
  const ends = [field("start").value, field("end").value];
  const chosen = tool() !== "zoom" && ends.every(Boolean) ? [{ kind: tool(), ends, fresh: true }] : [];
  return [...saved, ...chosen].map(({ kind, ends, fresh }) => ({
    type: "rect",
    x0: ends[0] ?? first,
    x1: ends[1] ?? last,
    yref: "paper",
    y0: 0,
    y1: 1,
    layer: "below",
    fillcolor: style.getPropertyValue(`--${kind}`),
    line: fresh ? { width: 2, dash: "dot", color: style.color } : { width: 1, color: "#0004" },
  }));
}

/** One above another, with temperature and flux taller than the rest. */
function panels(units) {
  const heights = units.map((unit) => [3, 2][data.units.indexOf(unit)] ?? 1);
  const total = heights.reduce((sum, height) => sum + height, 0);
  let top = 1;
  return units.map((unit, i) => {
    const bottom = Math.max(top - heights[i] / total, 0);
    const domain = [bottom + (i < units.length - 1 ? 0.04 : 0), top];
    top = bottom;
    const title = { text: unit };
    return { domain, title, fixedrange: true, gridcolor: GRID, zerolinecolor: "#b9c1ca" };
  });
}

function timeAxis(anchor) {
  const day = chart.dataset.day;
  const [first, last] = data.span.map((time) => time * 1000);
  const margin = Math.max((last - first) / 100, MINUTE);
  return {
    type: "date",
    anchor,
    range: (view ?? [first - margin, last + margin]).map(written),
    gridcolor: GRID,
    tickangle: 0,
    hoverformat: `${day} %H:%M:%S`,
    tickformatstops: [
      { dtickrange: [null, MINUTE - 1], value: `%H:%M:%S\n${day}` },
      { dtickrange: [MINUTE, DAY - 1], value: `%H:%M\n${day}` },
      { dtickrange: [DAY, null], value: day },
    ],
  };
}

async function draw() {
  if (!data) return;
  const ticked = new Set(boxes.filter((box) => box.checked).map((box) => box.value));
  const shown = data.channels.filter((channel) => ticked.has(channel.name));
  const units = data.units.filter((unit) => shown.some((channel) => channel.unit === unit));
  const suffix = (i) => (i > 0 ? i + 1 : "");
  const layout = {
    xaxis: timeAxis(`y${suffix(units.length - 1)}`),
    ...Object.fromEntries(panels(units).map((axis, i) => [`yaxis${suffix(i)}`, axis])),
    shapes: shades(),
    dragmode: tool() === "zoom" ? "zoom" : "select",
    selectdirection: "h",
    selections: [],
    hovermode: "closest",
    showlegend: false,
    separators: `${chart.dataset.point} `,
    margin: { l: 58, r: 14, t: 6, b: 42 },
    font: { family: style.fontFamily, size: 13, color: style.color },
  };
  const traces = shown.map((c) => ({ ...c.trace, yaxis: `y${suffix(units.indexOf(c.unit))}` }));
  const config = { displayModeBar: false, responsive: true, showTips: false, doubleClick: false };
  await Plotly.react(chart, traces, layout, config);
}

async function load() {
  const number = ++latest;
  const part = view ? `?start=${written(view[0])}&end=${written(view[1])}` : "";
  const response = await ask(`series${part}`);
  const text = await response?.content.text();
  if (document.querySelector("[data-awaited]") && text) await refresh(RESULT);
  await plotlyLoaded;
  if (!text || number !== latest) return;
  data = JSON.parse(text);
  for (const channel of data.channels) {
    channel.trace = traceOf(channel);
    const box = boxes.find((each) => each.value === channel.name);
    if (box) box.nextElementSibling.style.color = channel.trace.line.color;
  }
  const isFirst = !chart.on;
  await draw();
  if (isFirst) listenToChart();
  chart.ariaBusy = null;
}

function look(times) {
  view = times;
  chart.ariaBusy = "true";
  load();
}

/** Nobody drags to the minute: a long period takes whole days, as the standard counts them. */
function choose(times) {
  const [start, end] = times.sort((a, b) => a - b);
  const long = tool() === "period" && end - start >= 1.5 * DAY;
  const step = long ? DAY : [HOUR, 10 * MINUTE].find((each) => end - start >= 6 * each) ?? MINUTE;
  field("start").value = written(Math.round(start / step) * step).slice(0, 16);
  field("end").value = written(Math.round(end / step) * step).slice(0, 16);
  draw();
  document.getElementById("choice").scrollIntoView({ block: "nearest" });
}

function listenToChart() {
  chart.on("plotly_relayout", (change) => {
    if (!Object.keys(change).some((key) => key.startsWith("xaxis.range"))) return;
    look(chart.layout.xaxis.range.map(parsed));
  });
  chart.on("plotly_doubleclick", () => look(null));
  chart.on("plotly_selected", (selection) => {
    // Plotly is still finishing its own selection.
    if (selection?.range) setTimeout(() => choose(selection.range.x.map(parsed)));
  });
}

document.getElementById("show-all").addEventListener("click", () => look(null));
document.getElementById("zone")?.addEventListener("change", ({ target }) => {
  for (const box of boxes) box.checked = !target.value || JSON.parse(target.value).includes(box.value);
});
document.querySelector(".charts").addEventListener("change", ({ target }) => {
  if (target.matches("[name=tool], [type=datetime-local], .legend *")) draw();
});
document.addEventListener("swapped", draw);

load();
// New readings come in by themselves, but not under the hand of someone who is choosing.
repeat(async () => {
  if (tool() !== "zoom" || view || chart.matches(":active")) return;
  await load();
  await refresh(RESULT);
}, () => MINUTE);
