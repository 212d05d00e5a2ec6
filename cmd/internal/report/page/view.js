// What is in view, and the pointer and keys that change it.
const overlay = byId("overlay");
const MIN_BUCKETS = 4, MIN_DRAG_PIXELS = 5;

let frame, ticks, cursor = 0, dragStart = null;

function isNearScreen(chart) {
  const box = chart.element.getBoundingClientRect();
  return box.height > 0 && box.bottom > -innerHeight / 2 && box.top < 1.5 * innerHeight;
}

// refresh leaves the charts that are out of sight until they scroll in, so hundreds cost no more than a few.
function refresh(wanted = isNearScreen) {
  for (const chart of charts.filter(wanted)) {
    chart.cells ??= decode(chart.series.cells);
    chart.otherCells ??= chart.series.otherCells && decode(chart.series.otherCells);
    if (chart.drawnFrame !== frame) drawChart(chart, frame, ticks);
    chart.drawnFrame = frame;
    showValues(chart, cursor);
  }
}

function moveCursor(bucket) {
  cursor = clamp(Math.floor(bucket), frame.from, frame.to - 1);
  byId("stamp").textContent = periodText(cursor, cursor + 1);
  byId("cursor").style.left = xOf(frame, cursor + 0.5) + "px";
  refresh();
}

function show(start, buckets) {
  const length = clamp(Math.round(buckets), MIN_BUCKETS, bucketCount);
  const from = clamp(Math.round(start), 0, bucketCount - length);
  frame = { from, to: from + length, pixels: Math.max(overlay.clientWidth, 1) };
  ticks = ticksOf(frame);
  byId("axis").replaceChildren(...ticks.map(tick => {
    const label = document.createElement("span");
    label.textContent = tick.text;
    label.style.left = tick.x + "px";
    return label;
  }));
  const steps = Math.min(frame.to * run.width, run.steps) - from * run.width;
  byId("range").textContent = `${periodText(from, frame.to)} · ${steps.toLocaleString("en")} timestep${steps === 1 ? "" : "s"}`;
  moveCursor(cursor);
}

const span = () => frame.to - frame.from;
const reset = () => show(0, bucketCount);
const pan = buckets => show(frame.from + buckets, span());

// zoom keeps the bucket at centre where it is on the screen.
function zoom(factor, centre = cursor + 0.5) {
  const wanted = clamp((factor > 1 ? Math.ceil : Math.floor)(span() * factor), MIN_BUCKETS, bucketCount);
  show(centre - (centre - frame.from) * wanted / span(), wanted);
}

function stepCursor(buckets) {
  const wanted = cursor + buckets;
  if (wanted < frame.from || wanted >= frame.to) pan(buckets);
  moveCursor(wanted);
}

const pixelOf = event => clamp(event.clientX - overlay.getBoundingClientRect().left, 0, frame.pixels);
const bucketAt = pixel => frame.from + pixel * span() / frame.pixels;

overlay.addEventListener("pointerdown", event => {
  if (event.button === 0) dragStart = pixelOf(event);
  moveCursor(bucketAt(pixelOf(event)));
});
addEventListener("pointermove", event => {
  if (dragStart === null && !overlay.contains(event.target)) return;
  const x = pixelOf(event);
  moveCursor(bucketAt(x));
  byId("selection").hidden = dragStart === null;
  Object.assign(byId("selection").style, { left: Math.min(x, dragStart) + "px", width: Math.abs(x - dragStart) + "px" });
});
for (const type of ["pointerup", "pointercancel"]) {
  addEventListener(type, event => {
    const x = pixelOf(event), dragged = Math.abs(x - (dragStart ?? x));
    if (type === "pointerup" && dragged >= MIN_DRAG_PIXELS) show(bucketAt(Math.min(x, dragStart)), dragged * span() / frame.pixels);
    dragStart = null;
    byId("selection").hidden = true;
  });
}
overlay.addEventListener("dblclick", reset);

// Over the charts a plain wheel must still scroll, as there may be hundreds of them.
for (const target of [overlay, byId("axis")]) {
  target.addEventListener("wheel", event => {
    const sideways = event.shiftKey ? event.deltaX || event.deltaY : Math.abs(event.deltaX) > Math.abs(event.deltaY) && event.deltaX;
    if (sideways) pan(Math.sign(sideways) * Math.ceil(Math.abs(sideways) * span() / frame.pixels));
    else if (event.ctrlKey || event.metaKey || target !== overlay) zoom(Math.exp(clamp(event.deltaY, -30, 30) / 100), bucketAt(pixelOf(event)));
    else return;
    event.preventDefault();
  }, { passive: false });
}

addEventListener("keydown", event => {
  if (event.ctrlKey || event.metaKey || event.altKey || [byId("filter"), byId("timeline")].includes(event.target)) return;
  const move = direction => event.shiftKey ? pan(direction * Math.ceil(span() / 4)) : stepCursor(direction);
  switch (event.key) {
    case "+": case "=": zoom(0.5); break;
    case "-": zoom(2); break;
    case "0": reset(); break;
    case "ArrowLeft": move(-1); break;
    case "ArrowRight": move(1); break;
    default: return;
  }
  event.preventDefault();
});

byId("zoom-in").addEventListener("click", () => zoom(0.5, frame.from + span() / 2));
byId("zoom-out").addEventListener("click", () => zoom(2, frame.from + span() / 2));
byId("reset").addEventListener("click", reset);
for (const id of ["filter", "constants"]) {
  byId(id).addEventListener("input", () => {
    filterCharts();
    refresh();
  });
}
byId("timeline")?.addEventListener("change", event => start(event.target.selectedIndex));
addEventListener("scroll", () => refresh());
addEventListener("resize", () => pan(0));
addEventListener("beforeprint", () => refresh(() => true));

function start(index) {
  chooseRun(index);
  document.querySelectorAll(".about").forEach((note, i) => { note.hidden = i !== index; });
  listCharts();
  cursor = bucketCount >> 1;
  reset();
}

start(byId("timeline")?.selectedIndex ?? 0);
