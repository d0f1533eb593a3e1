/** What the dialogs that hand out links have in common. */

import "../courses.css";
import { Check, Copy, FileCode, FileJson } from "lucide-preact";
import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import type { Scenario } from "../../engine/types.ts";
import { messageOf } from "../../state/messages.ts";
import { Button } from "../../ui/Button.tsx";
import { download, fileStem } from "../../ui/download.ts";
import { isSingleFile } from "../offline/single.ts";
import { type Fragment, formatFragment } from "./fragment.ts";

/** Past this many characters, mail programs and course editors start to cut links. */
const longLink = 8000;

/** Past this many, some browsers do too. */
const longestLink = 60_000;

/** Text to be copied. Where the clipboard is closed to the page, it is left selected. */
export function CopyField({ label, text, rows }: { label: string; text: string; rows: number }): JSX.Element {
  const id = useId();
  const area = useRef<HTMLTextAreaElement>(null);
  const [attempt, setAttempt] = useState<{ text: string; copied: boolean }>();
  const copied = attempt?.text === text ? attempt.copied : undefined;
  const copy = async (): Promise<void> => {
    area.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setAttempt({ text, copied: true });
    } catch {
      setAttempt({ text, copied: false });
    }
  };
  return (
    <div class="field">
      <label class="field-label" for={id}>
        {label}
      </label>
      <textarea ref={area} id={id} class="input copy-text" readOnly rows={rows} value={text} />
      <div class="row">
        <Button kind="primary" icon={copied ? Check : Copy} onClick={copy}>
          {`Copy ${label.toLowerCase()}`}
        </Button>
        <span class="muted small" aria-live="polite">
          {copied === undefined ? "" : copied ? "Copied." : "It is selected: copy it with Ctrl+C."}
        </span>
      </div>
    </div>
  );
}

/** A link or a snippet to copy, or the reason why files are the better way. */
export function LinkField(props: { label: string; text: string; rows: number }): JSX.Element {
  const { length } = props.text;
  const size = `${length.toLocaleString("en-GB")} characters`;
  if (length > longestLink) {
    return (
      <p class="note warn">At {size}, this is too long for a link. Send one of the files below instead.</p>
    );
  }
  return (
    <>
      <CopyField {...props} />
      {length > longLink && (
        <p class="note warn">At {size}, some programs will cut this link. One of the files below is safer.</p>
      )}
      {location.protocol === "file:" && (
        <p class="note warn">This page is a file on your disk, so its links work only on this computer.</p>
      )}
    </>
  );
}

/** The single HTML file, made to open on a fragment. */
async function pageFor(fragment: Fragment): Promise<string> {
  const response = await fetch("tidelight.html").catch(() => undefined);
  if (!response?.ok) throw new Error("The page could not be downloaded. This needs a connection.");
  const content = formatFragment(fragment).replaceAll("&", "&amp;");
  const page = await response.text();
  return page.replace("</title>", () => `</title><meta name="tidelight-fragment" content="${content}">`);
}

/** Files that do a link's job at any size. */
export function FileChoices({ scenario, fragment }: { scenario: Scenario; fragment: Fragment }): JSX.Element {
  const [failure, setFailure] = useState<string>();
  const stem = fileStem(scenario.name);
  const savePage = (): Promise<void> =>
    pageFor(fragment).then(
      (page) => download(`${stem}.html`, page, "text/html"),
      (error: unknown) => setFailure(messageOf(error)),
    );
  return (
    <div class="file-choices stack">
      <div class="row">
        {!isSingleFile && (
          <Button icon={FileCode} onClick={savePage}>
            Save as one HTML file
          </Button>
        )}
        <Button
          icon={FileJson}
          onClick={() => download(`${stem}.json`, JSON.stringify(scenario), "application/json")}
        >
          Save the scenario
        </Button>
      </div>
      {!isSingleFile && (
        <p class="muted small">
          The HTML file holds all of Tidelight and opens as the link does, from a disk or a course upload.
        </p>
      )}
      {failure && (
        <p class="note bad" role="alert">
          {failure}
        </p>
      )}
    </div>
  );
}

export function ReplacedNote(): JSX.Element {
  return (
    <p class="note">
      The plan that you had could not be found again on another device, so it is pinned under Compare. The
      page now shows the plan that your readers will get.
    </p>
  );
}
