#!/usr/bin/env bash
# Runs a Windows program under Wine, in a prefix of its own that Go programs can start in.
# Usage: scripts/wine.sh PROGRAM.exe [ARGUMENT...]
set -euo pipefail
export WINEPREFIX=${XDG_CACHE_HOME:-$HOME/.cache}/rpleditor-tools/wine
# Without the overrides, Wine offers to download Mono and Gecko, and adds to the desktop's menus.
export WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8

# Go takes its random numbers from ProcessPrng, which Wine 8 lacks.
dll=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
if [ ! -f "$dll" ]; then
  mkdir -p "$WINEPREFIX"
  wine wineboot --init >&2
  [ -f "$dll" ] || x86_64-w64-mingw32-gcc -shared -o "$dll" -x c - -ladvapi32 <<'C'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, (ULONG)size); }
C
fi
exec wine "$@"
