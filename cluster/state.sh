# shellcheck shell=bash disable=SC2154
# The state directory of bin/cluster, which sets the variables used here.

claim_directory() {
  # YARN puts these paths into shell commands and comma-separated lists without quoting them.
  [[ $dir =~ ^[A-Za-z0-9/._-]+$ ]] ||
    fail "YARN cannot run in '$dir'; set LOOKALIKE_CLUSTER_DIR to a path of letters, digits and ._-"
  if [[ ! -e $dir/.lookalike-cluster ]]; then
    [[ -z $(ls -A "$dir" 2>/dev/null) ]] ||
      fail "$dir holds other files; set LOOKALIKE_CLUSTER_DIR to a new or empty directory"
    mkdir -p "$dir"
    chmod 700 "$dir"
    touch "$dir/.lookalike-cluster"
  fi
  dir=$(readlink -f "$dir")
}

# Links the jars from Maven's local repository, so that class paths stay short.
fetch_hadoop() {
  local present jar jars
  present=$(cat "$dir/hadoop-version" 2>/dev/null || true)
  if [[ $present == "$version" ]]; then
    [[ -z $(find -L "$dir/lib" "$dir/webapps.jar" -type l) ]] && return
  elif [[ -d $dir/hdfs ]]; then
    fail "$dir holds the HDFS of Hadoop $present; give $version another LOOKALIKE_CLUSTER_DIR"
  fi

  command -v mvn >/dev/null || fail "Maven is needed to download Hadoop; put mvn on the PATH"
  echo "Fetching Hadoop $version" >&2
  mvn --batch-mode --quiet --file "$root/cluster/pom.xml" -Dhadoop.version="$version" \
    dependency:build-classpath -DincludeScope=runtime -Dmdep.outputFile="$dir/jars" \
    >"$dir/fetch.log" 2>&1 || fail "Maven could not fetch Hadoop $version; see $dir/fetch.log"

  rm -rf "${dir:?}/lib" "$dir/hadoop-version"
  mkdir "$dir/lib"
  IFS=: read -ra jars <<<"$(<"$dir/jars")"
  for jar in "${jars[@]}"; do
    case $jar in
      # Maven Central has the HDFS daemons' web pages only in this jar.
      */hadoop-hdfs-*-tests.jar) ln -sf "$jar" "$dir/webapps.jar" ;;
      *-tests.jar) ;;
      *) ln -sf "$jar" "$dir/lib/" ;;
    esac
  done
  echo "$version" >"$dir/hadoop-version"
}

write_configuration() {
  local file offset edits="s|@DIR@|$dir|g; s|@WORKER_MEMORY@|$worker_memory|g"
  for offset in {0..7}; do
    edits+="; s|@PORT+$offset@|$((port + offset))|g"
  done
  mkdir -p "$dir/conf"
  for file in "$root"/cluster/conf/*; do
    sed "$edits" "$file" >"$dir/conf/${file##*/}"
  done
}
