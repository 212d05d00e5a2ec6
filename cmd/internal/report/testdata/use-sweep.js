// Reads a sweep's page, chooses another statistic, and leaves what it saw in the title as JSON.
{
  const all = selector => [...document.querySelectorAll(selector)];
  const texts = selector => all(selector).map(element => element.textContent);
  const seen = {
    findings: texts(".finding"), failed: texts("path.failed"), images: all("img").length,
    plots: all("svg").map(svg => `${svg.ariaLabel}: ${svg.querySelectorAll(".trace").length} lines, ${svg.querySelectorAll("rect").length} cells`),
    ringed: all(".lowest").map(ring => ["cx", "cy"].map(name => `[${name}="${ring.getAttribute(name)}"]`).join("")).flatMap(at => texts("g circle" + at)),
  };
  byId("statistic").value = "sum";
  byId("statistic").dispatchEvent(new Event("change"));
  seen.findings.push(...texts(".finding"));
  document.title = JSON.stringify(seen);
}
