import type { JSX } from "preact";
import { type Result, result } from "../state/result.ts";
import { selection } from "../state/ui.ts";
import { useLatest } from "./answer.ts";
import { usePlanCharts } from "./charts.ts";
import { isPicked } from "./figure/data.ts";
import { Figure } from "./figure/Figure.tsx";
import type { Chart } from "./figure/types.ts";
import { Missing, Pane, Picker } from "./Pane.tsx";

/** Chooses, among the rows of an overview, the one that a close-up looks at. */
function FocusPicker({
  label,
  overview,
  closeUp,
}: {
  label: string;
  overview: Chart;
  closeUp: Chart;
}): JSX.Element {
  const { rows } = overview.table;
  return (
    <Picker
      label={label}
      options={rows.map(({ cells }) => String(cells[0]))}
      index={rows.findIndex(({ pick }) => isPicked(pick, closeUp.focus ?? {}))}
      onChange={(i) => {
        selection.value = rows[i]?.pick ?? {};
      }}
    />
  );
}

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
                tools={<FocusPicker label="Fibre" overview={load} closeUp={channels} />}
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
                tools={<FocusPicker label="Lightpath" overview={loads} closeUp={traffic} />}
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
