#!/usr/bin/env bash
# Fails if a Go program that was written against a commit would no longer build.
# With --added, it also lists the names that have been exported since, so that each is chosen.
# Usage: APIDIFF=PROGRAM scripts/api.sh COMMIT [--added]
set -euo pipefail
cd "$(dirname "$0")/.."

if ! git cat-file -e "$1^{commit}" 2>/dev/null; then
  echo "The exported API is not checked, because this copy has no commit $1."
  exit 0
fi
old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
git archive "$1" | tar -C "$old" -x
module=$(go list -m)
(cd "$old" && "${APIDIFF:?}" -m -w api "$module" 2>&1 | sed '/^Ignoring internal package/d')
changes=$("$APIDIFF" -m "$old/api" "$module" 2>&1 | sed '/^Ignoring internal package/d')
# No program can name a type that lies under internal, so it is no break that these have moved there.
moves='s#internal/(keys|inventory)\.#internal/dcp/\1.#g; s#/house\.#/qc/houserules.#g
  s#/deliver\.Secrecy#/dcp/keys.Secrecy#g; s#/deliver\.#/dcp/deliverable.#g'
unchanged='/: changed from (.*) to \1$/d'
breaks=$(sed -E "/^Compatible changes:/,\$d; /^Incompatible changes:/d; $moves; $unchanged" <<<"$changes")
added=$(awk 'listed; /^Compatible changes:/ { listed = 1 }' <<<"$changes")
if [ -n "$breaks" ]; then
  printf 'These changes break programs that were written against %s:\n%s\n' "$1" "$breaks" >&2
  exit 1
fi
echo "The exported API of $1 still holds."
if [ "${2:-}" = --added ] && [ -n "$added" ]; then
  printf 'These are new, and are promised from the next release on:\n%s\n' "$added"
fi
