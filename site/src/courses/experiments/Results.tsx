import { Download, Play, Square } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Button } from "../../ui/Button.tsx";
import { download } from "../../ui/download.ts";
import { capitalise } from "../../ui/words.ts";
import { Figure } from "../../views/figure/Figure.tsx";
import type { Run } from "./run.ts";
import type { Report } from "./types.ts";

function Grid({ report: { table, texts } }: { report: Report }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a wide table
    <section class="card results-grid" aria-label="Results" tabIndex={0}>
      <table class="table">
        <thead>
          <tr>
            <th scope="col">{table.axis}</th>
            {table.series.map(({ label, unit }) => (
              <th key={label} scope="col">
                {label} <span class="unit">{unit}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map((row, r) => (
            <tr key={row}>
              <th scope="row">{row}</th>
              {table.series.map(({ label, cells }, c) => (
                <td key={label}>
                  {texts[c]?.[r]}{" "}
                  {cells[r]?.published && <span class="muted">{`[${cells[r].published}]`}</span>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function Controls({ run, report }: { run: Run; report: Report }): JSX.Element {
  const [done, running, { jobs, name }] = [run.done.value, run.running.value, report.table];
  const finished = done === jobs && !running;
  const title = running ? "Stop" : done > 0 && !finished ? "Go on" : "Run";
  return (
    <div class="row">
      <Button
        kind="primary"
        icon={running ? Square : Play}
        disabled={finished}
        onClick={() => (running ? run.stop() : run.start())}
      >
        {title}
      </Button>
      <progress aria-label="Solves finished" max={jobs} value={done} />
      <span class="muted small">{`${done} of ${jobs} solves`}</span>
      <span class="visually-hidden" aria-live="polite">
        {finished && "The experiment has finished."}
      </span>
      <span class="spacer" />
      <Button
        icon={Download}
        disabled={done === 0}
        onClick={() => download(`${name}.csv`, report.csv, "text/csv")}
      >
        Save CSV
      </Button>
    </div>
  );
}

/** An experiment's controls and as much of its result as there is. It stops when it leaves the page. */
export function Results({ run }: { run: Run }): JSX.Element {
  useEffect(() => () => run.stop(), [run]);
  const [report, failure] = [run.report.value, run.failure.value];
  return (
    <>
      {failure && (
        <p class="note bad" role="alert">
          {capitalise(failure)}
        </p>
      )}
      {report && <Controls run={run} report={report} />}
      {report && <Grid report={report} />}
      {report && (
        <ul class="remarks small">
          {report.remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
      {report &&
        report.table.done > 0 &&
        report.charts.map((chart) => (
          <div key={chart.title} class="card figure-card">
            <Figure chart={chart} height="natural" />
          </div>
        ))}
    </>
  );
}
