// Uses the page as a reader would, and leaves what it saw in the title as JSON.
{
  const all = selector => [...document.querySelectorAll(selector)];
  const texts = selector => all(selector).map(element => element.textContent);
  const box = overlay.getBoundingClientRect();
  const at = share => ({ clientX: box.left + share * box.width, bubbles: true, cancelable: true });
  const point = (type, share) => overlay.dispatchEvent(new PointerEvent(type, at(share)));
  const press = key => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const rangeAfter = act => {
    byId("reset").click();
    act();
    return byId("range").textContent;
  };
  const seen = {
    names: texts(".name"), highs: texts(".high"), lows: texts(".low"), ticks: texts("#axis span"),
    lines: all(".line").map(path => path.getAttribute("d") ?? ""),
    units: texts(".unit"), others: texts(".other"), flags: texts(".flag"), unfolded: texts(".chart:not([hidden]) .name"),
    otherLines: all(".other-line").map(path => path.getAttribute("d") ?? ""),
    drawn: all(".line[d]").length,
    marked: charts.filter(chart => chart.element.querySelector(".mark").getAttribute("d")).map(chart => [
      chart.series.name, ...run.first.filter((_, i) => chart.cells.has[i] & HAS.mark).map(stampText),
    ].join(" | ")),
    images: all("img").length,
    dragged: rangeAfter(() => ["pointerdown", "pointermove", "pointerup"].forEach((type, i) => point(type, i / 4))),
    wheeled: rangeAfter(() => overlay.dispatchEvent(new WheelEvent("wheel", { ...at(0.5), deltaY: -100, ctrlKey: true }))),
    keyed: rangeAfter(() => press("+")),
    whole: rangeAfter(() => {}),
    readouts: [],
  };
  point("pointermove", 0);
  for (let i = 0; i < 8; i++, press("ArrowRight")) seen.readouts.push(texts("#stamp, .value").join(" | "));
  byId("filter").value = "ACTUATOR";
  byId("filter").dispatchEvent(new Event("input"));
  seen.filtered = texts(".chart:not([hidden]) .name");
  if (byId("timeline")) {
    byId("timeline").selectedIndex = byId("timeline").length - 1;
    byId("timeline").dispatchEvent(new Event("change"));
    seen.lastCase = texts(".name");
  }
  document.title = JSON.stringify(seen);
}
