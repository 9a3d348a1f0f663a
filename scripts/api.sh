#!/usr/bin/env bash
# Fails if a Go program that was written against a commit would no longer build.
# Usage: APIDIFF=PROGRAM scripts/api.sh COMMIT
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
breaks=$("$APIDIFF" -m -incompatible "$old/api" "$module" 2>&1 | sed '/^Ignoring internal package/d')
if [ -n "$breaks" ]; then
  printf 'These changes break programs that were written against %s:\n%s\n' "$1" "$breaks" >&2
  exit 1
fi
echo "The exported API of $1 still holds."
