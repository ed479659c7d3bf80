#!/bin/sh
exec node "$(dirname "$0")/.ci/build/main.mjs" "$@"
