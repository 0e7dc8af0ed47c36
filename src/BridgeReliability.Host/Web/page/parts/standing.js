// How a detail stands against its target, wherever that is shown.
import { at } from "../lib/api.js";
import { counted, fixed, signed, time } from "../lib/format.js";
import { html } from "../lib/ui.js";
import { badge } from "./badges.js";
import { named } from "./table.js";

/** @typedef {Api["InventoryItem"]} Item */

/**
 * An index below its target is never rounded up to it.
 * @param {Api["HistoryItem"]} figures
 */
export const betaText = ({ beta, upperBound, targetBeta = -Infinity }) =>
  `${upperBound ? "≥ " : ""}${fixed(beta !== undefined && beta < targetBeta ? Math.min(beta, targetBeta - 0.01) : beta, 2)}`;

/** @param {Api["HistoryItem"]} figures */
export const endOfLife = ({ beta, dated, endOfLifeYear }) =>
  beta === undefined ? "–" : endOfLifeYear === undefined ? "Not reached" : `${dated ? "" : "Age "}${Math.floor(endOfLifeYear)}`;

const actionNames = { none: "None", inspect: "Inspect", repair: "Repair", measure: "Measure the crack", assess: "Assess" };

/** What to do, and by when. @param {Api["NextAction"] | undefined} next */
export function actionText(next) {
  if (!next) {
    return "–";
  }

  const { action, year, overdue } = next;
  if (action === "none") {
    return year ? `None before ${year}` : "None";
  }
  return `${actionNames[action]}${overdue ? " now" : year ? ` by ${year}` : ""}`;
}

/**
 * One word for how safe a detail is. As for a bridge, figures that are in doubt or outdated may call for action, but never give "fine".
 * @param {Item} item
 */
function verdict({ cracked, screening, belowTarget, nextAction, graveWarnings, status, staleBecause }) {
  if (cracked || screening || belowTarget) {
    return cracked ? "cracked" : screening ? "screening" : "below-target";
  }
  if (nextAction && nextAction.action !== "none" && nextAction.action !== "assess") {
    return nextAction.overdue ? "overdue" : "due";
  }

  const outdated = status === "failed" || staleBecause?.some(cause => cause !== "data" && cause !== "year");
  return nextAction?.action === "none" && belowTarget === false && !outdated && !graveWarnings?.length ? "fine" : "no-verdict";
}

/** A bar to the left of the target or to its right, full at a margin of 2. @param {Item} item */
function marginBar(item) {
  const { margin = 0 } = item;
  const width = Math.max(1.5, 20 * Math.min(2, Math.abs(margin)));
  const tone = margin < 0 ? "bad" : verdict(item) === "fine" ? "good" : "warn";
  return html`
    <svg class="margin ${tone}" viewBox="0 0 80 14" aria-hidden="true">
      <rect x=${margin < 0 ? 40 - width : 40} y="3" width=${width} height="8" /><path d="M40 0v14" />
    </svg>`;
}

/** @param {Item} item */
const verdictBadges = item => [badge(verdict(item)), item.graveWarnings?.some(code => code !== "screening") && badge("in-doubt")];

/** @param {Item} item */
const freshnessBadges = ({ status, warnings }) => [
  badge(status), !!warnings?.length && html`<small title=${warnings.join(", ")}>${counted(warnings.length, "warning")}</small>`,
];

/** @param {Item} item */
export const statusBadges = item => html`<span class="badges">${verdictBadges(item)}${freshnessBadges(item)}</span>`;

/** @param {Item} item */
const betaChange = ({ betaChange: change, previous }) => html`
  ${signed(change)}${change !== undefined && previous && html`<small>since ${time(previous.assessedAt).slice(0, 10)}</small>`}`;

/** @param {Item} item */
function lifeChange({ endOfLifeChangeYears = 0 }) {
  const years = Math.round(endOfLifeChangeYears);
  return years !== 0 && html`<small class="minor">${fixed(Math.abs(years))} y ${years < 0 ? "sooner" : "later"}</small>`;
}

/** @param {boolean} withBridge @returns {import("./table.js").Column<Item>[]} */
export const standingColumns = withBridge => [
  {
    head: "Detail",
    sort: "detailName",
    cell: item => named(
      at`bridges/${item.bridgeId}/details/${item.detailId}`,
      item.detailName ?? item.detailId,
      withBridge && html`<a href="#/${at`bridges/${item.bridgeId}`}">${item.bridgeName}</a>`),
  },
  {
    head: "β now",
    kind: "number",
    sort: "beta",

    // The index is high just after any inspection, so it says nothing of a crack.
    cell: item => item.cracked ? "–" : html`<b>${betaText(item)}</b>${item.dated === false && html`<small>at age ${item.year}</small>`}`,
  },
  { head: "Change", kind: "number minor", sort: "betaChange", cell: item => item.cracked ? "–" : betaChange(item) },
  { head: "Target", kind: "number minor", sort: "targetBeta", cell: item => fixed(item.targetBeta, 2) },
  {
    head: "Margin",
    kind: "number minor",
    sort: "margin",
    cell: item => item.cracked ? "–" : [item.margin !== undefined && !item.screening && marginBar(item), signed(item.margin)],
  },
  { head: "End of life", kind: "number", sort: "endOfLifeYear", cell: item => [endOfLife(item), lifeChange(item)] },
  { head: "Next action", kind: "minor", sort: "nextActionYear", cell: item => actionText(item.nextAction) },
  { head: "Verdict", kind: "judged", sort: "-belowTarget", cell: item => html`<span class="badges">${verdictBadges(item)}</span>` },
  { head: "Figures", kind: "minor", sort: "-status", cell: item => html`<span class="badges">${freshnessBadges(item)}</span>` },
];
