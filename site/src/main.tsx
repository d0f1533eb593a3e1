import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/overlays.css";
import "./styles/shell.css";
import "./styles/result.css";
import "./styles/import.css";
import "./styles/stage.css";
import { render } from "preact";
import { App } from "./app/App.tsx";
import { watchEnvironment } from "./app/environment.ts";
import { startCourses } from "./courses/index.tsx";
import { restoreSaved, startAutosave } from "./state/autosave.ts";
import { openFirstExample } from "./state/examples.ts";
import { startSolving } from "./state/solve.ts";

watchEnvironment();
startCourses(() => {
  if (!restoreSaved()) openFirstExample();
});
startSolving();
startAutosave();
render(<App />, document.getElementById("app") as HTMLElement);
