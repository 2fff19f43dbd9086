import { element } from "../dom.js";
import { amount, exactAmount, percent } from "../wording.js";

/** Shows the last of a solve's reports as figures, and all of them as two lines that close in. */
export function showProgress(reports, unit) {
  const last = reports.at(-1), gap = last?.status === "optimal" ? 0 : last?.gap;
  // Rounding must not hide a gap.
  const written = gap > 0 && amount(last.cost) === amount(last.lowerBound) ? exactAmount : amount;
  element("cost").textContent = last ? written(last.cost, unit) : "–";
  element("bound").textContent = last ? written(gap === 0 ? last.cost : last.lowerBound, unit) : "–";
  element("gap").textContent = last ? percent(gap) : "–";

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
