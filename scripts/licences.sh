#!/usr/bin/env bash
# Prints the licences of everything that some Go packages link, for the GOOS in the environment.
# Usage: scripts/licences.sh PACKAGE...
set -euo pipefail

section() { printf '\n======== %s ========\n\n' "$1"; cat "$2"; }

echo "RPL Editor is built on the following work, which its authors license as below."
root=$(go env GOROOT)
[ -f "$root/LICENSE" ] || root=$root/.. # as Homebrew lays it out
section "Go" "$root/LICENSE"

go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' "$@" | sort -u |
  while read -r module version dir; do
    # Below the top lie the licences of what a module bundles, such as GLFW and Fyne's fonts.
    files=$(cd "$dir" && find . -type f \( -iname '*licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -path '*/gofont/ttfs/README' \) \
      ! -name '*.go' ! -path '*/testdata/*' ! -path './cmd/*' | sort)
    [ -n "$files" ] || { echo "licences.sh: $module has no licence file" >&2; exit 1; }
    while read -r file; do section "$module $version, ${file#./}" "$dir/$file"; done <<<"$files"
  done

if [ "$(go env GOOS)" = windows ]; then
  for file in /usr/share/doc/mingw-w64-common/copyright /ucrt64/share/licenses/crt/COPYING.MinGW-w64-runtime.txt; do
    [ ! -f $file ] || section "The MinGW-w64 runtime" $file
  done
fi
