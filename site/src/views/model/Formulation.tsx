import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { engine } from "../../engine/index.ts";
import { complain } from "../../state/messages.ts";
import { scenario } from "../../state/work.ts";
import { Button } from "../../ui/Button.tsx";
import { download, fileStem } from "../../ui/download.ts";
import { CheckField } from "../../ui/fields.tsx";
import { useAbort, useAnswer } from "../answer.ts";
import { formatCell } from "../figure/data.ts";
import { Facts } from "../figure/Facts.tsx";
import { Missing } from "../Pane.tsx";

/** Variables or constraints whose names begin alike: outline.Family in Go. */
interface Family {
  name: string;
  count: number;
  meaning?: string;
  examples: { name: string; formula: string }[];
}

interface Outline {
  name: string;
  sense: "Maximise" | "Minimise";
  objective: string;
  size: { variables: number; integers: number; constraints: number; nonZeros: number };
  variables: Family[];
  constraints: Family[];
}

function Families({ title, families }: { title: string; families: Family[] }): JSX.Element {
  return (
    <section class="families">
      <h3>{title}</h3>
      {families.map(({ name, count, meaning, examples }) => {
        const [first, ...rest] = examples.map((example, i) => (
          <p class="formula" key={i}>
            {example.name && <span>{example.name}: </span>}
            {example.formula}
          </p>
        ));
        return (
          <div class="family" key={name}>
            <p>
              <code>{name}</code> <span class="badge">× {formatCell(count)}</span> {meaning}
            </p>
            {first}
            {rest.length > 0 && (
              <details>
                <summary>{count > examples.length ? `The next ${rest.length}` : "The rest"}</summary>
                {rest}
              </details>
            )}
          </div>
        );
      })}
    </section>
  );
}

function Size({ size }: Pick<Outline, "size">): JSX.Element {
  const facts = [
    { label: "Variables", value: formatCell(size.variables) },
    { label: "Of them whole numbers", value: formatCell(size.integers) },
    { label: "Constraints", value: formatCell(size.constraints) },
    { label: "Non-zero coefficients", value: formatCell(size.nonZeros) },
  ];
  return <Facts facts={facts} />;
}

/** The scenario's integer linear program, family by family. */
export function Formulation(): JSX.Element {
  const [printed, setPrinted] = useState(false);
  const request = { scenario: scenario.value, printed };
  const inputs = [scenario.value, printed];
  const signal = useAbort(inputs);
  const answer = useAnswer(() => engine.run<Outline>("outline-model", request, { signal }), inputs);
  const outline = answer.value;
  const save = (format: string) => (): void => {
    engine
      .run<string>("write-model", { ...request, format })
      .then((text) => download(`${fileStem(request.scenario.name)}.${format}`, text, "text/plain"), complain);
  };
  return (
    <div class="formulation" data-pending={answer.pending}>
      <div class="row">
        <h2>Integer linear program</h2>
        <span class="spacer" />
        <CheckField
          label="As printed in the thesis"
          hint="The thesis's own equations have the same optimum, but are far larger than the compact form that Tidelight solves."
          checked={printed}
          onChange={setPrinted}
        />
        <Button icon={Download} disabled={!outline} onClick={save("lp")}>
          LP file
        </Button>
        <Button icon={Download} disabled={!outline} onClick={save("mps")}>
          MPS file
        </Button>
      </div>
      {outline ? (
        <>
          <Size size={outline.size} />
          <section class="families">
            <h3>{outline.sense}</h3>
            <p class="formula">{outline.objective}</p>
          </section>
          <Families title="By choosing" families={outline.variables} />
          <Families title="Subject to" families={outline.constraints} />
        </>
      ) : (
        <Missing of={answer.pending ? { pending: true } : answer} />
      )}
    </div>
  );
}
