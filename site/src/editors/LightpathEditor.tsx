import { Cable } from "lucide-preact";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Lightpath } from "../engine/types.ts";
import { idMaker, withLightpathPerFibre } from "../state/network.ts";
import { edit, scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { lightpathColumns } from "./columns.ts";
import { TableEditor } from "./TableEditor.tsx";

const none: Lightpath[] = [];

function rowMaker(): () => Lightpath {
  const { lightpaths = none, network } = scenario.peek();
  const [from = "", to = ""] = network.nodes.map((node) => node.id);
  const nextId = idMaker("l", lightpaths);
  return () => ({ id: nextId(), from, to });
}

/** Edits the lightpaths over which an energy plan carries its demands. */
export function LightpathEditor(): JSX.Element {
  const current = scenario.value;
  return (
    <TableEditor
      noun="lightpath"
      rows={current.lightpaths ?? none}
      columns={useMemo(() => lightpathColumns(current), [current])}
      rowMaker={rowMaker}
      whenEmpty="Without any, the planner first designs lightpaths that suit the demands. Add your own to decide for yourself."
      buttons={() => (
        <Button icon={Cable} onClick={() => edit("laying a lightpath on each fibre", withLightpathPerFibre)}>
          One per fibre
        </Button>
      )}
    />
  );
}
