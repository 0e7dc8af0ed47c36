// A vehicle's weights in tonnes and kN, and its sketch.
import { knPerTonne } from "../../forms/weight-input.js";
import { brief, counted, fixed } from "../../lib/format.js";
import { html } from "../../lib/ui.js";

/** @param {unknown[]} values @returns {values is number[]} */
const arePositive = values => values.every(value => typeof value === "number" && value > 0);

/** @param {number[]} values */
const sum = values => values.reduce((total, value) => total + value, 0);

/**
 * Each axle to scale, with an arrow as long as its load. Its total in both units shows a slip of the unit.
 * @param {{vehicle: any}} props
 */
export function VehicleSketch({ vehicle: { name, axleLoadsKn = [], spacingsM = [] } }) {
  if (axleLoadsKn.length !== spacingsM.length + 1 || !arePositive(axleLoadsKn) || !arePositive(spacingsM)) {
    return html`<p class="placeholder">Type the axles, and one spacing fewer, to see the vehicle here.</p>`;
  }

  const grossKn = sum(axleLoadsKn);
  const lengthM = sum(spacingsM);
  const heaviestKn = Math.max(...axleLoadsKn);
  const perM = 360 / Math.max(lengthM, 12);
  const radius = Math.max(2, 0.5 * perM);
  const xOf = (/** @type {number} */ axle) => 200 + perM * (sum(spacingsM.slice(0, axle)) - lengthM / 2);
  return html`
    <figure class="card">
      <figcaption>
        <strong>${name ?? "The vehicle"}: ${fixed(grossKn / knPerTonne, 1)} t, or ${fixed(grossKn)} kN</strong>
        <small>
          ${counted(axleLoadsKn.length, "axle")} over ${brief(lengthM)} m, front at the left. The heaviest
          has ${fixed(heaviestKn / knPerTonne, 1)} t, or ${fixed(heaviestKn)} kN.
        </small>
      </figcaption>
      <svg class="vehicle" viewBox="0 0 400 84" aria-hidden="true">
        <path d="M0 80H400M${xOf(0)} ${80 - radius}H${xOf(spacingsM.length)}" />
        ${axleLoadsKn.map((loadKn, axle) => html`
          <circle cx=${xOf(axle)} cy=${80 - radius} r=${radius} />
          <path class="load" d="M${xOf(axle) - 3} ${72 - 2 * radius}l3 5l3 -5m-3 5v${-42 * loadKn / heaviestKn}" />`)}
      </svg>
    </figure>`;
}
