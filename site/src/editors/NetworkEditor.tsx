import { ArrowLeftRight, Plus, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { glossary } from "../app/glossary.ts";
import type { Link, Node } from "../engine/types.ts";
import { changeLink, changeNode, renameNode } from "../state/network.ts";
import { selection } from "../state/ui.ts";
import { errorAt } from "../state/validation.ts";
import { edit, scenario } from "../state/work.ts";
import { Button } from "../ui/Button.tsx";
import { CheckField, NumberField, Segments, SelectField, TextField } from "../ui/fields.tsx";
import { isTyping } from "../ui/keys.ts";
import { addNodeAt, deleteSelected, linkNodes, moveNode, selectedLink } from "./drawing.ts";
import { EditorFrame } from "./EditorFrame.tsx";
import { NetworkCanvas, type Tool } from "./NetworkCanvas.tsx";

const tools = [
  { value: "draw", title: "Draw" },
  { value: "move", title: "Move" },
] as const;

function linkTitle({ from, to, oneWay }: Link): string {
  return `${from} ${oneWay ? "→" : "–"} ${to}`;
}

/** Selects a node or a link without the pointer. */
function Chooser({ node, link }: { node?: Node; link?: Link }): JSX.Element {
  const { nodes, links } = scenario.value.network;
  const choices = [
    { title: "Nothing", is: {} },
    ...nodes.map(({ id }) => ({ title: id, is: { node: id } })),
    ...links.map((l) => ({ title: linkTitle(l), is: { link: { from: l.from, to: l.to } } })),
  ];
  return (
    <SelectField
      label="Selected"
      value={node ? 1 + nodes.indexOf(node) : link ? 1 + nodes.length + links.indexOf(link) : 0}
      options={choices.map(({ title }, value) => ({ value, title }))}
      onChange={(index) => {
        selection.value = choices[index]?.is ?? {};
      }}
    />
  );
}

/** Links the node to another without the pointer. */
function LinkAdder({ node }: { node: Node }): JSX.Element | null {
  const { nodes, links } = scenario.value.network;
  const [wanted, setWanted] = useState<string>();
  const reached = new Set(
    links.flatMap((l) => (l.from === node.id ? l.to : l.to === node.id && !l.oneWay ? l.from : [])),
  );
  const others = nodes.map(({ id }) => id).filter((id) => id !== node.id && !reached.has(id));
  const target = others.find((id) => id === wanted) ?? others[0];
  if (target === undefined) return null;
  return (
    <div class="inspector-pair">
      <SelectField
        label="Link to"
        value={target}
        options={others.map((id) => ({ value: id, title: id }))}
        onChange={setWanted}
      />
      <Button icon={Plus} label="Add link" onClick={() => linkNodes(node.id, target)} />
    </div>
  );
}

function NodeFields({ node }: { node: Node }): JSX.Element {
  const path = `network.nodes[${scenario.value.network.nodes.indexOf(node)}]`;
  const rename = (name: string): void => {
    edit(`renaming node ${node.id}`, (current) => renameNode(current, node.id, name));
    selection.value = { node: name };
  };
  const ports = (label: string, key: "transmitters" | "receivers"): JSX.Element => {
    const set = (value?: number): void =>
      edit(`changing the ${key} of ${node.id}`, (current) => changeNode(current, node.id, { [key]: value }));
    return (
      <NumberField
        label={label}
        hint={glossary[key]}
        placeholder="no limit"
        min={0}
        value={node[key]}
        error={errorAt(`${path}.${key}`)}
        onChange={set}
        onClear={set}
      />
    );
  };
  const coordinate = (label: string, key: "lon" | "lat"): JSX.Element => (
    <NumberField
      label={label}
      decimal
      min={-1e9}
      max={1e9}
      value={node[key]}
      error={errorAt(`${path}.${key}`)}
      onChange={(value) => moveNode(node.id, { [key]: value })}
    />
  );
  return (
    <>
      <TextField label="Node name" value={node.id} error={errorAt(`${path}.id`)} onChange={rename} />
      <LinkAdder node={node} />
      {coordinate("Longitude", "lon")}
      {coordinate("Latitude", "lat")}
      {ports("Transmitters", "transmitters")}
      {ports("Receivers", "receivers")}
    </>
  );
}

function LinkFields({ link }: { link: Link }): JSX.Element {
  const { links, channels } = scenario.value.network;
  const path = `network.links[${links.indexOf(link)}]`;
  const change = (changes: Partial<Link>): void => {
    edit(`changing link ${linkTitle(link)}`, (current) => changeLink(current, link, changes));
    selection.value = { link: { from: changes.from ?? link.from, to: changes.to ?? link.to } };
  };
  return (
    <>
      <NumberField
        label="Length in km"
        decimal
        min={0}
        placeholder="unknown"
        value={link.km}
        error={errorAt(`${path}.km`)}
        onChange={(km) => change({ km })}
        onClear={() => change({ km: undefined })}
      />
      <NumberField
        label="Its own channels"
        min={1}
        max={512}
        placeholder={`${channels}, as the rest`}
        value={link.channels}
        error={errorAt(`${path}.channels`)}
        onChange={(own) => change({ channels: own })}
        onClear={() => change({ channels: undefined })}
      />
      <CheckField
        label="One way"
        hint={glossary.oneWay}
        checked={link.oneWay ?? false}
        onChange={(oneWay) => change({ oneWay })}
      />
      {link.oneWay && (
        <Button icon={ArrowLeftRight} onClick={() => change({ from: link.to, to: link.from })}>
          Reverse
        </Button>
      )}
      {errorAt(path) && <p class="field-error">{errorAt(path)}</p>}
    </>
  );
}

/** Draws nodes and links, and changes the selected one. */
export function NetworkEditor(): JSX.Element {
  const [tool, setTool] = useState<Tool>("draw");
  const node = scenario.value.network.nodes.find(({ id }) => id === selection.value.node);
  const link = node ? undefined : selectedLink();
  const onKeyDown = (event: KeyboardEvent): void => {
    if (["Delete", "Backspace"].includes(event.key) && !isTyping(event)) deleteSelected();
  };
  const toolbar = (
    <>
      <Segments bare label="Tool" value={tool} options={tools} onChange={setTool} />
      <Button icon={Plus} onClick={() => addNodeAt()}>
        Add node
      </Button>
      <Button
        icon={Trash2}
        label="Delete the selected node or link"
        disabled={!node && !link}
        onClick={deleteSelected}
      />
    </>
  );
  return (
    <EditorFrame title="Network editor" toolbar={toolbar} onKeyDown={onKeyDown}>
      <NetworkCanvas tool={tool} />
      <div class="inspector">
        <Chooser node={node} link={link} />
        {!node && !link && (
          <p class="inspector-advice">Select a node or a link to rename, change or delete it.</p>
        )}
        {node && <NodeFields node={node} />}
        {link && <LinkFields link={link} />}
      </div>
    </EditorFrame>
  );
}
