# shellcheck shell=bash disable=SC2154
# The processes of bin/cluster, which sets the variables used here.

started_daemons() {
  ls "$dir/pids" 2>/dev/null || true
}

# Process ids are reused, so one counts as ours only while its command line holds the given mark.
process_has_mark() {
  [[ $(ps -ww -o args= -p "$1" 2>/dev/null) == *"$2"* ]]
}

daemon_runs() {
  [[ -f $dir/pids/$1 ]] && process_has_mark "$(<"$dir/pids/$1")" "-Dlookalike.daemon=$dir/$1 "
}

running_daemons() {
  local name
  for name in $(started_daemons); do
    if daemon_runs "$name"; then echo "$name"; fi
  done
}

# daemon_command NAME CLASS: sets `daemon` to the command line that runs it.
daemon_command() {
  daemon=("$java" "-Dlookalike.daemon=$dir/$1" -Xmx512m -XX:+UseSerialGC -XX:TieredStopAtLevel=1
    --add-opens=java.base/java.lang=ALL-UNNAMED -Djava.net.preferIPv4Stack=true
    "-Djava.io.tmpdir=$dir/tmp" "-Dhadoop.log.dir=$dir/logs"
    -cp "$dir/conf:$dir/lib/*:$dir/webapps.jar" "org.apache.hadoop.$2")
}

# launch NAME CLASS [ARGUMENT...]
launch() {
  daemon_command "$1" "$2"
  # Emptied first, or await could find an earlier start's lines.
  : >"$dir/logs/$1.log"
  (
    cd "$dir" || exit
    # Its own process group, so that Ctrl-C in this terminal does not reach it.
    set -m
    nohup "${daemon[@]}" "${@:3}" </dev/null >"logs/$1.log" 2>&1 &
    echo $! >"pids/$1"
  )
}

# await NAME PATTERN: returns when the daemon has logged the pattern, and fails if any has died.
await() {
  local name deadline=$((SECONDS + 180))
  until grep -qsE "$2" "$dir/logs/$1.log"; do
    sleep 0.5
    for name in $(started_daemons); do
      if ! kill -0 "$(<"$dir/pids/$name")" 2>/dev/null || grep -q SHUTDOWN_MSG "$dir/logs/$name.log"; then
        grep -E '^(Caused by|Error|[a-z.]+\.[A-Za-z]+(Exception|Error))' "$dir/logs/$name.log" | tail -n 2 >&2 || true
        fail "$name did not start; see $dir/logs/$name.log"
      fi
    done
    ((SECONDS < deadline)) || fail "$1 was not ready after three minutes; see $dir/logs/$1.log"
  done
}

format_hdfs() {
  daemon_command format hdfs.server.namenode.NameNode
  "${daemon[@]}" -format -nonInteractive >"$dir/logs/format.log" 2>&1 ||
    fail "could not format HDFS; see $dir/logs/format.log"
}

start_daemons() {
  local worker
  # Containers find Java through this variable.
  JAVA_HOME=$("$java" -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java.home = //p') ||
    fail "Java 17 is needed; set JAVA_HOME or put java on the PATH"
  export JAVA_HOME
  stop_daemons
  mkdir -p "$dir"/{pids,logs,tmp}
  [[ -d $dir/hdfs/name/current ]] || format_hdfs

  launch namenode hdfs.server.namenode.NameNode
  launch datanode hdfs.server.datanode.DataNode
  launch resourcemanager yarn.server.resourcemanager.ResourceManager
  for ((worker = 1; worker <= workers; worker++)); do
    launch "worker-$worker" yarn.server.nodemanager.NodeManager \
      -D "yarn.nodemanager.local-dirs=$dir/worker-$worker" \
      -D "yarn.nodemanager.log-dirs=$dir/logs/worker-$worker"
  done
  await datanode 'successfully registered with NN'
  await namenode 'Leaving safe mode'
  launch history mapreduce.v2.hs.JobHistoryServer
  await history 'Instantiated HistoryClientService'
  for ((worker = 1; worker <= workers; worker++)); do
    await "worker-$worker" 'Registered with ResourceManager'
  done
  make_home_directory
}

# Without it, relative paths on HDFS lead nowhere.
make_home_directory() {
  daemon_command home fs.FsShell
  "${daemon[@]}" -mkdir -p . >"$dir/logs/home.log" 2>&1 ||
    fail "could not make the home directory on HDFS; see $dir/logs/home.log"
}

# end_daemons NAME...: asks them to stop, and after 20 seconds makes them.
end_daemons() {
  local name deadline=$((SECONDS + 20))
  for name in "$@"; do
    if daemon_runs "$name"; then kill "$(<"$dir/pids/$name")" 2>/dev/null || true; fi
  done
  for name in "$@"; do
    while daemon_runs "$name"; do
      ((SECONDS < deadline)) || kill -KILL "$(<"$dir/pids/$name")" 2>/dev/null || true
      sleep 0.2
    done
    rm -f "$dir/pids/$name"
  done
}

# end_containers WORKER: a container leads its own process group and outlives a killed NodeManager.
end_containers() {
  local file pid
  for file in "$dir/$1"/nmPrivate*/application_*/container_*/*.pid; do
    pid=$(cat "$file" 2>/dev/null) || continue
    if process_has_mark "$pid" "$dir/logs/$1/"; then kill -KILL -- "-$pid" 2>/dev/null || true; fi
  done
}

stop_daemons() {
  local name names=()
  [[ -e $dir/.lookalike-cluster ]] || return 0
  for name in $(started_daemons); do
    if [[ $name == worker-* ]]; then names+=("$name"); fi
  done
  # Workers first: they report to the ResourceManager as they go.
  end_daemons ${names[@]+"${names[@]}"} history
  for name in ${names[@]+"${names[@]}"}; do
    end_containers "$name"
  done
  end_daemons resourcemanager datanode namenode
}
