import type { JSX } from "preact";
import { modelPart } from "../state/ui.ts";
import { Segments } from "../ui/fields.tsx";
import { Formulation } from "./model/Formulation.tsx";
import { OwnModel } from "./model/OwnModel.tsx";
import { SearchTree } from "./model/SearchTree.tsx";
import "./model/model.css";
import "./views.css";

const parts = [
  { value: "formulation", title: "Formulation", Part: Formulation },
  { value: "tree", title: "Search tree", Part: SearchTree },
  { value: "own", title: "Your own model", Part: OwnModel },
] as const;

/** The scenario as an integer program, the solver's search of it, and a box for any other model. */
export function ModelView(): JSX.Element {
  const Part = parts.find(({ value }) => value === modelPart.value)?.Part ?? Formulation;
  const choose = (part: typeof modelPart.value): void => {
    modelPart.value = part;
  };
  return (
    <div class="view">
      <div class="row">
        <Segments bare label="Part" value={modelPart.value} options={parts} onChange={choose} />
      </div>
      <Part />
    </div>
  );
}
