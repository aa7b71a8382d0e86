#!/bin/bash
# Requests /healthz through bash's /dev/tcp: the image has no curl, and starting Node twice a minute is wasteful.
set -e
exec 3<>"/dev/tcp/127.0.0.1/${PORT//[^0-9]/}"
printf 'GET /healthz HTTP/1.0\r\n\r\n' >&3
read -r -t 4 _ status _ <&3
[ "$status" = 200 ]
