/** The renderers of maps and trees: fibres as bands, paths as strokes, nodes as dots. */

import { clamp } from "../../ui/numbers.ts";
import { isPicked, levelAt, pickOf } from "./data.ts";
import {
  boxAround,
  claim,
  cross,
  dashes,
  glyph,
  type Point,
  path,
  polygon,
  type Render,
  rect,
  type Scene,
  type Shape,
  text,
} from "./shapes.ts";
import { textWidth } from "./theme.ts";
import type { Glyph, Mark } from "./types.ts";

const FADED = 0.22;

/** Coordinates along a segment: `at(along, aside)` is so many pixels from its start, and so many to its right. */
function segment(
  [ax, ay]: Point,
  [bx, by]: Point,
): { length: number; at: (along: number, aside: number) => Point } {
  const length = Math.hypot(bx - ax, by - ay) || 1;
  const [ux, uy] = [(bx - ax) / length, (by - ay) / length];
  return { length, at: (along, aside) => [ax + ux * along - uy * aside, ay + uy * along + ux * aside] };
}

/** An arrowhead at the point of a segment that lies `share` of the way along it. */
function arrowhead(a: Point, b: Point, share: number, size: number, fill: string, opacity?: number): Shape {
  const { length, at } = segment(a, b);
  const middle = length * share;
  const corners = [at(middle + size, 0), at(middle - size, 0.85 * size), at(middle - size, -0.85 * size)];
  return polygon(corners, { fill, opacity });
}

/** A fibre runs on the right of its link. It shows its load as a gauge, or holds a strand for each channel. */
export const bands: Render = (scene, mark, [a = [0, 0], b = [0, 0]]) => {
  const { chart, theme, radius } = scene;
  const { length, at } = segment(a, b);
  const width = Math.max(radius * 0.56, 1.5);
  const gap = Math.min(1, radius / 8);
  const corners = (from: number, to: number): Point[] => {
    const [near, far] = [gap + from * width, gap + to * width];
    return [at(0, near), at(length, near), at(length, far), at(0, far)];
  };
  const opacity = scene.spotlight ? FADED : 1;
  if (mark.part) {
    const aside = gap + (width * (mark.part[0] + mark.part[1])) / 2;
    const lineWidth = width * (mark.part[1] - mark.part[0]) * 0.86;
    const lineDash = mark.look === "outlined" ? [3, 3] : undefined;
    return [
      path([at(0, aside), at(length, aside)], {
        stroke: theme.colour(mark.colour),
        lineWidth,
        lineDash,
        opacity,
      }),
    ];
  }

  const row = chart.table.rows[mark.row];
  const [used, capacity] = [row ? levelAt(row, scene.minute) : 0, row?.capacity ?? 1];
  const isFull = used >= capacity;
  const picked = isPicked(row?.pick, scene.selection);
  const rim = picked ? { stroke: theme.text, lineWidth: 2.5 } : {};
  const shapes = [polygon(corners(0, 1), { fill: theme.track, ...rim, opacity: scene.spotlight ? 0.5 : 1 })];
  if (mark.look === "heat" && used > 0) {
    const fill = isFull ? theme.bad : theme.tint(theme.accent, 0.5 + (0.5 * used) / capacity);
    shapes.push(polygon(corners(0, Math.min(used / capacity, 1)), { fill, opacity }));
  }
  if (scene.spotlight || length < 2 * radius + 24 || radius < 7) return shapes;
  if (used > 0 || picked) {
    const [tip, side] = [length - radius - 9, gap + width];
    shapes.push(
      polygon([at(tip, side), at(tip - 9, side + 5), at(tip - 9, side)], {
        fill: picked ? theme.text : isFull ? theme.bad : theme.faint,
      }),
    );
  }

  const label = `${used}/${capacity}`;
  const isSparse =
    scene.frame.scrollWidth * scene.frame.scrollHeight > chart.table.rows.length * label.length * 1200;
  const place = at(length / 2, gap + width + 5 + Math.abs(at(0, 1)[0] - a[0]) * (2.8 * label.length - 4) + 4);
  if (
    (picked || (used > 0 && isSparse && length > 2 * radius + 60 && (isFull || radius > 11))) &&
    claim(scene, boxAround(place, 6 * label.length, 11))
  ) {
    const type = { fill: isFull ? theme.bad : theme.muted, size: 10.5, bold: isFull, halo: theme.surface };
    shapes.push(raised(text(label, place, { ...type, align: "center" })));
  }
  return shapes;
};

/** The points of an arc that bows to the right of a segment. */
function bow(a: Point, b: Point, bend: number): Point[] {
  const { length, at } = segment(a, b);
  const pieces = 15;
  return Array.from({ length: pieces + 1 }, (_, i) => {
    const t = i / pieces;
    return at(length * t, 2 * bend * length * t * (1 - t));
  });
}

/** The middle piece of a path. */
function middleOf(points: Point[]): [Point, Point, Point] {
  const i = Math.floor(points.length / 2);
  const [a = [0, 0], b = [0, 0]] = points.slice(i - 1);
  return [a, b, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]];
}

/** A selected route: a bold line with an arrow on each hop. */
function route({ theme, radius }: Scene, mark: Mark, points: Point[]): Shape[] {
  const stroke = theme.colour(mark.colour);
  const lineWidth = clamp(radius * (mark.look === "line" ? 0.4 : 0.26), 2.5, 6);
  const shapes = [
    path(points, { stroke: theme.surface, lineWidth: lineWidth + 4, opacity: 0.85 }),
    path(points, { stroke, lineWidth, lineDash: dashes(mark.look, lineWidth), lineCap: "round" }),
  ];
  const hops = mark.bend ? [points.slice(10, 12)] : points.slice(1).map((_, i) => points.slice(i, i + 2));
  for (const [a, b] of hops) if (a && b) shapes.push(arrowhead(a, b, 0.64, lineWidth + 3, stroke));
  return shapes;
}

/** A lightpath: thicker the fuller it is, and dotted while it sleeps. */
function lightpath(scene: Scene, mark: Mark, points: Point[]): Shape[] {
  const { chart, theme, radius } = scene;
  const row = chart.table.rows[mark.row];
  const load = row ? levelAt(row, scene.minute) / (row.capacity ?? 1) : 0;
  const picked = isPicked(row?.pick, scene.selection);
  const crowded = chart.table.rows.length > 80;
  // A sleeping lightpath is faint as it is, and would vanish if it faded further.
  const opacity = picked ? 1 : scene.spotlight && (load > 0 || crowded) ? FADED : crowded ? 0.6 : 0.9;
  const stroke = picked ? theme.text : load > 0 ? theme.colour(mark.colour) : theme.faint;
  const lineWidth = (load > 0 ? 1.2 + load * radius * (crowded ? 0.14 : 0.34) : 1.3) + (picked ? 1 : 0);
  const [a = [0, 0], b = [0, 0]] = points.slice(9);
  return [
    path(points, {
      stroke,
      lineWidth,
      opacity,
      lineCap: "round",
      lineDash: load > 0 ? undefined : dashes("dotted", 1.3),
    }),
    arrowhead(a, b, 0.5, 2.4 + lineWidth * 0.7, stroke, opacity),
  ];
}

/** A line with a short bar across each end. */
function whisker({ theme }: Scene, mark: Mark, [a = [0, 0], b = [0, 0]]: Point[]): Shape[] {
  const { length, at } = segment(a, b);
  const paint = { stroke: theme.colour(mark.colour), lineWidth: 1.5 };
  return [path([a, b], paint), ...[0, length].map((end) => path([at(end, -3.5), at(end, 3.5)], paint))];
}

/** A link, or a branch of a tree. */
function edge(scene: Scene, mark: Mark, points: Point[]): Shape[] {
  const { chart, theme, radius } = scene;
  const stroke = theme.colour(mark.colour);
  const base = mark.look === "line" ? 1.25 : mark.look === "pale" ? radius * 0.5 : radius * 0.2;
  const lineWidth = Math.max(base + (mark.weight ? (0.15 + mark.weight * 0.3) * radius : 0), 1);
  const isCut = mark.look === "crossed";
  const opacity = mark.look === "pale" ? 0.6 : scene.spotlight && !isCut ? FADED : 1;
  const shapes = [path(points, { stroke, lineWidth, opacity, lineDash: dashes(mark.look, lineWidth) })];
  // A wide, unseen line is easier to hit than the thin one.
  if (pickOf(chart, mark))
    shapes.push(path(points, { stroke: theme.surface, lineWidth: 22, opacity: 0.001 }));
  if (!isCut) return shapes;
  const [, , middle] = middleOf(points);
  const badge = glyph("circle", middle, 11, { fill: stroke, stroke: theme.surface, lineWidth: 2 });
  return [...shapes, ...[badge, ...cross(middle, 4, { stroke: theme.surface, lineWidth: 2.4 })].map(raised)];
}

/** Lifts a shape over the selected routes, which come later. */
function raised(shape: Shape): Shape {
  return Object.assign(shape, { z2: 10 });
}

export const strokes: Render = (scene, mark, given) => {
  const { theme, chart } = scene;
  const [a, b] = given;
  const points = mark.bend && a && b ? bow(a, b, mark.bend) : given;
  if (mark.look === "tick") return whisker(scene, mark, points);
  const shapes = (mark.onPick ? route : mark.look === "heat" ? lightpath : edge)(scene, mark, points);
  if (!mark.name || (scene.spotlight && !mark.onPick)) return shapes;

  const inTree = chart.shape === "tree";
  if (inTree && scene.frame.unit < 56) return shapes;
  const place = inTree && a && b ? segment(a, b).at(segment(a, b).length * 0.62, 0) : middleOf(points)[2];
  const box = boxAround(place, textWidth(mark.name, 11) + 8, 16);
  if (!claim(scene, box) && !mark.onPick) return shapes;
  const pill = rect(
    box,
    { fill: theme.surface, stroke: inTree ? undefined : theme.colour(mark.colour), lineWidth: 1 },
    8,
  );
  const label = text(mark.name, [place[0], place[1] + 0.5], {
    fill: theme.text,
    size: 11,
    align: "center",
    bold: !inTree,
  });
  return [...shapes, raised(pill), raised(label)];
};

/** A node. A name that fits goes inside; a longer one goes beside it, where there is room. */
export const dots: Render = (scene, mark, [centre = [0, 0]]) => {
  const { chart, theme, radius } = scene;
  const name = mark.name ?? "";
  const [x, y] = centre;
  const inTree = chart.shape === "tree";
  const picked = !inTree && scene.selection.node === name;
  const paint = inTree
    ? {
        fill: theme.colour(mark.colour),
        stroke: theme.surface,
        lineWidth: scene.frame.unit > radius ? 1.5 : 0,
      }
    : {
        fill: theme.surface,
        stroke: picked ? theme.accent : theme.text,
        lineWidth: picked ? 3.5 : clamp(radius / 9, 1, 1.6),
      };
  const shapes = [glyph(mark.look as Glyph, centre, radius, paint)];
  const size = clamp(radius * 0.85, 9, 13);
  const type = { fill: theme.text, align: "center", bold: !inTree } as const;
  if (!inTree && radius >= 8 && name.length <= 3 && textWidth(name, size) < 1.8 * radius) {
    return [...shapes, text(name, [x, y + 0.5], { ...type, size })];
  }
  if (name === "" || radius < (inTree ? 6 : 3)) return shapes;

  const width = Math.min(textWidth(name, 11) + 2, 130);
  const [across, down] = [radius + 3 + width / 2, radius + 9];
  const inside = (wanted: number): number => clamp(wanted, width / 2, scene.frame.right - width / 2);
  const places: Point[] = [
    [inTree ? x : inside(x), y + down],
    [inside(x), y - down],
    [x + across, y],
    [x - across, y],
  ];
  const place = places
    .slice(0, inTree ? 1 : 4)
    .find(
      (at) =>
        (inTree || (at[0] === inside(at[0]) && at[1] < scene.frame.bottom - 6)) &&
        claim(scene, boxAround(at, width, 13)),
    );
  if (place) shapes.push(raised(text(name, place, { ...type, size: 11, width, halo: theme.surface })));
  return shapes;
};
