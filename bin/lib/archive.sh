# shellcheck shell=bash disable=SC2034,SC2154
# Part of bin/bytemill: an archive of loaded classes (AppCDS), which halves the time to start. Each
# kind of run has its own, and that for the direct engine is small.
# It is only ever a help. The JVM ignores one that does not fit, and a run never waits for one.

cache=${BYTEMILL_CACHE_DIR:-${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/bytemill}
[[ $cache == /* ]] || cache=$PWD/$cache
# A class path cannot hold a colon.
[[ $cache != *:* ]] || kind=spark
archive=$cache$lib/${java//\//_}/$kind

# The direct engine reaches Spark's jars through one that only names them, so that the JVM does not
# look at them until it needs a class of theirs. ArchiveTraining writes it.
archived_classpath=$own_classpath
[[ $kind == spark ]] || archived_classpath=$lib/bytemill.jar:$archive/libraries.jar

same_time() {
  [[ -e $2 && ! $1 -nt $2 && ! $1 -ot $2 ]]
}

# A job cannot do without this jar, so it has a time that any later change would replace.
has_libraries() {
  [[ -O $archive/libraries.jar ]] && same_time "$lib/bytemill.jar" "$archive/libraries.jar"
}

# Empty files keep the times of the jars and the Java that the last attempt was made with.
archive_tried() {
  same_time "$lib/bytemill.jar" "$archive/jar" && same_time "$lib/spark/jars" "$archive/jars" &&
    same_time "$java" "$archive/java" && { [[ ! -e $archive/libraries.jar ]] || has_libraries; }
}

# make_archive NICENESS [FLOCK_OPTION]
make_archive() (
  umask 077
  mkdir -p "$archive" && cd "$archive" && [[ -O . ]] || exit 0
  # Without flock, two first runs merely do the same work, each in a folder of its own.
  exec 9>lock
  if command -v flock; then
    flock "${@:2}" 9 || exit 0
    rm -rf work.*
  fi
  archive_tried && exit
  work=$(mktemp -d "$archive/work.XXXXXX") && cd "$work" || exit 0
  trap 'rm -rf "$work"' EXIT
  touch -r "$lib/bytemill.jar" jar && touch -r "$lib/spark/jars" jars && touch -r "$java" java || exit 0
  rm -f ../classes.jsa ../libraries.jar
  # The site's settings stay out of the training run, which must not reach its cluster.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS SPARK_LOCAL_DIRS
  local jvm=(nice -n "$1" "$java" "${flags[@]}" -XX:+UseSerialGC "-Djava.io.tmpdir=$work") training=dev.bytemill.cli.ArchiveTraining
  if [[ $kind == spark ]] ||
    { "${jvm[@]}" -cp "$own_classpath" "$training" libraries && touch -r jar libraries.jar &&
      sync libraries.jar && mv -f libraries.jar ..; }; then
    jvm+=(-cp "$archived_classpath")
    "${jvm[@]}" -XX:DumpLoadedClassList=list "$training" "$kind" &&
      "${jvm[@]}" --add-modules=jdk.incubator.vector -Xshare:dump -XX:SharedClassListFile=list \
        -XX:SharedArchiveFile=classes.jsa &&
      sync classes.jsa && mv -f classes.jsa ..
  fi
  # A Java that cannot make an archive is not asked again.
  mv -f jar jars java ..
  # Those of installations that are gone would pile up; one that is still wanted is made again.
  find "$cache" \( -name classes.jsa -o -name 'jar*' -o -name java -o -name libraries.jar \) \
    -type f -path '*/*_java/*' -ctime +90 -delete
)

# In a small container, a second JVM could get the job itself killed.
memory_is_short() {
  local file limit
  for file in /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes; do
    [[ -r $file ]] && read -r limit <"$file" && [[ $limit != max ]] && ((limit < 3 << 30)) && return
  done
  return 1
}

if ! archive_tried; then
  if [[ ${BYTEMILL_ARCHIVE:-} == wait ]]; then
    make_archive 0 </dev/null >/dev/null 2>&1 || true
  elif ! memory_is_short; then
    # Forking twice keeps it from being the JVM's child, and it holds none of the caller's pipes.
    (
      for descriptor in /dev/fd/*; do
        descriptor=${descriptor##*/}
        ((descriptor < 3)) || eval "exec $descriptor>&-"
      done
      make_archive 19 -n &
    ) </dev/null >/dev/null 2>&1 || true
  fi
fi

# An archive is code, so nobody else's is used.
if archive_tried && [[ -O $archive/classes.jsa ]] && { [[ $kind == spark ]] || has_libraries; }; then
  flags+=("-XX:SharedArchiveFile=$archive/classes.jsa")
  own_classpath=$archived_classpath
  java_is_known=yes
fi
