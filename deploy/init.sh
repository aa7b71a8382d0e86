#!/bin/sh
# Runs `subsdesk init` as root in the operator's folder. It first makes .env owned by the operator, whatever their uid,
# and readable by the desk's group. `init` keeps that owner, group and mode when it replaces the file.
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
exec subsdesk init "$@"
