// Drawing. A frame is the buckets [from, to) across some pixels. Stamps can jump or go back, so they only label it.
const HOUR = 3600, DAY = 24 * HOUR, MONTH = 30 * DAY;
const TICK_UNITS = [1, 5, 15, 60, 300, 900, 1800, HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 2 * DAY, 7 * DAY, 14 * DAY, MONTH, 2 * MONTH, 3 * MONTH, 12 * MONTH];
const TICK_PIXELS = 76, PLOT_HEIGHT = 65, PLOT_MARGIN = 9, NOISE = 1e-9;

const xOf = (frame, bucket) => (bucket - frame.from) * frame.pixels / (frame.to - frame.from);

function roundDown(stamp, unit) {
  if (unit < MONTH) return Math.floor(stamp / unit) * unit;
  const date = dateOf(stamp), month = date.getUTCMonth();
  date.setUTCMonth(month - month % (unit / MONTH), 1);
  return date.setUTCHours(0, 0, 0) / 1000;
}

const dayFormat = new Intl.DateTimeFormat("en", { timeZone: "UTC", month: "short", day: "numeric" });
const monthFormat = new Intl.DateTimeFormat("en", { timeZone: "UTC", month: "short", year: "numeric" });

function tickText(stamp, unit, isJump) {
  const day = (unit >= MONTH ? monthFormat : dayFormat).format(dateOf(stamp)), time = stampText(stamp).slice(11);
  if (unit >= DAY || stamp % DAY === 0) return day;
  return isJump ? `${day} ${time}` : time;
}

// ticksOf finds where the stamps enter a new hour, day or other unit that suits the frame.
function ticksOf(frame) {
  const least = bucketSeconds * Math.max(1, TICK_PIXELS / xOf(frame, frame.from + 1));
  const unit = TICK_UNITS.find(u => u >= least) ?? TICK_UNITS.at(-1);
  const ticks = [];
  const add = (bucket, stamp, isJump) => {
    const x = xOf(frame, bucket), text = tickText(stamp, unit, isJump), before = ticks.at(-1);
    const isCrowded = before && x < before.end;
    if (isCrowded && isJump && !before.isJump) ticks.pop();
    else if (isCrowded) return;
    const end = x + 7 * text.length + 10;
    if (end <= frame.pixels) ticks.push({ x, end, text, isJump });
  };
  for (let i = frame.from; i < frame.to; i++) {
    const first = run.first[i], last = run.last[i], before = run.last[i - 1], boundary = roundDown(last, unit);
    const isJump = i === 0 || Math.abs(first - before) > Math.max(2 * bucketSeconds, 2 * HOUR);
    if (isJump || roundDown(first, unit) !== roundDown(before, unit)) add(i, first, isJump);
    else if (boundary > first) add(i + (boundary - first) / (last - first), boundary, false);
  }
  return ticks;
}

// columnsOf sums up a frame in columns at least a pixel wide, so that no spike or gap falls between two.
function columnsOf(cells, frame) {
  const stride = Math.ceil((frame.to - frame.from) / frame.pixels), columns = [];
  for (let i = frame.from; i < frame.to; i += stride) {
    const end = Math.min(i + stride, frame.to);
    columns.push({ ...extremes(cells, i, end), left: xOf(frame, i).toFixed(1), right: xOf(frame, end).toFixed(1) });
  }
  return columns;
}

// stretches gives each unbroken row of columns that pass a test.
function stretches(columns, passes) {
  const found = [[]];
  for (const column of columns) {
    if (passes(column)) found.at(-1).push(column);
    else if (found.at(-1).length) found.push([]);
  }
  return found.filter(stretch => stretch.length);
}

function drawChart(chart, frame, ticks) {
  const part = name => chart.element.querySelector("." + name);
  const columns = columnsOf(chart.cells, frame);
  const own = extremes(chart.cells, frame.from, frame.to), other = chart.otherCells ? extremes(chart.otherCells, frame.from, frame.to) : own;
  const low = Math.min(own.low, other.low), high = Math.max(own.high, other.high);
  // Rounding noise is drawn flat, unless it is what differs.
  const isFlat = high - low <= (chart.series.flag ? 0 : NOISE * Math.abs(high));
  const yOf = x => (PLOT_HEIGHT - PLOT_MARGIN - (PLOT_HEIGHT - 2 * PLOT_MARGIN) * (isFlat ? 0.5 : shareOf(x, low, high))).toFixed(1);
  const shade = stretch => `M${stretch[0].left},0H${stretch.at(-1).right}V${PLOT_HEIGHT}H${stretch[0].left}Z`;
  // Out along the highs and back along the lows: where they agree, the band is a line.
  const band = stretch => `M${stretch[0].left},${yOf(stretch[0].high)}` +
    stretch.map(c => `V${yOf(c.high)}H${c.right}`).join("") + stretch.reverse().map(c => `V${yOf(c.low)}H${c.left}`).join("") + "Z";
  const draw = (name, passes, shape, from = columns) => part(name).setAttribute("d", stretches(from, passes).map(shape).join(""));

  chart.element.querySelector("svg").setAttribute("viewBox", `0 0 ${frame.pixels} ${PLOT_HEIGHT}`); // so that it fits on paper too
  part("grid").setAttribute("d", ticks.map(tick => `M${tick.x + 0.5},0V${PLOT_HEIGHT}`).join(""));
  draw("gap", c => c.has & GAP && !(c.has & HAS.number), shade);
  draw("some-gap", c => c.has & GAP && c.has & HAS.number, shade);
  draw("odd", c => c.has & ODD, shade);
  draw("mark", c => c.has & HAS.mark, shade);
  if (chart.otherCells) draw("other-line", c => c.has & HAS.number, band, columnsOf(chart.otherCells, frame));
  draw("line", c => c.has & HAS.number, band);
  chart.element.classList.toggle("dense", frame.to - frame.from > frame.pixels);
  const [highText, lowText] = tickLabels(high < low ? [] : isFlat ? [high] : [high, low]);
  part("high").textContent = highText ?? "";
  part("low").textContent = lowText ?? "";
}
