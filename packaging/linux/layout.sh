# shellcheck shell=sh disable=SC2034
# Read by install.sh and uninstall.sh.
NAME=clx-node-red
CURRENT=/opt/$NAME # A link to one folder of RELEASES.
RELEASES=/opt/$NAME-releases
DATA=/var/lib/$NAME
UNIT=/etc/systemd/system/$NAME.service
COMMANDS='clx-node-red clx-backplane'
PATH=/usr/sbin:/usr/bin:/sbin:/bin

fail() {
  echo "$*" >&2
  exit 1
}

remove_service() {
  if [ -e "$UNIT" ]; then
    systemctl stop "$NAME"
    systemctl disable "$NAME"
    rm "$UNIT"
    systemctl daemon-reload
  fi
  for command in $COMMANDS; do rm -f "/usr/local/bin/$command"; done
  rm -f "$CURRENT"
}

[ $# = 0 ] || fail "$0 takes no arguments."
[ "$(id -u)" = 0 ] || fail 'Run this as root.'
exec 9>"/run/$NAME.install.lock"
flock -n 9 || fail 'Another install is in progress. Wait for it to end.'
