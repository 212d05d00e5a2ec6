// What every page uses.
const byId = id => document.getElementById(id);
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

function rounded(x, digits) {
  const size = Math.abs(x);
  if (size >= 1e7 || (size > 0 && size < 1e-4)) return x.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  return String(size >= 10 ** digits ? Math.round(x) : Number(x.toPrecision(digits)));
}

// shareOf says how far x is from low to high. It works in halves, which cannot overflow.
const shareOf = (x, low, high) => high / 2 > low / 2 ? (x / 2 - low / 2) / (high / 2 - low / 2) : 0.5;

// tickLabels uses the fewest digits that tell the ticks apart.
function tickLabels(ticks) {
  const choices = [4, 6, 9].map(digits => ticks.map(x => rounded(x, digits)));
  return choices.find(labels => new Set(labels).size === ticks.length) ?? choices[0];
}
