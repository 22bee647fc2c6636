#!/bin/sh
# Installs or upgrades Node-RED on a 1756-CMS1C1. The new version goes beside the old one, one rename
# switches to it, and any failure switches back. Nothing in the data folder is changed.
set -eu
umask 022
source=$(cd "$(dirname "$0")" && pwd)
. "$source/layout.sh"

START_SECONDS=300
version=$(cat "$source/VERSION")
previous=$(readlink -e "$CURRENT" || true)
release=
switched=false
was_running=false

check_machine() {
  [ -d /run/systemd/system ] || fail 'systemd is not running, so the service cannot be set up.'
  getent group ocxdevice >/dev/null ||
    fail 'The group ocxdevice does not exist. This archive is for the Linux image of a 1756-CMS1C1.'
  [ ! -e "$CURRENT" ] || [ -L "$CURRENT" ] || fail "$CURRENT was not made by this installer. Move it away."
  mkdir -p "$RELEASES"
  needed=$(du -sk "$source" | cut -f1)
  free=$(($(stat -f -c '%a * %S / 1024' "$RELEASES")))
  [ "$free" -gt "$needed" ] || fail "$RELEASES needs $((needed / 1024)) MB, and has $((free / 1024)) MB free."
}

copy_release() {
  release=$(mktemp -d "$RELEASES/$version-XXXXXX")
  echo "Copying to $release"
  cp -R "$source/." "$release"
  # A USB stick does not keep file modes.
  chmod -R u=rwX,go=rX "$release"
  chmod 755 "$release"/*install.sh "$release"/bin/* "$release/runtime/bin/node" "$release/runtime/lib/ld-linux.so.2"
  (cd "$release" && sha256sum --check --quiet --strict SHA256SUMS) ||
    fail 'Files are missing or damaged. Copy the archive to the module and unpack it again.'
  sync -f "$release" 2>/dev/null || sync
}

create_user() {
  getent group "$NAME" >/dev/null || groupadd --system "$NAME"
  getent passwd "$NAME" >/dev/null ||
    useradd --system --gid "$NAME" --home-dir "$DATA" --no-create-home --shell /usr/sbin/nologin "$NAME"
  usermod --append --groups ocxdevice "$NAME"
  [ -d "$DATA" ] || mkdir -m 750 "$DATA"
  # Flows restored from a backup belong to whoever copied them.
  chown -R -P "$NAME:$NAME" "$DATA"
}

switch_to() {
  ln -sfn "$1" "$CURRENT.new"
  mv -T "$CURRENT.new" "$CURRENT"
  cp "$1/$NAME.service" "$UNIT.new"
  mv "$UNIT.new" "$UNIT"
  systemctl daemon-reload
}

main_pid() { systemctl show --property=MainPID "$NAME" | cut -d= -f2; }

# Succeeds once Node-RED is up and has stayed up while its flows started.
start_service() {
  rm -f "$DATA/.ready"
  systemctl start "$NAME" 9>&- || return 1
  pid=$(main_pid)
  left=$START_SECONDS
  until [ -e "$DATA/.ready" ]; do
    [ "$pid" != 0 ] && [ "$(main_pid)" = "$pid" ] && [ "$left" -gt 0 ] || return 1
    left=$((left - 1))
    sleep 1
  done
  sleep 3
  [ "$(main_pid)" = "$pid" ]
}

go_back() {
  trap '' HUP INT TERM PIPE
  set +e
  if $switched && [ -n "$previous" ]; then
    systemctl stop "$NAME"
    switch_to "$previous"
    if $was_running; then start_service || echo 'The earlier version did not start either.' >&2; fi
  elif $switched; then
    remove_service
  fi
  [ -z "$release" ] || [ "$(readlink -e "$CURRENT")" = "$(readlink -e "$release")" ] || rm -rf "$release"
  echo "Version $version was not installed.${previous:+ The earlier version is still in use.}" >&2
  exit 1
}

trap go_back EXIT
trap 'exit 1' HUP INT TERM PIPE
check_machine
copy_release
create_user

if systemctl is-active --quiet "$NAME"; then was_running=true; fi
switched=true
[ ! -e "$UNIT" ] || systemctl stop "$NAME"
switch_to "$release"
"$CURRENT/bin/clx-node-red" check || fail 'The new version does not run on this machine.'
mkdir -p /usr/local/bin
for command in $COMMANDS; do ln -sfn "$CURRENT/bin/$command" "/usr/local/bin/$command"; done
systemctl enable "$NAME"
echo 'Starting Node-RED'
start_service || fail "Node-RED did not start. To see why, run: journalctl -u $NAME"
trap - EXIT

for old in "$RELEASES"/*; do [ "$old" = "$release" ] || rm -rf "$old"; done
echo "Version $version is running, and starts at boot. Flows are kept in $DATA."
[ -e "$DATA/users.json" ] || echo "To open the editor to the network, run: $NAME password"
