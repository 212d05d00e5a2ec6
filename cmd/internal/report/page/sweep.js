// Each measure against the parameters, from what sweep.go writes.
const sweep = JSON.parse(byId("data").textContent);
const MAX_LINES = 12, MAX_CELLS_ACROSS = 150;

const variants = (sweep.rows ?? []).map(row => ({ failed: row.failed, values: row.cells.map(parseFloat) }));
const params = sweep.params.map((name, column) => ({ name, column, values: [...new Set(variants.map(v => v.values[column]))].sort((a, b) => a - b) }));
const varied = params.filter(param => param.values.length > 1);
const settingsOf = variant => params.map(param => `${param.name} = ${variant.values[param.column]}`).join(", ");
const lowestOf = (some, column) => some.reduce((best, v) => v.values[column] < best.values[column] ? v : best, some[0]);

function groupsOf(some, param) {
  const groups = new Map(param.values.map(x => [x, []]));
  for (const variant of some) groups.get(variant.values[param.column]).push(variant);
  return [...groups.values()].filter(group => group.length);
}

function explain(mark, variant, measure) {
  add(mark, "title", {}, `${settingsOf(variant)}: ${variant.failed ? "failed" : rounded(variant.values[measure.column], 6)}`);
}

function addMarks(plot, measure, placeOf) {
  for (const variant of variants.filter(v => v.failed)) {
    const [x, y] = placeOf(variant);
    explain(add(plot.svg, "path", { class: "failed", d: `M${x - 4},${y - 4}l8,8m0,-8l-8,8` }), variant, measure);
  }
  const [cx, cy] = placeOf(measure.lowest);
  add(plot.svg, "circle", { class: "lowest", cx, cy, r: 7 });
}

// drawAgainst draws a line for each value of the other parameter, if there is one with few, or else one along the lowest.
function drawAgainst(card, measure, param) {
  const plot = newPlot(card, linearAxis(param.name, param.values), linearAxis(measure.name, measure.values));
  const placeOf = v => [plot.x(v.values[param.column]), v.failed ? PLOT.bottom : plot.y(v.values[measure.column])];
  const others = varied.filter(other => other !== param);
  const hasLines = others.length === 1 && others[0].values.length <= MAX_LINES && variants.length > param.values.length;
  const groups = hasLines ? groupsOf(measure.variants, others[0]) : [measure.variants];
  groups.forEach((group, i) => {
    const colour = hasLines ? ramp(shareOf(i, 0, groups.length - 1)) : "var(--sensor)";
    const line = groupsOf(group, param).map(same => placeOf(lowestOf(same, measure.column)));
    add(plot.svg, "path", { class: "trace", style: `stroke:${colour}`, d: "M" + line.join("L") });
    const dots = add(plot.svg, "g", { style: `fill:${colour}`, opacity: hasLines || !others.length ? 1 : 0.5 }), taken = new Set();
    for (const variant of group) {
      const [cx, cy] = placeOf(variant), spot = [cx >> 1, cy >> 1].join();
      if (!taken.has(spot)) explain(add(dots, "circle", { cx, cy, r: 2.6 }), variant, measure);
      taken.add(spot);
    }
    if (hasLines) addKey(plot, colour, (i ? "" : others[0].name + " = ") + group[0].values[others[0].column]);
    else if (others.length) addKey(plot, colour, `The line joins the lowest at each ${param.name}`);
  });
  addMarks(plot, measure, placeOf);
}

function drawHeatMap(card, measure, [across, up]) {
  const plot = newPlot(card, cellAxis(across.name, across.values), cellAxis(up.name, up.values));
  const placeOf = v => [plot.x(v.values[across.column]), plot.y(v.values[up.column])];
  const width = (PLOT.right - PLOT.left) / across.values.length, height = (PLOT.bottom - PLOT.top) / up.values.length;
  const [low, high] = rangeOf(measure.values);
  for (const variant of measure.variants) {
    const [x, y] = placeOf(variant), fill = ramp(shareOf(variant.values[measure.column], low, high));
    explain(add(plot.svg, "rect", { x: x - width / 2, y: y - height / 2, width, height, fill }), variant, measure);
  }
  tickLabels([low, low / 2 + high / 2, high]).forEach((label, i) => addKey(plot, ramp(i / 2), (i ? "" : measure.name + " = ") + label));
  addMarks(plot, measure, placeOf);
}

function drawMeasure(name, column) {
  const measured = variants.filter(v => Number.isFinite(v.values[column]));
  const measure = { name, column, variants: measured, values: measured.map(v => v.values[column]), lowest: lowestOf(measured, column) };
  add(byId("plots"), "h2", {}, name);
  const finding = add(byId("plots"), "p", { class: "finding" }, "No variant has a number for it.");
  if (!measured.length) return;
  const [low, high] = rangeOf(measure.values), ties = measure.values.filter(x => x === low).length - 1;
  if (low === high && ties) finding.textContent = `It is ${rounded(low, 6)} wherever it has a number.`;
  else finding.textContent = `The lowest is ${rounded(low, 6)}, at ${settingsOf(measure.lowest)}${ties ? `, and at ${ties} more` : ""}.`;
  const without = variants.filter(v => !v.failed).length - measured.length;
  if (without) finding.append(` It is Null, NaN or infinite in ${without} of the variants.`);
  const card = add(byId("plots"), "div", { class: "card figures" });
  for (const param of varied.length ? varied : params.slice(0, 1)) drawAgainst(card, measure, param);
  if (varied.length === 2 && varied.every(param => param.values.length <= MAX_CELLS_ACROSS)) drawHeatMap(card, measure, varied);
}

function drawMeasures() {
  const choice = byId("statistic");
  byId("plots").replaceChildren();
  sweep.measures.forEach((name, i) => drawMeasure(`${name}.${choice.value}`, params.length + i * choice.length + choice.selectedIndex));
}

byId("statistic").addEventListener("change", drawMeasures);
drawMeasures();
