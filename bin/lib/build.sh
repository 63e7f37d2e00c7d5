# shellcheck shell=bash disable=SC2154
# Part of bin/bytemill: in a checkout, builds the jar if it is missing or older than its sources.

is_built() {
  [[ -f $lib/bytemill.jar && -f $lib/spark/RELEASE ]] &&
    [[ -z $(cd "$home" && find pom.xml {prelink,common,jobs}/{pom.xml,src/main} \
      -type f -newer "$lib/bytemill.jar" -print -quit) ]]
}

build() {
  command -v mvn >/dev/null || fail "Maven is needed to build this checkout; install it, or use a release"
  mkdir -p "$lib" 2>/dev/null && [[ -w $lib ]] || fail "$home is not built and cannot be written; run 'mvn package' there"
  (
    # Two first runs at once must not build into the same folder.
    if command -v flock >/dev/null; then flock 9; fi
    is_built && exit
    echo "bytemill: building $home (the first time, this downloads Spark)" >&2
    cd "$home" && mvn -B -q -Dstyle.color=never -Dquick package </dev/null >&2
  ) 9>"$lib/build.lock" || fail "the build failed; see Maven's messages above"
}

is_built || build
