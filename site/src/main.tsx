import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/overlays.css";
import { render } from "preact";
import { Lazy } from "./ui/Lazy.tsx";
import { views } from "./views/registry.ts";

render(
  views.map((view) => <Lazy key={view.id} load={view.load} />),
  document.getElementById("app") as HTMLElement,
);
