import { SteinerError } from "../../errors.ts";
import { counted } from "../../input/wording.ts";
import { type Context, faultAt, type Place, type Reading } from "../reading.ts";
import type { Transform } from "../types.ts";
import { UNIT_WEIGHTS } from "./own_weights.ts";

/** STRING's downloads give a probability in thousandths. */
const WHOLE_SCALE = 1000;

/** Published confidences pass 1 now and then, by a little. If more do, or by more, the scores have another scale. */
const STRAY = { most: 1.05, share: 0.01 };

const TRANSFORMS: Record<Transform, { words: string; takes: string; cost: (score: number) => number }> = {
  // Rounded, so that 1 − 0.99 is 0.01.
  "one-minus": { words: "1 minus", takes: "from 0 to 1", cost: (score) => Number((1 - score).toFixed(15)) },
  "minus-log": { words: "minus the natural log of", takes: "above 0, up to 1", cost: (score) => 0 - Math.log(score) },
  "inverse": { words: "1 over", takes: "above 0", cost: (score) => 1 / score },
};

/** Turns scores into costs in place, as `--transform` says, and returns the words for the new weights. */
export function transformScores(
  scores: Float64Array,
  scoredBy: string,
  placeOf: (index: number) => Place,
  { settings, warnings }: Context,
): string {
  const { transform } = settings;
  if (transform === undefined) return scoredBy;
  if (scoredBy === UNIT_WEIGHTS && scores.length > 0) throw noScoresError();
  const { words, takes, cost } = TRANSFORMS[transform];
  // Scores that stay within 100 could as well be percentages or stars.
  const inThousandths = transform !== "inverse" && scores.some((score) => score > 100) &&
    scores.every((score) => Number.isInteger(score) && score <= WHOLE_SCALE);
  if (inThousandths) warnings.push("The scores are whole numbers up to 1000, and were read as thousandths.");
  else if (transform !== "inverse") capStrays(scores, placeOf, warnings);
  scores.forEach((score, i) => {
    scores[i] = cost(inThousandths ? score / WHOLE_SCALE : score);
    if (scores[i] >= 0 && scores[i] < Infinity) return;
    const remedy = score === 0
      ? "Remove such edges, or give --transform one-minus."
      : "Scale the scores to that, or give --transform inverse.";
    throw faultAt(placeOf(i), `--transform ${transform} takes scores ${takes}, not ${score}. ${remedy}`);
  });
  return `${words} ${scoredBy}${inThousandths ? ", in thousandths" : ""}`;
}

function capStrays(scores: Float64Array, placeOf: (index: number) => Place, warnings: string[]): void {
  const strays = scores.filter((score) => score > 1), first = scores.findIndex((score) => score > 1);
  if (first < 0 || strays.length > STRAY.share * scores.length || strays.some((score) => score > STRAY.most)) return;
  const count = counted(strays.length, "score is", "scores are");
  warnings.push(faultAt(placeOf(first), `${count} a little above 1, here ${scores[first]}, and counted as 1.`).message);
  scores.forEach((score, i) => scores[i] = Math.min(score, 1));
}

export function noScoresError(): SteinerError {
  return new SteinerError("invalid-option", "--transform has no scores to turn into costs. Name them with --weight.");
}

/** Applies `--transform` to valid edges whose weights have no name, and are listed in `weights`. */
export function transformReading(reading: Reading, weights: Float64Array, context: Context): Reading {
  const weightedBy = transformScores(weights, reading.weightedBy, (e) => `edges[${e}]`, context);
  const edges = reading.edges.map((edge, e) =>
    "source" in edge ? { ...edge, weight: weights[e] } : [edge[0], edge[1], weights[e]] as const
  );
  return { ...reading, edges, weightedBy };
}
