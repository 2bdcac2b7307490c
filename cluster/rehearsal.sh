# shellcheck shell=bash disable=SC2154
# What the rehearsals share. They set `root` to the checkout or the unpacked release.

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

cluster() {
  "$root/bin/cluster" "$@"
}

# prepare VERSION [ARGUMENT...]: downloads and builds while there is a network, then runs the calling
# script again without one, with the arguments, a cluster directory and a scratch directory `work`.
prepare() {
  local status=0
  work=$(mktemp -d)
  export LOOKALIKE_REHEARSAL=$work LOOKALIKE_CLUSTER_DIR=$work/cluster
  cluster fetch --hadoop-version "$1"
  "$root/bin/lookalike" --version >/dev/null
  "$root/cluster/loopback-only" --if-possible "$BASH" "$0" "${@:2}" || status=$?
  if ((status == 0)); then rm -rf "$work"; else echo "The logs are in $work" >&2; fi
  return "$status"
}

is_prepared() {
  work=${LOOKALIKE_REHEARSAL-}
  [[ -n $work ]]
}

start_cluster() {
  trap 'cluster stop' EXIT
  cluster start --workers 2 --port 19100 >"$work/start.log"
  head -n 1 "$work/start.log"
}

on_cluster() {
  local jar=$root/lookalike.jar
  [[ ! -f $root/pom.xml ]] || jar=$root/target/lookalike.jar
  cluster hadoop jar "$jar" "$@"
}

# same_answer LOCAL CLUSTER
same_answer() {
  [[ -s $1 ]] || fail "the local run printed nothing"
  cmp "$1" "$2" || fail "the cluster's answer differs from the local one"
  echo "The same $(($(wc -l <"$1"))) lines as the local run."
}
