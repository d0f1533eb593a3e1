import { CircleHelp, Monitor, Moon, Sun } from "lucide-preact";
import type { JSX } from "preact";
import { LearnButtons, ShareButtons } from "../courses/index.tsx";
import { dark, shown } from "../state/ui.ts";
import { Button } from "../ui/Button.tsx";
import { Menu } from "../ui/Menu.tsx";
import { showHelp } from "./dialogs.ts";
import { chooseTheme } from "./environment.ts";
import { FileButtons } from "./FileButtons.tsx";
import logo from "./logo.svg";

const themes = [
  { title: "Light", icon: Sun, onSelect: () => chooseTheme("light") },
  { title: "Dark", icon: Moon, onSelect: () => chooseTheme("dark") },
  { title: "As the system", icon: Monitor, onSelect: () => chooseTheme("auto") },
];

export function Header(): JSX.Element {
  return (
    <header class="header">
      <div class="brand">
        <img src={logo} alt="" width={26} height={26} />
        Tidelight
      </div>
      <div class="header-tools">
        <div class="header-group">{shown("files") && <FileButtons />}</div>
        <div class="header-group">
          <LearnButtons />
          <ShareButtons />
        </div>
      </div>
      <div class="header-end">
        <Menu title="Theme" icon={dark.value ? Moon : Sun} iconOnly items={themes} />
        <Button kind="quiet" icon={CircleHelp} label="Help" onClick={showHelp} />
      </div>
    </header>
  );
}
