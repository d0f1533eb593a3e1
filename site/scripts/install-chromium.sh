#!/bin/sh
# Makes sure that the browser tests have a Chromium: the system's, or else Playwright's.
set -eu
[ -z "${CHROMIUM:-}" ] || exit 0
# Wait for any install that is under way.
if command -v flock >/dev/null; then exec 9<"$0" && flock 9; fi
for name in chromium chromium-browser google-chrome; do
  if command -v "$name" >/dev/null; then exit 0; fi
done
if [ -f /etc/debian_version ] && ! grep -qs '^ID=ubuntu' /etc/os-release; then
  if [ "$(id -u)" = 0 ]; then as_root=env; else as_root=sudo; fi
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium firefox-esr fonts-dejavu-core
else
  cd "$(dirname "$0")/.." && npx playwright install chromium
fi
