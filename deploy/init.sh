#!/bin/sh
# Runs `subsdesk init` as root, on the operator's folder. The operator owns .env and the desk's group may read it,
# whatever the operator's uid is. `init` keeps that owner, group and mode whenever it replaces the file.
set -eu
file=/etc/subsdesk/.env
# Under Podman, `up` before `init` leaves an empty folder where the file should be.
if [ -d "$file" ]; then rmdir "$file"; fi
if [ ! -e "$file" ]; then
  (umask 077 && : >"$file")
  chown --reference=/etc/subsdesk "$file"
fi
chgrp 10001 "$file"
chmod 640 "$file"
# Makes init name the Compose commands in its advice.
export SUBSDESK_UNDER_COMPOSE=1
exec subsdesk init "$@"
