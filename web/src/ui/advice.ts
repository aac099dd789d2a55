// What `plan` says about the settings, in plain words. It sees only the size of the problem.
import type { Plan } from "private-lp";
import type { PublicInputs } from "../dataset.ts";
import { formatCount, formatPercent, formatPercentBound } from "../format.ts";
import { explainWarning } from "../messages/solver-messages.ts";
import { SHARES, type Settings } from "../settings.ts";
import { button, el, notice } from "./dom.ts";

/** With less than this multiple of the least share, the margin for noise costs much of the answer. */
const COMFORTABLE_ROOM = 2;

export function adviceOn(
  plan: Plan,
  { people, wording }: PublicInputs,
  { epsilon, share }: Settings,
  setShare: (share: number) => void,
): HTMLElement[] {
  const least = plan.smallestMaxViolated;
  const crowd = `${formatCount(people)} ${wording.people}`;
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
      : `${crowd} are too few at ε = ${epsilon}. Bring more, or raise ε.`;
    advice.push(notice("error", el("b", {}, "Too much noise. "), why, cure));
  } else if (share < least * COMFORTABLE_ROOM) {
    advice.push(
      notice("warning", el("b", {}, "Tight. "), `${floor} Expect a cautious answer.`, cure),
    );
  } else {
    advice.push(notice("plain", el("b", {}, "Enough data. "), floor));
  }
  if (plan.smallestGroup !== undefined) {
    const size = `${formatCount(plan.smallestGroup)} ${wording.people}`;
    advice.push(notice("plain", `A group needs ${size} to be held to this cap.`));
  }
  advice.push(...(plan.warnings ?? []).map((each) => notice("warning", explainWarning(each))));
  return advice;
}
