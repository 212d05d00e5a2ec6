// A plot with two axes of numbers. An axis has a name, ticks, and at, which gives a value's share of its length.
const PLOT = { width: 440, height: 270, left: 66, right: 424, top: 12, bottom: 226 };

function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(tag === "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

const rangeOf = values => values.reduce(([low, high], x) => [Math.min(low, x), Math.max(high, x)], [Infinity, -Infinity]);

function linearAxis(name, values) {
  const [low, high] = rangeOf(values), rough = high / 6 - low / 6;
  const step = [1, 2, 5, 10].map(n => n * 10 ** Math.floor(Math.log10(rough))).find(n => n >= rough);
  const round = Array.from({ length: 7 }, (_, i) => (Math.ceil(low / step) + i) * step).filter(x => x <= high + step / 1e6);
  return { name, ticks: round.length ? round : values.slice(0, 1), at: x => 0.04 + 0.92 * shareOf(x, low, high) };
}

// cellAxis gives each of some sorted values the same room.
function cellAxis(name, values) {
  return { name, ticks: values.filter((_, i) => i % Math.ceil(values.length / 7) === 0), at: x => (values.indexOf(x) + 0.5) / values.length };
}

function newPlot(parent, across, up) {
  const figure = add(parent, "figure");
  const svg = add(figure, "svg", { viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: "img", "aria-label": `${up.name} against ${across.name}` });
  const x = value => PLOT.left + across.at(value) * (PLOT.right - PLOT.left);
  const y = value => PLOT.bottom - up.at(value) * (PLOT.bottom - PLOT.top);
  tickLabels(across.ticks).forEach((label, i) => {
    add(svg, "path", { class: "grid", d: `M${x(across.ticks[i])},${PLOT.top}V${PLOT.bottom}` });
    add(svg, "text", { x: x(across.ticks[i]), y: PLOT.bottom + 18 }, label);
  });
  tickLabels(up.ticks).forEach((label, i) => {
    add(svg, "path", { class: "grid", d: `M${PLOT.left},${y(up.ticks[i])}H${PLOT.right}` });
    add(svg, "text", { class: "up", x: PLOT.left - 6, y: y(up.ticks[i]) + 4 }, label);
  });
  add(svg, "text", { class: "axis", x: (PLOT.left + PLOT.right) / 2, y: PLOT.height - 8 }, across.name);
  add(svg, "text", { class: "axis", transform: `translate(12,${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)` }, up.name);
  return { svg, x, y, caption: add(figure, "figcaption", { class: "muted" }) };
}

// ramp goes from dark blue through green to yellow, ever lighter, so that it reads in grey too.
const ramp = share => `oklch(${0.48 + 0.36 * share} 0.14 ${275 - 180 * share})`;

function addKey(plot, colour, text) {
  const key = add(plot.caption, "span");
  add(key, "i", { style: `background:${colour}` });
  key.append(text);
}
