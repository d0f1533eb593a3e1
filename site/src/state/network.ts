/** Changes to the network. Each function returns a new scenario whose other parts still fit it. */

import type { Demand, Link, Network, Node, Scenario } from "../engine/types.ts";

type Ends = Pick<Link, "from" | "to">;

export function withNetwork(scenario: Scenario, changes: Partial<Network>): Scenario {
  return { ...scenario, network: { ...scenario.network, ...changes } };
}

/** Makes ids that none of the items has: "q7", "q8" and so on for the prefix "q". */
export function idMaker(prefix: string, items: readonly { id: string }[]): () => string {
  const taken = new Set(items.map((item) => item.id));
  let number = items.length;
  return () => {
    do number++;
    while (taken.has(`${prefix}${number}`));
    return `${prefix}${number}`;
  };
}

/** The name for a new node: the next number among numbered nodes, or else the first free letter. */
export function nextNodeId(nodes: readonly Node[]): string {
  if (nodes.length > 0 && nodes.every((node) => /^\d+$/.test(node.id))) return idMaker("", nodes)();
  const letter = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].find((id) => !nodes.some((node) => node.id === id));
  return letter ?? idMaker("N", nodes)();
}

/** The link that carries traffic from one node to the other. */
export function findLink({ links }: Network, { from, to }: Ends): Link | undefined {
  return links.find((l) => (l.from === from && l.to === to) || (!l.oneWay && l.from === to && l.to === from));
}

export function changeNode(scenario: Scenario, id: string, changes: Partial<Node>): Scenario {
  const nodes = scenario.network.nodes.map((node) => (node.id === id ? { ...node, ...changes } : node));
  return withNetwork(scenario, { nodes });
}

/** Renames a node wherever it is named. Throws if the name is empty or taken. */
export function renameNode(scenario: Scenario, id: string, name: string): Scenario {
  if (name === "") throw new Error("A node needs a name.");
  if (name !== id && scenario.network.nodes.some((node) => node.id === name)) {
    throw new Error(`There is already a node named ${name}.`);
  }
  const rename = (node: string): string => (node === id ? name : node);
  const renameEnds = <T extends Ends>(item: T): T => ({
    ...item,
    from: rename(item.from),
    to: rename(item.to),
  });
  return {
    ...withNetwork(changeNode(scenario, id, { id: name }), { links: scenario.network.links.map(renameEnds) }),
    lightpaths: scenario.lightpaths?.map(renameEnds),
    demands: scenario.demands.map((d) => ({ ...renameEnds(d), routes: d.routes?.map((r) => r.map(rename)) })),
  };
}

/** Replaces the links, and drops each demand's own routes that they no longer carry. */
function withLinks(scenario: Scenario, links: Link[]): Scenario {
  const next = withNetwork(scenario, { links });
  const isWhole = (route: string[]): boolean =>
    route.slice(1).every((to, hop) => findLink(next.network, { from: route[hop] as string, to }));
  const prune = (demand: Demand): Demand => {
    const routes = demand.routes?.filter(isWhole);
    if (routes?.length === demand.routes?.length) return demand;
    return { ...demand, routes: routes?.length ? routes : undefined };
  };
  return { ...next, demands: next.demands.map(prune) };
}

/** Removes a node with the links, lightpaths and demands that end there. */
export function removeNode(scenario: Scenario, id: string): Scenario {
  const isElsewhere = ({ from, to }: Ends): boolean => from !== id && to !== id;
  const rest = {
    ...withNetwork(scenario, { nodes: scenario.network.nodes.filter((node) => node.id !== id) }),
    lightpaths: scenario.lightpaths?.filter(isElsewhere),
    demands: scenario.demands.filter(isElsewhere),
  };
  return withLinks(rest, scenario.network.links.filter(isElsewhere));
}

/** Links two nodes. Opposite a one-way link the new link is one-way too. */
export function addLink(scenario: Scenario, { from, to }: Ends): Scenario {
  const { network } = scenario;
  if (from === to || findLink(network, { from, to })) return scenario;
  const link = findLink(network, { from: to, to: from }) ? { from, to, oneWay: true } : { from, to };
  return withNetwork(scenario, { links: [...network.links, link] });
}

export function changeLink(scenario: Scenario, link: Link, changes: Partial<Link>): Scenario {
  const links = scenario.network.links.map((other) => (other === link ? { ...link, ...changes } : other));
  return withLinks(scenario, links);
}

export function removeLink(scenario: Scenario, link: Link): Scenario {
  const links = scenario.network.links.filter((other) => other !== link);
  return withLinks(scenario, links);
}

/** Gives every node this many transmitters and receivers, or no limit. */
export function withPorts(scenario: Scenario, ports: number | undefined): Scenario {
  const nodes = scenario.network.nodes.map((node) => ({ ...node, transmitters: ports, receivers: ports }));
  return withNetwork(scenario, { nodes });
}

/** Replaces the lightpaths by one along each fibre. */
export function withLightpathPerFibre(scenario: Scenario): Scenario {
  const fibres = scenario.network.links.flatMap(({ from, to, oneWay }): Ends[] => {
    const [forward, backward] = [
      { from, to },
      { from: to, to: from },
    ];
    return oneWay ? [forward] : [forward, backward];
  });
  return { ...scenario, lightpaths: fibres.map((ends, index) => ({ id: `l${index + 1}`, ...ends })) };
}
