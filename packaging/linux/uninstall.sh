#!/bin/sh
# Removes the service and the program. Flows, credentials and the user that owns them stay.
set -eu
. "$(dirname "$0")/layout.sh"

remove_service
rm -rf "$RELEASES"
echo "Node-RED is removed. Your flows and credentials stay in $DATA."
