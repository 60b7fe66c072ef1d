# shellcheck shell=bash
# run_node_peer NAME PACKAGE@VERSION... installs the packages into $PEER_DIR (default ~/.cache/peers) unless
# they are there, and becomes the server NAME-server.mjs from this folder. Needs Node 20+ and npm.
run_node_peer() {
  local name=$1 here dir
  shift
  here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
  dir=${PEER_DIR:-$HOME/.cache/peers}/$name
  mkdir -p "$dir"
  cd "$dir" || exit
  if [ "$(cat .installed 2>/dev/null)" != "$*" ]; then
    rm -rf node_modules package-lock.json
    echo '{"private":true,"type":"module"}' > package.json
    npm install --ignore-scripts --no-audit --no-fund --no-update-notifier --save-exact "$@" >&2
    echo "$*" > .installed
  fi
  cp "$here/$name-server.mjs" server.mjs
  NODE_ENV=production exec node server.mjs
}
