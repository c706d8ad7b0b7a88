#!/usr/bin/env bash
# Runs a command with a terminal attached. Without one, PowerShell under Wine exits with 0 having run nothing.
set -euo pipefail
script -qec "stty cols 160 rows 50; $(printf '%q ' "$@") >&3 2>&3" /dev/null 3>&1 >/dev/null </dev/null | cat
