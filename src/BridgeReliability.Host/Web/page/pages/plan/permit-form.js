import { Form } from "../../forms/form.js";
import { Select, TextInput } from "../../forms/inputs.js";
import { binder } from "../../forms/some-fields.js";
import { knPerTonne } from "../../forms/weight-input.js";
import { Problem, ask, at } from "../../lib/api.js";
import { go } from "../../lib/router.js";
import { html, useState } from "../../lib/ui.js";
import { Page } from "../../parts/page.js";
import { BridgeChoice, trail } from "./shared.js";
import { VehicleSketch } from "./vehicle.js";

const units = [{ value: "t", label: "Tonnes" }, { value: "kN", label: "kN" }];

/** Text that is no number passes as it is, for the service to refuse. @param {unknown} load @param {string} unit */
const inKn = (load, unit) => typeof load === "number" && unit === "t" ? Number((load * knPerTonne).toPrecision(12)) : load;

export function PermitFormPage() {
  const [typed, setTyped] = useState(
    /** @type {{name?: string, unit: string, loads?: unknown[], spacingsM?: unknown[]}} */ ({ unit: "t" }));
  const [rest, setRest] = useState(/** @type {Record<string, unknown>} */ ({}));
  const { name, unit, loads, spacingsM = [] } = typed;
  const vehicle = { name, axleLoadsKn: loads?.map(load => inKn(load, unit)), spacingsM };
  const part = binder(typed, setTyped, "vehicle");
  const field = binder(rest, setRest);
  /** @type {Call} */
  const call = { method: "POST", path: "analyses", body: { type: "permit", vehicle, ...rest } };

  async function submit() {
    if (!rest.bridgeIds && !rest.tags) {
      throw Problem.at("bridgeIds", "Tick the bridges on the route, or give a tag.");
    }
    const { id } = await ask(call);
    go(at`permits/${id}`);
  }

  return html`
    <${Page} title="Check a vehicle" trail=${trail}
      lead="How much fatigue life it uses on its route. This does not say whether a bridge can carry it.">
      <div class="narrow">
        <${Form} call=${call} verb="Check" back="plan" submit=${submit}>
          <${TextInput} label="Name of the vehicle" ...${part("name")} />
          <${Select} label="Weights are in" choices=${units} ...${part("unit")} />
          <${TextInput} wide required kind="numbers" label="Axle loads (${unit})" hint="From front to rear, with blanks between."
            ...${part("loads")} path="vehicle.axleLoadsKn" />
          <${TextInput} wide kind="numbers" label="Spacings (m)" hint="From each axle to the next." ...${part("spacingsM")} />
          <div class="wide"><${VehicleSketch} vehicle=${vehicle} /></div>
          <${TextInput} kind="number" label="Crossings" placeholder="1" ...${field("crossings")} />
          <${TextInput} kind="number" label="Dynamic factor" placeholder="1" hint="1 at a crawl. At speed, 1.15 is usual."
            ...${field("dynamicFactor")} />
          <${BridgeChoice} title="Route" note="Every detail of these bridges is checked." value=${rest} onChange=${setRest} />
        <//>
      </div>
    <//>`;
}
