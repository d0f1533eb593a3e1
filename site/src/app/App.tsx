import { X } from "lucide-preact";
import type { JSX } from "preact";
import { dismiss, messages } from "../state/messages.ts";
import { dialog, embedded, folded, guide, screen, settingsOpen } from "../state/ui.ts";
import { Button } from "../ui/Button.tsx";
import { classes } from "../ui/classes.ts";
import { Lazy } from "../ui/Lazy.tsx";
import { dropping } from "./environment.ts";
import { Header } from "./Header.tsx";
import { ImportReport } from "./ImportReport.tsx";
import { ResultBar } from "./ResultBar.tsx";
import { hasSettings, QuickSettings, Sidebar } from "./Sidebar.tsx";
import { Stage } from "./Stage.tsx";

function Messages(): JSX.Element {
  return (
    <section class="messages" aria-label="Messages" aria-live="polite">
      {messages.value.map((message) => (
        <div key={message.text} class={`note ${message.tone ?? ""}`}>
          <p>{message.text}</p>
          {message.action && (
            <Button
              onClick={() => {
                dismiss(message);
                message.action?.run();
              }}
            >
              {message.action.title}
            </Button>
          )}
          <Button kind="quiet" icon={X} label="Dismiss" onClick={() => dismiss(message)} />
        </div>
      ))}
    </section>
  );
}

function Workbench(): JSX.Element {
  const withSidebar = hasSettings() && (!folded.value || settingsOpen.value);
  return (
    <main class="workbench">
      {guide.value && (
        <div class="guide card">
          <Lazy load={guide.value} />
        </div>
      )}
      <div class={classes("desk", folded.value && "folded", withSidebar && "with-sidebar")}>
        <ResultBar />
        <div class="desk-notes">
          <ImportReport />
          {folded.value && <QuickSettings />}
        </div>
        {withSidebar && <Sidebar />}
        <Stage />
      </div>
    </main>
  );
}

/** The whole page. */
export function App(): JSX.Element {
  return (
    <div class={classes("app", embedded.value && "embedded", dropping.value && "dropping")}>
      {!embedded.value && <Header />}
      {screen.value ? (
        <main class="screen">
          <Lazy load={screen.value} />
        </main>
      ) : (
        <Workbench />
      )}
      {dialog.value && <Lazy load={dialog.value} />}
      <Messages />
    </div>
  );
}
