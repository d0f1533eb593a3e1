import { Maximize, ZoomIn, ZoomOut } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Link } from "../engine/types.ts";
import { selection } from "../state/ui.ts";
import { origin, scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { useSize } from "../ui/useSize.ts";
import { count } from "../ui/words.ts";
import { addNodeAt, linkNodes, moveNode, selectedLink } from "./drawing.ts";
import { fitsInside, placeLabels, shorten } from "./labels.ts";
import {
  type Camera,
  fitCamera,
  type Point,
  panned,
  placeNodes,
  toPlace,
  toPoint,
  zoomed,
} from "./projection.ts";

export type Tool = "draw" | "move";

/** A press of the pointer, from when it goes down until it comes up. */
interface Press {
  from: Point;
  at: Point;
  node?: string;
  link?: Link;
  /** Whether it has moved too far to be a click. */
  dragged: boolean;
}

const clickSlop = 5;
const reach = 18;
/** Beyond this many nodes, only the selected one is labelled. */
const labelLimit = 120;

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function nodeNear(points: ReadonlyMap<string, Point>, at: Point): string | undefined {
  const near = [...points].filter(([, point]) => distance(point, at) <= reach);
  return near.sort(([, a], [, b]) => distance(a, at) - distance(b, at))[0]?.[0];
}

function LinkLine(props: { index: number; link: Link; a: Point; b: Point; chosen: boolean }): JSX.Element {
  const { index, link, a, b, chosen } = props;
  const path = `M${a.x} ${a.y}L${b.x} ${b.y}`;
  const angle = (Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI;
  const arrow = `translate(${0.4 * a.x + 0.6 * b.x} ${0.4 * a.y + 0.6 * b.y}) rotate(${angle})`;
  return (
    <g class={chosen ? "canvas-link chosen" : "canvas-link"}>
      <path d={path} />
      {link.oneWay && <path d="M-5 -5L2 0L-5 5" transform={arrow} />}
      <path class="canvas-grip" d={path} data-link={index} />
    </g>
  );
}

interface DotProps {
  id: string;
  at: Point;
  chosen: boolean;
  /** Where the name goes, from the node's centre. Without a place it shows only while the node is chosen. */
  label?: Point;
  radius: number;
}

function NodeDot({ id, at, chosen, label, radius }: DotProps): JSX.Element {
  const offset = label ?? (chosen ? { x: 0, y: 20 } : undefined);
  return (
    <g class={chosen ? "canvas-node chosen" : "canvas-node"} transform={`translate(${at.x} ${at.y})`}>
      <circle r={radius} />
      {offset && (
        <text x={offset.x} y={offset.y + 4} class={offset.x || offset.y ? "outside" : undefined}>
          {shorten(id)}
        </text>
      )}
    </g>
  );
}

/** The drawing of the network, which the pointer edits. The inspector does the same by keyboard. */
export function NetworkCanvas({ tool }: { tool: Tool }): JSX.Element {
  const { nodes, links } = scenario.value.network;
  const frame = useRef<HTMLDivElement>(null);
  const size = useSize(frame);
  const placed = useMemo(() => placeNodes(nodes), [nodes]);
  // The camera follows the network until the first gesture, after which it holds still.
  const [heldCamera, holdCamera] = useState<Camera>();
  const [press, setPress] = useState<Press>();
  // The node that was clicked as the first end of a link.
  const [firstEnd, setFirstEnd] = useState<string>();
  useEffect(() => holdCamera(undefined), [origin.value]);
  useEffect(() => setFirstEnd(undefined), [tool, nodes]);

  const resting = heldCamera ?? fitCamera(placed, size);
  const camera = press?.dragged && press.node === undefined ? panned(resting, press.from, press.at) : resting;
  const points = new Map(placed.map((node) => [node.id, toPoint(node, camera, size)]));
  const draggedNode = press?.dragged ? press.node : undefined;
  if (press && draggedNode !== undefined && tool === "move") points.set(draggedNode, press.at);
  const rubberBand = draggedNode !== undefined && tool === "draw" ? points.get(draggedNode) : undefined;

  const pointOf = (event: PointerEvent): Point => {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  };
  const begin = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    const at = pointOf(event);
    const link = links[Number((event.target as SVGElement).dataset.link)];
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    setPress({ from: at, at, node: nodeNear(points, at), link, dragged: false });
  };
  const follow = (event: PointerEvent): void => {
    const at = pointOf(event);
    setPress((now) => now && { ...now, at, dragged: now.dragged || distance(now.from, at) > clickSlop });
  };
  const click = ({ node, link, at }: Press): void => {
    if (node !== undefined && firstEnd !== undefined) linkNodes(firstEnd, node);
    setFirstEnd(tool === "draw" && firstEnd === undefined ? node : undefined);
    if (node !== undefined) selection.value = { node };
    else if (link) selection.value = { link: { from: link.from, to: link.to } };
    else if (tool === "draw" && firstEnd === undefined) addNodeAt(toPlace(at, camera, size));
    else selection.value = {};
  };
  const drop = (node: string, at: Point): void => {
    const target = nodeNear(points, at);
    if (tool === "move") moveNode(node, toPlace(at, camera, size));
    else if (target !== undefined) linkNodes(node, target);
    setFirstEnd(undefined);
    selection.value = { node };
  };
  const finish = (event: PointerEvent): void => {
    if (!press) return;
    holdCamera(camera);
    setPress(undefined);
    if (!press.dragged) click(press);
    else if (press.node !== undefined) drop(press.node, pointOf(event));
  };

  const crowded = nodes.length > labelLimit;
  const labels = crowded ? new Map<string, Point>() : placeLabels(points, size.x);
  const chosenLink = selectedLink();
  const advice = {
    draw: "Click to add a node. Drag from node to node to link them.",
    move: "Drag a node to move it. Click a node or a link to change it.",
  };
  return (
    <>
      <div class={`canvas ${tool}`} ref={frame} tabIndex={-1}>
        <svg
          role="img"
          aria-label={`Drawing of ${count(nodes.length, "node")} and ${count(links.length, "link")}`}
          onPointerDown={begin}
          onPointerMove={follow}
          onPointerUp={finish}
          onPointerCancel={() => setPress(undefined)}
        >
          {links.map((link, index) => {
            const [a, b] = [points.get(link.from), points.get(link.to)];
            return (
              a &&
              b && <LinkLine key={index} index={index} link={link} a={a} b={b} chosen={link === chosenLink} />
            );
          })}
          {press && rubberBand && (
            <path class="canvas-band" d={`M${rubberBand.x} ${rubberBand.y}L${press.at.x} ${press.at.y}`} />
          )}
          {[...points].map(([id, at]) => (
            <NodeDot
              key={id}
              id={id}
              at={at}
              chosen={id === selection.value.node}
              label={labels.get(id)}
              radius={crowded ? 4 : fitsInside(id) ? 13 : 8}
            />
          ))}
        </svg>
      </div>
      <div class="canvas-foot">
        <p>{firstEnd === undefined ? advice[tool] : `Click another node to link it to ${firstEnd}.`}</p>

        <Button kind="quiet" icon={ZoomIn} label="Zoom in" onClick={() => holdCamera(zoomed(camera, 1.4))} />
        <Button
          kind="quiet"
          icon={ZoomOut}
          label="Zoom out"
          onClick={() => holdCamera(zoomed(camera, 1 / 1.4))}
        />
        <Button kind="quiet" icon={Maximize} label="Fit the network" onClick={() => holdCamera(undefined)} />
      </div>
    </>
  );
}
