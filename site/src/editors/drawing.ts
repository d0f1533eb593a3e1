/** What the gestures and buttons of the network editor do. */

import { batch } from "@preact/signals";
import type { Link } from "../engine/types.ts";
import { common } from "../state/demands.ts";
import { notify } from "../state/messages.ts";
import {
  addLink,
  changeNode,
  findLink,
  nextNodeId,
  removeLink,
  removeNode,
  withNetwork,
} from "../state/network.ts";
import { selection } from "../state/ui.ts";
import { edit, scenario } from "../state/work.ts";
import { count } from "../ui/words.ts";
import { type Place, placeNodes } from "./projection.ts";

/** Adds and selects a node. It gets the ports that all the others have. */
export function addNodeAt(place?: Place): void {
  const nodes = placeNodes(scenario.peek().network.nodes);
  const id = nextNodeId(nodes);
  const ports = {
    transmitters: common(nodes, (n) => n.transmitters),
    receivers: common(nodes, (n) => n.receivers),
  };
  batch(() => {
    edit(`adding node ${id}`, (current) =>
      withNetwork(current, {
        nodes: [...(place ? nodes : current.network.nodes), { id, ...place, ...ports }],
      }),
    );
    selection.value = { node: id };
  });
}

/** Moves a node. Nodes without coordinates are given those at which they are drawn, so that they stay put. */
export function moveNode(id: string, place: Partial<Place>): void {
  edit(`moving node ${id}`, (current) =>
    changeNode(withNetwork(current, { nodes: placeNodes(current.network.nodes) }), id, place),
  );
}

export function linkNodes(from: string, to: string): void {
  edit(`linking ${from} and ${to}`, (current) => addLink(current, { from, to }));
}

/** The selected link, if the network still has it. */
export function selectedLink(): Link | undefined {
  const { link } = selection.value;
  return link && findLink(scenario.value.network, link);
}

/** Deletes the selected node or link, and says if demands went with it. */
export function deleteSelected(): void {
  const { node } = selection.peek();
  const link = selectedLink();
  const before = scenario.peek();
  if (before.network.nodes.some(({ id }) => id === node) && node !== undefined) {
    edit(`deleting node ${node}`, (current) => removeNode(current, node));
  } else if (link) {
    edit("deleting a link", (current) => removeLink(current, link));
  }
  selection.value = {};
  const lost = before.demands.length - scenario.peek().demands.length;
  if (lost > 0) notify({ text: `Deleted ${node} and its ${count(lost, "demand")}. Undo brings them back.` });
}
