/** Where the names of the nodes go in the drawing. */

import type { Point } from "./projection.ts";

interface Box {
  centre: Point;
  /** Half the width and half the height. */
  half: Point;
}

const longestName = 20;
const letterWidth = 7;
const clearance = 11;

export function shorten(name: string): string {
  return name.length > longestName ? `${name.slice(0, longestName - 1)}…` : name;
}

/** Whether a name is short enough to stand inside its node. */
export function fitsInside(name: string): boolean {
  return name.length <= 2;
}

function overlap(a: Box, b: Box): boolean {
  return (
    Math.abs(a.centre.x - b.centre.x) < a.half.x + b.half.x &&
    Math.abs(a.centre.y - b.centre.y) < a.half.y + b.half.y
  );
}

/**
 * Each name's offset from its node: below, above, right or left, whichever first covers no node and
 * no earlier name, and stays within the drawing's width. A name with no free side is left out.
 */
export function placeLabels(points: ReadonlyMap<string, Point>, width: number): Map<string, Point> {
  const taken: Box[] = [...points.values()].map((centre) => ({ centre, half: { x: 8, y: 8 } }));
  const offsets = new Map<string, Point>();
  for (const [name, at] of points) {
    const half = { x: (shorten(name).length * letterWidth) / 2, y: 7 };
    const boxAt = ({ x, y }: Point): Box => ({ centre: { x: at.x + x, y: at.y + y }, half });
    const [across, down] = [half.x + clearance, half.y + clearance];
    const sides = [
      { x: 0, y: down },
      { x: 0, y: -down },
      { x: across, y: 0 },
      { x: -across, y: 0 },
    ];
    const isFree = (side: Point): boolean =>
      (side.x === 0 || Math.abs(at.x + side.x - width / 2) + half.x <= width / 2) &&
      !taken.some((box) => overlap(box, boxAt(side)));
    const offset = fitsInside(name) ? { x: 0, y: 0 } : sides.find(isFree);
    if (!offset) continue;
    offsets.set(name, offset);
    taken.push(boxAt(offset));
  }
  return offsets;
}
