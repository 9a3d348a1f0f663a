#!/usr/bin/env bash
# Builds the packages of one system into dist/, and renews dist/SHA256SUMS.
# Usage: scripts/dist.sh linux|windows|macos|app|try-app
set -euo pipefail
cd "$(dirname "$0")/.."
umask 022

setting() { sed -n "s/^$1 = \"\(.*\)\"/\1/p" FyneApp.toml; }
version=$(setting Version)
id=$(setting ID)
grep -qF "\"$version\"" internal/base/version/version.go || { echo "FyneApp.toml has a new version; run make generate first" >&2; exit 1; }

mkdir -p dist
dist=$PWD/dist
stage=$(mktemp -d)
trap 'rm -rf "$stage" ./*_windows_amd64.syso cmd/rpl/*_windows_amd64.syso' EXIT

build() { go build -trimpath -ldflags "-s -w ${3:-}" -o "$1" "$2"; }

# fill copies a template with its @NAMES@ replaced.
fill() {
  mkdir -p "$(dirname "$2")"
  sed -e "s/@VERSION@/$version/g; s/@NUMBERS@/${version//./,},0/g; s/@ID@/$id/g; ${3:-}" "scripts/packaging/$1" >"$2"
}

# papers puts the manual in a folder, with the licences of what the Go packages named link.
papers() {
  mkdir -p "$1"
  cp -r README.md LICENSE docs "$1"
  scripts/licences.sh "${@:2}" >"$1/THIRD-PARTY.txt"
}

# completions fills a prefix with those of its own rpl.
completions() {
  mkdir -p "$1"/share/{bash-completion/completions,zsh/vendor-completions,fish/vendor_completions.d}
  "$1/bin/rpl" completion bash >"$1/share/bash-completion/completions/rpl"
  "$1/bin/rpl" completion zsh >"$1/share/zsh/vendor-completions/_rpl"
  "$1/bin/rpl" completion fish >"$1/share/fish/vendor_completions.d/rpl.fish"
}

linux() {
  local arch name usr=$stage/deb/usr
  arch=$(dpkg --print-architecture)
  name=rpleditor-$version-linux-$arch
  build "$usr/bin/rpleditor" .
  CGO_ENABLED=0 build "$usr/bin/rpl" ./cmd/rpl
  fill app.desktop "$usr/share/applications/$id.desktop"
  fill mime.xml "$usr/share/mime/packages/$id.xml"
  install -Dm644 assets/icon.svg "$usr/share/icons/hicolor/scalable/apps/$id.svg"
  install -Dm644 assets/icon.png "$usr/share/icons/hicolor/256x256/apps/$id.png"
  completions "$usr"
  papers "$usr/share/doc/rpleditor" . ./cmd/rpl

  cp -r "$usr" "$stage/$name"
  install scripts/packaging/install.sh "$stage/$name"
  tar -C "$stage" --owner=0 --group=0 -czf "$dist/$name.tar.gz" "$name"

  # dpkg-shlibdeps reads the linked libraries, but only inside what looks like a source package.
  local linked
  mkdir "$stage/debian" && touch "$stage/debian/control"
  linked=$(cd "$stage" && dpkg-shlibdeps -O deb/usr/bin/rpleditor 2>/dev/null)
  cp LICENSE "$usr/share/doc/rpleditor/copyright"
  fill control "$stage/deb/DEBIAN/control" "s/@ARCH@/$arch/; s/@SIZE@/$(du -sk "$usr" | cut -f1)/; s/@LINKED@/${linked#*=}/"
  dpkg-deb --root-owner-group -Zxz --build "$stage/deb" "$dist/rpleditor_${version}_$arch.deb" >/dev/null
}

windows() {
  export GOOS=windows GOARCH=amd64 CGO_ENABLED=1 CC=x86_64-w64-mingw32-gcc
  local name=rpleditor-$version-windows-amd64 root=$PWD
  "$(command -v magick || command -v convert)" assets/icon.png -define icon:auto-resize=256,48,32,16 "$stage/icon.ico"
  cp scripts/packaging/app.manifest "$stage"
  # The linker takes a .syso file from the folder of a program's source.
  resources() {
    fill app.rc "$stage/app.rc" "s/@FILE@/$1/; s/@DESCRIPTION@/$3/"
    (cd "$stage" && "$(command -v x86_64-w64-mingw32-windres || command -v windres)" -O coff app.rc "$root/$2/app_windows_amd64.syso")
  }
  resources rpleditor.exe . "RPL Editor"
  resources rpl.exe cmd/rpl "RPL Editor command line"
  build "$stage/$name/rpleditor.exe" . "-H windowsgui"
  CGO_ENABLED=0 build "$stage/$name/rpl.exe" ./cmd/rpl
  papers "$stage/$name" . ./cmd/rpl

  rm -f "$dist/$name.zip"
  fill installer.nsi "$stage/installer.nsi" "s/@NAME@/$name/g"
  (cd "$stage" && zip -qr "$dist/$name.zip" "$name" && makensis -V2 installer.nsi && mv "$name-setup.exe" "$dist")
}

macos() {
  local arch name
  for arch in amd64 arm64; do
    name=rpl-$version-macos-$arch
    GOOS=darwin GOARCH=$arch CGO_ENABLED=0 build "$stage/$name/rpl" ./cmd/rpl
    GOOS=darwin GOARCH=$arch CGO_ENABLED=0 papers "$stage/$name" ./cmd/rpl
    tar -C "$stage" -czf "$dist/$name.tar.gz" "$name"
  done
}

# bundle makes "RPL Editor.app" of the stage's rpleditor, rpl and papers.
bundle() {
  local root=$PWD contents="$stage/RPL Editor.app/Contents"
  # Fyne's tool raises the build number in a FyneApp.toml that it finds, so it runs outside the tree.
  # It wants a Go file there, though it compiles nothing.
  cp main.go "$stage"
  (cd "$stage" && "${FYNE:?}" package --os darwin --executable rpleditor --name "RPL Editor" --app-id "$id" --app-version "$version" \
    --icon "$root/assets/icon.png")
  # Go needs a later macOS than Fyne's template names.
  sed -i.old 's|>10\.11<|>12.0<|; s|public\.app-category\.<|public.app-category.video<|' "$contents/Info.plist"
  rm "$contents/Info.plist.old"
  cp "$stage/rpl" "$contents/MacOS"
  cp -R "$stage/papers/." "$contents/Resources"
}

app() {
  [ "$(uname)" = Darwin ] || { echo "The .app links Apple's frameworks, so it can be made on a Mac only. make test-app tries the rest here." >&2; exit 1; }
  # Without a target, the compiler links for the macOS that it runs on.
  local oldest=-mmacosx-version-min=12.0
  export MACOSX_DEPLOYMENT_TARGET=12.0 CGO_CFLAGS="-O2 $oldest" CGO_LDFLAGS=$oldest
  build "$stage/rpleditor" .
  CGO_ENABLED=0 build "$stage/rpl" ./cmd/rpl
  papers "$stage/papers" . ./cmd/rpl
  bundle
  codesign --force --deep --sign - "$stage/RPL Editor.app"
  ditto -c -k --keepParent "$stage/RPL Editor.app" "$dist/rpleditor-$version-macos-$(go env GOARCH).zip"
}

# try_app makes all of the .app that needs no Mac, with rpl standing in for the window, and keeps nothing.
try_app() {
  local contents="$stage/RPL Editor.app/Contents" file pair
  GOOS=darwin GOARCH=arm64 CGO_ENABLED=0 build "$stage/rpl" ./cmd/rpl
  cp "$stage/rpl" "$stage/rpleditor"
  GOOS=darwin GOARCH=arm64 CGO_ENABLED=1 papers "$stage/papers" . ./cmd/rpl
  bundle
  for file in MacOS/rpleditor MacOS/rpl; do
    [ -x "$contents/$file" ] || { echo "The .app has no program $file" >&2; exit 1; }
  done
  for file in icon.icns THIRD-PARTY.txt docs/install.md; do
    [ -s "$contents/Resources/$file" ] || { echo "The .app lacks $file" >&2; exit 1; }
  done
  for pair in CFBundleExecutable=rpleditor "CFBundleIdentifier=$id" "CFBundleShortVersionString=$version" LSMinimumSystemVersion=12.0; do
    [ "$(xmllint --nonet --xpath "string(//key[.='${pair%=*}']/following-sibling::*[1])" "$contents/Info.plist")" = "${pair#*=}" ] ||
      { echo "Info.plist does not have $pair" >&2; exit 1; }
  done
  echo "The .app is laid out as it should be."
}

case ${1:-} in
  linux | windows | macos | app) "$1" ;;
  try-app) try_app; exit ;;
  *) echo "Usage: scripts/dist.sh linux|windows|macos|app|try-app" >&2; exit 2 ;;
esac

cd dist
if command -v sha256sum >/dev/null; then sha256sum rpl*; else shasum -a 256 rpl*; fi >SHA256SUMS
ls
