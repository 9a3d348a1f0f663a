#!/bin/sh
# Copies RPL Editor below a prefix, ~/.local unless one is given, and tells the desktop.
set -eu
prefix=${1:-$HOME/.local}
mkdir -p "$prefix"
prefix=$(cd "$prefix" && pwd)
cd "$(dirname "$0")"
cp -R bin share "$prefix"
# A desktop may not have the prefix on its PATH.
for entry in share/applications/*.desktop; do
  { grep -v '^Exec=' "$entry"; printf 'Exec="%s/bin/rpleditor" %%F\n' "$prefix"; } >"$prefix/$entry"
done
update-mime-database "$prefix/share/mime" 2>/dev/null || true
update-desktop-database "$prefix/share/applications" 2>/dev/null || true
echo "Installed rpleditor and rpl in $prefix/bin"
