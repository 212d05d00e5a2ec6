// The list of charts, and which of them show.
const MAX_UNFOLDED = 12;
let charts = [];

function newChart(series) {
  const element = byId("chart").content.firstElementChild.cloneNode(true);
  for (const part of ["name", "kind", "detail", "unit", "other", "flag"]) element.querySelector("." + part).textContent = series[part];
  const description = [series.name, series.flag, series.kind, series.detail, series.other].filter(Boolean).join("\n");
  element.dataset.kind = series.kind;
  element.classList.toggle("paired", series.other !== "");
  element.querySelector(".label").title = description;
  element.querySelector("svg").setAttribute("aria-label", series.name);
  return { element, series, words: description.toLowerCase(), drawnFrame: null };
}

function listCharts() {
  for (const chart of charts) chart.element.remove();
  charts = run.series.map(newChart);
  for (const chart of charts) byId("stack").append(chart.element);
  const constants = run.series.filter(series => series.isConstant).length;
  byId("folded").hidden = constants === 0 || charts.length <= MAX_UNFOLDED;
  byId("folded").lastChild.textContent = `Show ${constants.toLocaleString("en")} that never change${constants === 1 ? "s" : ""}`;
  filterCharts();
}

// A filter finds the constants too, so that a name is never missed.
function filterCharts() {
  const wanted = byId("filter").value.toLowerCase().split(",").map(text => text.trim()).filter(Boolean);
  const isFolded = !byId("folded").hidden && !byId("constants").checked;
  for (const { element, series, words } of charts) {
    element.hidden = wanted.length ? !wanted.some(text => words.includes(text)) : isFolded && series.isConstant === true;
  }
  byId("no-match").hidden = !wanted.length || charts.some(chart => !chart.element.hidden);
}

// showValues gives six digits, or all of them where six would hide a difference.
function showValues(chart, bucket) {
  const isExact = chart.series.flag && chart.otherCells && valueText(chart.cells, bucket) === valueText(chart.otherCells, bucket) &&
    chart.cells.low[bucket] !== chart.otherCells.low[bucket];
  for (const [part, cells] of [[".value", chart.cells], [".other-value", chart.otherCells]]) {
    if (cells) Object.assign(chart.element.querySelector(part), { textContent: valueText(cells, bucket, isExact), title: valueText(cells, bucket, true) });
  }
}
