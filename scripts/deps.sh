#!/usr/bin/env bash
# Installs what is missing of some groups of system packages, and says which.
# Usage: scripts/deps.sh build|test|bench|dist|wine...
set -euo pipefail

packages=()
for group in "$@"; do
  case $group in
    build) packages+=(gcc libc6-dev pkg-config libgl1-mesa-dev xorg-dev libgtk-3-dev libxkbcommon-dev libgl1-mesa-dri) ;;
    test) packages+=(libxml2-utils xmlsec1 xvfb xauth openbox xdotool imagemagick libopenjp2-tools openssl python3
      python3-ttconv ffmpeg unicode-data) ;;
    bench) packages+=(time ffmpeg espeak-ng sox fillets-ng-data fillets-ng-data-nl) ;;
    dist) packages+=(dpkg-dev gcc-mingw-w64-x86-64 nsis zip imagemagick) ;;
    wine) packages+=(wine wine64 gcc-mingw-w64-x86-64) ;;
    *) echo "deps.sh: no group is called $group" >&2; exit 2 ;;
  esac
done
# Go 1.21 and later fetch the release that go.mod asks for by themselves.
command -v go >/dev/null || packages+=(golang-go ca-certificates)

if ! command -v apt-get >/dev/null; then
  [ "$(uname)" != Linux ] || echo "This is not Debian or Ubuntu. If a step fails, install your system's equivalents of: ${packages[*]}" >&2
  exit 0
fi

missing=()
for package in "${packages[@]}"; do
  # A package may also be there under another name, which provides this one.
  dpkg-query -W -f '${db:Status-Abbrev}${Package}, ${Provides},\n' | grep -E "^ii (.*, )?$package[, ]" >/dev/null || [[ " ${missing[*]} " == *" $package "* ]] || missing+=("$package")
done
if [ ${#missing[@]} -gt 0 ]; then
  echo "Installing the missing system packages: ${missing[*]}" >&2
  root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  "${root[@]}" apt-get update -qq >&2
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
fi

# An older Go, such as Debian 12's, cannot switch releases, but can download the
# newer one as a module. The Makefile puts it on the PATH.
case $(cd / && go env GOVERSION) in
  go1.1? | go1.1?.* | go1.20*)
    release=$(sed -n 's/^go /go/p' go.mod)
    echo "This system's Go is too old; fetching $release" >&2
    fetched=$(cd / && go mod download -json "golang.org/toolchain@v0.0.1-$release.linux-$(go env GOARCH)" | sed -n 's/.*"Dir": "\(.*\)".*/\1/p')
    home=${XDG_CACHE_HOME:-$HOME/.cache}/rpleditor-tools/go
    mkdir -p "$home"
    cp -r --no-preserve=mode "${fetched:?}/." "$home"
    chmod -R +x "$home/bin" "$home/pkg/tool"
    find "$home" -name _go.mod -execdir cp _go.mod go.mod ';' ;;
esac
