// What `plan` says about the settings, in plain words. It sees only the size of the problem.
import type { Plan } from "private-lp";
import { totalRows, type Dataset } from "../dataset.ts";
import { formatCount, formatPercent, formatPercentBound } from "../format.ts";
import { button, el, notice } from "./dom.ts";
import { SHARES, type Settings } from "./settings.ts";

/** With less than this multiple of the least share, the margin for noise costs much of the answer. */
const COMFORTABLE_ROOM = 2;

export function adviceOn(
  plan: Plan,
  dataset: Dataset,
  { epsilon, delta, share }: Settings,
  setShare: (share: number) => void,
): HTMLElement[] {
  const { headcount, wording } = dataset;
  const least = (plan.smallestMaxViolated * totalRows(dataset.problem)) / headcount;
  const crowd = `${formatCount(headcount)} ${wording.people}`;
  const floor = `With ${crowd} and ε = ${epsilon}, the share can go down to ${formatPercentBound(least)}.`;
  const roomier =
    SHARES.find((stop) => stop >= least * COMFORTABLE_ROOM) ?? SHARES.find((stop) => stop >= least);
  const cure =
    roomier !== undefined &&
    roomier > share &&
    button(`Allow ${formatPercent(roomier)} to miss out`, "link", () => setShare(roomier));

  const advice: HTMLElement[] = [];
  if (!plan.ok) {
    const why = cure
      ? `With ${crowd} and ε = ${epsilon}, the share must be ${formatPercentBound(least)} or more. Raise it, or raise ε.`
      : plan.reason;
    advice.push(notice("error", el("b", {}, "Too much noise. "), why, cure));
  } else if (share < least * COMFORTABLE_ROOM) {
    advice.push(
      notice("warning", el("b", {}, "Tight. "), `${floor} Expect a cautious answer.`, cure),
    );
  } else {
    advice.push(notice("plain", el("b", {}, "Enough data. "), floor));
  }
  if (delta * headcount > 1) {
    advice.push(
      notice(
        "warning",
        `This δ is weak for ${crowd}. Choose less than 1 in ${formatCount(headcount)}.`,
      ),
    );
  }
  return advice;
}
