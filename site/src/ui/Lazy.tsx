import type { ComponentType, JSX } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { Button } from "./Button.tsx";
import { Empty } from "./Empty.tsx";

/** Fetches a component's code. It must be the same function on every render. */
export type Loader = () => Promise<ComponentType>;

const loaded = new Map<Loader, ComponentType>();

/** Shows a component whose code loads on first use, and keeps its failures from the rest of the page. */
export function Lazy({ load }: { load: Loader }): JSX.Element | null {
  const [outcome, setOutcome] = useState<{ load: Loader; failed?: boolean }>();
  const [crash, recover] = useErrorBoundary(reportError);
  useEffect(() => {
    if (loaded.has(load)) return;
    load().then(
      (component) => {
        loaded.set(load, component);
        setOutcome({ load });
      },
      () => setOutcome({ load, failed: true }),
    );
  }, [load]);

  if (crash) {
    return (
      <Empty title="This part of the page failed" text="Your work is not affected.">
        <Button onClick={recover}>Try again</Button>
      </Empty>
    );
  }
  if (outcome?.load === load && outcome.failed) {
    return (
      <Empty title="This part of the page could not be loaded" text="Check the connection, then reload.">
        <Button onClick={() => location.reload()}>Reload</Button>
      </Empty>
    );
  }
  const Component = loaded.get(load);
  return Component ? <Component /> : null;
}
