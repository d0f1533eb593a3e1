/** The mapping between a node's coordinates and the pixels of the drawing. */

import type { Node } from "../engine/types.ts";

export interface Point {
  x: number;
  y: number;
}

export interface Place {
  lon: number;
  lat: number;
}

export type PlacedNode = Node & Place;

/** What the drawing looks at: its centre, and pixels per degree along each axis. */
export interface Camera {
  centre: Place;
  scale: Point;
}

const padding = 44;
/** The extent, in degrees, of a drawing that has no coordinates to go by. */
const blankSpan = 10;

function bounds(places: readonly Place[]): { centre: Place; span: Place } {
  if (places.length === 0) return { centre: { lon: 0, lat: 0 }, span: { lon: 0, lat: 0 } };
  const [lons, lats] = [places.map((p) => p.lon), places.map((p) => p.lat)];
  const [west, east, south, north] = [
    Math.min(...lons),
    Math.max(...lons),
    Math.min(...lats),
    Math.max(...lats),
  ];
  return {
    centre: { lon: (west + east) / 2, lat: (south + north) / 2 },
    span: { lon: east - west, lat: north - south },
  };
}

function isPlaced(node: Node): node is PlacedNode {
  return node.lon !== undefined && node.lat !== undefined;
}

/** The nodes, with those that have no coordinates set out on a circle about the others. */
export function placeNodes(nodes: readonly Node[]): PlacedNode[] {
  const placed = nodes.filter(isPlaced);
  const { centre, span } = bounds(placed);
  const radius = 0.6 * (Math.max(span.lon, span.lat) || blankSpan);
  let turn = 0;
  return nodes.map((node) => {
    if (isPlaced(node)) return node;
    const angle = (2 * Math.PI * turn++) / (nodes.length - placed.length);
    return {
      ...node,
      ...rounded(centre.lon - radius * Math.cos(angle), centre.lat + radius * Math.sin(angle)),
    };
  });
}

function rounded(lon: number, lat: number): Place {
  return { lon: Math.round(lon * 1e4) / 1e4, lat: Math.round(lat * 1e4) / 1e4 };
}

/** The camera that shows all the places in a drawing of this size. */
export function fitCamera(places: readonly Place[], size: Point): Camera {
  const { centre, span } = bounds(places);
  // A degree of longitude shortens towards the poles. Coordinates off the globe are those of a drawing.
  const onGlobe = places.every(({ lon, lat }) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90);
  const squeeze = onGlobe ? Math.max(0.3, Math.cos((centre.lat * Math.PI) / 180)) : 1;
  const room = (pixels: number): number => Math.max(pixels - 2 * padding, padding);
  const tightest = Math.min(room(size.x) / (span.lon * squeeze), room(size.y) / span.lat);
  const scale = Number.isFinite(tightest) ? tightest : room(size.y) / blankSpan;
  return { centre, scale: { x: scale * squeeze, y: scale } };
}

export function toPoint({ lon, lat }: Place, { centre, scale }: Camera, size: Point): Point {
  return { x: size.x / 2 + (lon - centre.lon) * scale.x, y: size.y / 2 - (lat - centre.lat) * scale.y };
}

export function toPlace({ x, y }: Point, { centre, scale }: Camera, size: Point): Place {
  return rounded(centre.lon + (x - size.x / 2) / scale.x, centre.lat - (y - size.y / 2) / scale.y);
}

export function zoomed({ centre, scale }: Camera, factor: number): Camera {
  return { centre, scale: { x: scale.x * factor, y: scale.y * factor } };
}

/** The camera after the drawing has been dragged from one point to another. */
export function panned({ centre, scale }: Camera, from: Point, to: Point): Camera {
  return {
    centre: { lon: centre.lon - (to.x - from.x) / scale.x, lat: centre.lat + (to.y - from.y) / scale.y },
    scale,
  };
}
