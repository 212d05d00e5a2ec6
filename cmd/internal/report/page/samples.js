// The run's values and stamps, as samples.go writes them. A bucket is run.width steps.
const timelines = JSON.parse(byId("data").textContent);
let run, bucketCount, bucketSeconds;

function chooseRun(index) {
  run = timelines[index];
  run.last ??= run.first;
  bucketCount = run.first.length;
  // The median, so that jumps do not count.
  bucketSeconds = run.first.slice(1).map((stamp, i) => Math.abs(stamp - run.first[i])).sort((a, b) => a - b)[(bucketCount - 2) >> 1] ?? 1;
}

const HAS = { number: 1, null: 2, unset: 4, nan: 8, infinity: 16, minusInfinity: 32, mark: 64 };
const GAP = HAS.null | HAS.unset;
const ODD = HAS.nan | HAS.infinity | HAS.minusInfinity;
const WORDS = [[HAS.null, "Null"], [HAS.unset, "unset"], [HAS.nan, "NaN"], [HAS.infinity, "Infinity"], [HAS.minusInfinity, "-Infinity"]];

function decode(base64) {
  const bytes = new DataView(Uint8Array.from(atob(base64), c => c.charCodeAt(0)).buffer);
  const whole = new DataView(new ArrayBuffer(8));
  const fromUpperHalf = at => {
    whole.setUint32(0, bytes.getUint32(at));
    return whole.getFloat64(0);
  };
  const cells = { has: new Uint8Array(bucketCount), low: new Float64Array(bucketCount), high: new Float64Array(bucketCount) };
  for (let i = 0, at = 0; i < bucketCount; i++, at += 9) {
    cells.has[i] = bytes.getUint8(at);
    cells.low[i] = run.width > 1 ? fromUpperHalf(at + 1) : bytes.getFloat64(at + 1);
    cells.high[i] = run.width > 1 ? fromUpperHalf(at + 5) : cells.low[i];
  }
  return cells;
}

// extremes sums up the buckets in [from, to).
function extremes(cells, from, to) {
  let has = 0, low = Infinity, high = -Infinity;
  for (let i = from; i < to; i++) {
    has |= cells.has[i];
    if (cells.has[i] & HAS.number) {
      low = Math.min(low, cells.low[i]);
      high = Math.max(high, cells.high[i]);
    }
  }
  return { has, low, high };
}

function valueText(cells, bucket, isExact) {
  const { has, low, high } = extremes(cells, bucket, bucket + 1);
  const parts = WORDS.filter(([bit]) => has & bit).map(([, word]) => word);
  if (has & HAS.number) {
    parts.unshift(isExact && run.width === 1 ? String(low) : [...new Set([rounded(low, 6), rounded(high, 6)])].join(" to "));
  }
  return parts.join(", ");
}

// Stamps are a wall clock, so they are read as UTC whatever the reader's zone.
const dateOf = stamp => new Date(stamp * 1000);
const stampText = stamp => dateOf(stamp).toISOString().replace("T", " ").replace(/(:00)?\.000Z$/, "");

function periodText(from, to) {
  const first = stampText(run.first[from]), last = stampText(run.last[to - 1]);
  return first === last ? first : `${first} to ${last}`;
}
