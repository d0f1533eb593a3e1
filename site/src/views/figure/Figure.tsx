import { Download, Shrink, Table2, ZoomIn, ZoomOut } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import { notify } from "../../state/messages.ts";
import { cursor, dark, selection } from "../../state/ui.ts";
import { Button } from "../../ui/Button.tsx";
import { download, fileStem } from "../../ui/download.ts";
import { Hint } from "../../ui/Hint.tsx";
import { Menu, type MenuItem } from "../../ui/Menu.tsx";
import { clamp } from "../../ui/numbers.ts";
import { toCsv } from "./csv.ts";
import { DataTable } from "./DataTable.tsx";
import { Facts } from "./Facts.tsx";
import { AXIS_HEIGHT, THICKEST_LANE } from "./frame.ts";
import type { Windows } from "./gestures.ts";
import { Key } from "./Key.tsx";
import { Stage } from "./Stage.tsx";
import { font, Theme } from "./theme.ts";
import type { Chart } from "./types.ts";
import { type Zoom, zoomed } from "./viewport.ts";
import "./figure.css";

interface FigureProps {
  chart: Chart;
  /**
   * "fill" shares its parent's height, which must be a flex column. "natural" takes what the chart needs, up to
   * a screenful, and "short" up to a third of that.
   */
  height?: "fill" | "natural" | "short";
  /** A control that says what the title says, and so takes its place. */
  heading?: ComponentChildren;
  /** Controls beside the title. */
  tools?: ComponentChildren;
  /** Controls beside the key. */
  children?: ComponentChildren;
  /** What to say in place of a chart without rows. */
  empty?: string;
  windows?: Windows;
}

function exports(chart: Chart): MenuItem[] {
  const name = fileStem(chart.title);
  const image = (save: (images: typeof import("./image.ts")) => Promise<void> | void) => (): void => {
    import("./image.ts").then(save).catch((error: Error) => notify({ text: error.message, tone: "bad" }));
  };
  return [
    {
      title: "Image (PNG)",
      onSelect: image(async ({ toPng }) =>
        download(`${name}.png`, await toPng(chart, selection.value, cursor.value), "image/png"),
      ),
    },
    {
      title: "Vector image (SVG)",
      onSelect: image(({ toSvg }) =>
        download(`${name}.svg`, toSvg(chart, selection.value, cursor.value), "image/svg+xml"),
      ),
    },
    { title: "Table (CSV)", onSelect: () => download(`${name}.csv`, toCsv(chart), "text/csv") },
  ];
}

/**
 * The height of a chart's body. A few lanes take no more than they need, so that the key stays near them.
 * One that fills its room has a least height, and a comfortable one for where the page can grow.
 */
function bodySize(
  { shape, option }: Chart,
  height: FigureProps["height"],
  asTable: boolean,
): Record<string, string> {
  const lanes = shape === "lanes" ? (option.yAxis.max ?? 1) : undefined;
  if (height === "fill") {
    if (!lanes || asTable) return { "--comfortable": shape === "plot" ? "220px" : "280px" };
    const across = (lane: number, most = lanes): string =>
      `${AXIS_HEIGHT + 2 + Math.min(lanes, most) * lane}px`;
    return lanes < 5
      ? { maxHeight: across(THICKEST_LANE), "--least": across(32), "--comfortable": across(THICKEST_LANE) }
      : { maxHeight: across(THICKEST_LANE), "--comfortable": across(22, 16) };
  }
  const natural = lanes ? AXIS_HEIGHT + 2 + lanes * clamp(150 / lanes, 20, 36) : shape === "plot" ? 320 : 460;
  return { height: `${clamp(natural, asTable ? 200 : 0, height === "short" ? 200 : 620)}px` };
}

/** A chart with its title, headline figures, key, table form and exports. */
export function Figure({
  chart,
  height = "fill",
  heading,
  tools,
  children,
  empty,
  windows,
}: FigureProps): JSX.Element {
  const [asTable, setAsTable] = useState(false);
  const [zoom, setZoom] = useState<Zoom>({ level: 1, fit: chart.shape === "tree" });
  const [overflows, setOverflows] = useState(false);
  const theme = useMemo(() => new Theme(), [dark.value, font.value]);
  const id = useId();
  const onZoom = (factor: number): void => setZoom((now) => zoomed(chart, now, factor));
  const zooms = !asTable && (chart.time !== undefined || chart.shape === "map" || chart.shape === "tree");

  return (
    <figure class={`figure ${height}`} aria-labelledby={id} data-chart={chart.name}>
      <div class="figure-head">
        <h2 id={id} class={heading ? "visually-hidden" : undefined}>
          {chart.title}
        </h2>
        {heading}
        {chart.caption && <Hint text={chart.caption} />}
        <div class="figure-tools">{tools}</div>
        <div class="figure-buttons">
          {zooms && zoom.level > 1 && (
            <Button kind="quiet" icon={ZoomOut} label="Zoom out" onClick={() => onZoom(0.5)} />
          )}
          {zooms && <Button kind="quiet" icon={ZoomIn} label="Zoom in" onClick={() => onZoom(2)} />}
          {!asTable && overflows && (
            <Button
              kind="quiet"
              icon={Shrink}
              label="Fit all"
              aria-pressed={zoom.fit}
              onClick={() => setZoom({ level: 1, fit: !zoom.fit })}
            />
          )}
          <Button
            kind="quiet"
            icon={Table2}
            label="Show as a table"
            aria-pressed={asTable}
            onClick={() => setAsTable(!asTable)}
          />
          <Menu title="Export" icon={Download} iconOnly items={exports(chart)} />
        </div>
      </div>
      {chart.caption && <p class="figure-caption">{chart.caption}</p>}
      {chart.facts && <Facts facts={chart.facts} />}
      <div class="figure-body" style={bodySize(chart, height, asTable)}>
        {empty && chart.table.rows.length === 0 ? (
          <p class="figure-empty">{empty}</p>
        ) : asTable ? (
          <DataTable chart={chart} />
        ) : (
          <Stage
            chart={chart}
            theme={theme}
            zoom={zoom}
            onZoom={onZoom}
            onOverflow={setOverflows}
            windows={windows}
          />
        )}
      </div>
      <div class="figure-foot">
        {!asTable && chart.key && <Key entries={chart.key} theme={theme} />}
        {children}
      </div>
    </figure>
  );
}
