# shellcheck shell=bash
# The Java that bin/deploy gives YARN's containers.

# What Hadoop, Oozie's launcher, Kerberos and the jar use.
java_modules=java.base,java.desktop,java.instrument,java.logging,java.management,java.naming
java_modules+=,java.security.jgss,java.security.sasl,java.sql,java.xml,jdk.charsets,jdk.crypto.ec
java_modules+=,jdk.management,jdk.naming.dns,jdk.net,jdk.security.auth,jdk.security.jgss
java_modules+=,java.management.rmi,java.rmi,jdk.management.agent,jdk.unsupported

# pack_java ARCHIVE
pack_java() {
  local jlink=${JAVA_HOME:+$JAVA_HOME/bin/}jlink runtime=$1.d version
  version=$("$jlink" --version 2>/dev/null) && ((${version%%[!0-9]*} == 17)) ||
    fail "--java ship needs the jlink of a JDK 17, since Oozie's launcher fails on later ones; set JAVA_HOME"
  [[ $(uname -s) == Linux ]] || fail "--java ship packs this machine's Java, so run it on Linux"
  "$jlink" --add-modules "$java_modules" --no-header-files --no-man-pages --output "$runtime" >&2 ||
    fail "jlink could not make a runtime; the JDK needs its jmods"
  # The archive of the JDK's own classes, which shortens every container's start.
  "$runtime/bin/java" -Xshare:dump >/dev/null
  chmod -R u+w "$runtime"
  tar -chf - -C "$runtime" . | gzip -1 >"$1"
  rm -rf "$runtime"
}

property() {
  echo "  <property><name>$1</name><value>$2</value></property>"
}

# java_settings ship|default|PATH: prints the <job-xml> of the workflow. Oozie fills in ${root}.
java_settings() {
  # shellcheck disable=SC2016
  local archive='${root}/app/java.tar.gz'
  echo '<configuration>'
  case $1 in
    ship)
      property lookalike.java "$archive"
      property oozie.launcher.mapreduce.job.cache.archives "$archive#lookalike-java"
      property oozie.launcher.env JAVA_HOME=./lookalike-java
      ;;
    /*)
      property lookalike.java "$1"
      property oozie.launcher.env "JAVA_HOME=$1"
      ;;
  esac
  echo '</configuration>'
}
