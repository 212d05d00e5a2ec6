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
  document.title = JSON.stringify(seen);
}
