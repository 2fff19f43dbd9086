const NUMBER = new Intl.NumberFormat("en", { maximumSignificantDigits: 8 });
const PERCENT = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 3 });

/** Shows the last of a solve's reports as figures, and all of them as two lines that close in. */
export function showProgress(reports) {
  const last = reports.at(-1);
  document.getElementById("cost").textContent = last ? NUMBER.format(last.cost) : "–";
  document.getElementById("bound").textContent = last ? NUMBER.format(last.lowerBound) : "–";
  document.getElementById("gap").textContent = last ? PERCENT.format(last.status === "optimal" ? 0 : last.gap) : "–";

  const top = reports[0]?.cost, range = top - reports[0]?.lowerBound || 1, duration = 1.05 * last?.seconds || 1;
  const steps = (key) =>
    reports.flatMap((report, i) => {
      const from = i && report.seconds, to = reports[i + 1]?.seconds ?? duration;
      return [from, to].map((seconds) => `${100 * seconds / duration},${100 * (top - report[key]) / range}`);
    });
  const cost = steps("cost"), bound = steps("lowerBound");
  for (const [name, points] of Object.entries({ cost, bound, gap: [...cost, ...bound.toReversed()] })) {
    document.querySelector(`#chart .${name}`).setAttribute("d", last ? `M${points.join("L")}` : "");
  }
}
