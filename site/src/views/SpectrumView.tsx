import type { JSX } from "preact";
import { type Result, result } from "../state/result.ts";
import { selection } from "../state/ui.ts";
import { useLatest } from "./answer.ts";
import { usePlanCharts } from "./charts.ts";

import { Figure } from "./figure/Figure.tsx";

import { FocusPicker, Missing, Pane } from "./Pane.tsx";

function FibreSpectrum({ of }: { of: Result }): JSX.Element {
  const link = useLatest(selection.value.link);
  const overview = usePlanCharts(of, ["load"]);
  const closeUp = usePlanCharts(of, ["spectrum"], link);
  const [channels] = closeUp.value ?? [];
  return (
    <Pane of={{ ...overview, pending: overview.pending || closeUp.pending }}>
      {([load]) =>
        load && (
          <>
            {channels && (
              <Figure
                chart={channels}
                height="short"
                empty="No demand uses this fibre."
                heading={<FocusPicker label="Fibre" lead="Channels of" overview={load} closeUp={channels} />}
              />
            )}
            <Figure chart={load} />
          </>
        )
      }
    </Pane>
  );
}

function LightpathSpectrum({ of }: { of: Result }): JSX.Element {
  const lightpath = useLatest(selection.value.lightpath);
  const isRouted = of.scenario.problem === "design" || !of.scenario.lightpaths?.length;
  const overview = usePlanCharts(of, isRouted ? ["lightpaths", "channels"] : ["lightpaths"]);
  const closeUp = usePlanCharts(of, ["grooming"], { lightpath });
  const [traffic] = closeUp.value ?? [];
  return (
    <Pane of={{ ...overview, pending: overview.pending || closeUp.pending }}>
      {([loads, channels]) =>
        loads && (
          <>
            {traffic && (
              <Figure
                chart={traffic}
                height="short"
                empty="This lightpath carries nothing."
                heading={
                  <FocusPicker label="Lightpath" lead="Traffic on" overview={loads} closeUp={traffic} />
                }
              />
            )}
            <Figure chart={channels ?? loads} empty="There are no lightpaths." />
          </>
        )
      }
    </Pane>
  );
}

/** How capacity is shared: one fibre or lightpath close up, over all of them. */
export function SpectrumView(): JSX.Element {
  const of = result.value;
  if (!of) return <Missing of={{ pending: false }} />;
  return of.scenario.problem === "schedule" ? <FibreSpectrum of={of} /> : <LightpathSpectrum of={of} />;
}
