#!/usr/bin/env bash
# Runs oidc-provider in the foreground on 127.0.0.1:$PORT, for benchmarks only: it logs in anyone who comes.
#   PORT, OAUTH_CLIENT  required; the second is JSON, as CLIENT in bench/providers.js
#   DATABASE_URL        an empty PostgreSQL database for sessions, grants, codes and tokens; without it they stay in memory
set -euo pipefail
: "${PORT:?set PORT}" "${OAUTH_CLIENT:?set OAUTH_CLIENT}"
# shellcheck source=bench/peers/node-peer.sh
source "$(dirname "$0")/node-peer.sh"

run_node_peer oidc-provider oidc-provider@8.8.1 pg@8.23.1
