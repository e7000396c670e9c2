# shellcheck shell=sh
# The body of both launchers, which set $tool to gen or check and $self to their own file.
# Start-up is most of a run's time, so the everyday path runs no program but java (and one find in
# a checkout).

# Exit 1 is a verdict, so a tool that cannot start exits 3.
fail() {
  printf 'octopus-%s: error: %s\n' "$tool" "$1" >&2
  exit 3
}

# Sets $java.
find_java() {
  if [ -n "${JAVA_HOME-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
    return
  fi
  rest=$PATH:
  while [ -n "$rest" ]; do
    java=${rest%%:*}/java
    [ -x "$java" ] && [ ! -d "$java" ] && return
    rest=${rest#*:}
  done
  fail 'there is no java on the PATH; install Java 17 or later, or set JAVA_HOME'
}

# Runs the command in $prefix, if any, on the JVM of the tool $1, with the further arguments.
jvm() {
  lib=$home/lib/$1
  shift
  $prefix "$java" "@$home/lib/jvm.options" $collector $compiler $pages \
    "-Doctopus.native=$lib/native" "-Doctopus.checker=$home/bin/octopus-check" \
    -cp "$lib/main.jar" "$@"
}

# Sets $archive to the class-data archive of the tool $1, and fails if none was made for this build
# and this JVM. A key file names both, and has the modification time of the java program.
find_archive() {
  for key in "$cache/$1"-*.key; do
    [ -r "$key" ] && { read -r its_build && read -r its_home && read -r its_java; } <"$key" &&
      [ "$its_build|$its_home|$its_java" = "$build|$home|$java" ] &&
      [ ! "$key" -nt "$java" ] && [ ! "$key" -ot "$java" ] && archive=${key%.key}.jsa && return
  done
  archive=
  return 1
}

# Also sets $main to the main class of the tool $1.
prepare() {
  case $1 in gen) main=octopus.gen.app.Main ;; *) main=octopus.check.tool.Main ;; esac
  [ "$cache" = off ] || find_archive "$1" || { (. "$root/libexec/train.sh") && find_archive "$1"; }
}

root=$(cd -P "${self%/*}/.." && pwd) || fail 'cannot find its own folder'
case $root in *:*) fail "Java cannot run from $root, which has a colon in it" ;; esac

# Java takes the encoding of file names from the locale, except on macOS.
[ -d /System/Library ] || export LC_ALL=C.UTF-8
find_java

home=$root
cache=${XDG_CACHE_HOME:-${HOME:-/dev/null}/.cache}/octopus
if [ -f "$root/libexec/build.sh" ]; then
  home=$root/distribution/target/octopus
  . "$root/libexec/build.sh"
  build_if_stale
  [ ! -w "$home" ] || cache=$home/cache
fi
cache=${OCTOPUS_CACHE:-$cache}
# The JVM would take a colon for the start of a second archive.
case $cache in *:*) cache=off ;; esac
# The checker that --check starts is the one in $home, which is to share this cache.
export OCTOPUS_CACHE="$cache"
{ read -r build <"$home/lib/build"; } 2>/dev/null || fail "$home/lib is missing or incomplete"

prefix=
case "${OCTOPUS_JAVA_OPTS-} ${JAVA_TOOL_OPTIONS-} ${JDK_JAVA_OPTIONS-} ${_JAVA_OPTIONS-}" in
  *-XX:+Use*GC*) collector= ;;
  *) collector=-XX:+UseSerialGC ;;
esac
# One compiler thread leaves a processor to the work. The JVM refuses that beside the optimising
# compiler, which any option that comes later may turn on.
compiler=
[ -n "${OCTOPUS_JAVA_OPTS-}${_JAVA_OPTIONS-}" ] ||
  compiler='-XX:CICompilerCount=1 -XX:-UseDynamicNumberOfCompilerThreads'
# A short run spends much of its time in page faults. Only a JVM for Linux knows this option.
pages=
[ ! -d /sys/kernel/mm/transparent_hugepage ] || pages=-XX:+UseTransparentHugePages

# The generator may stop its checker at any moment, which must not be while that one trains.
[ "$tool" = check ] || prepare check
archive=
prepare "$tool"
[ -f "$archive" ] || archive=

set -f
if [ -z "$archive" ] || [ -n "${OCTOPUS_JAVA_OPTS-}" ]; then
  # A JVM that is too old, or is given a bad option, would exit 1.
  said=$(jvm "$tool" ${archive:+"-XX:SharedArchiveFile=$archive"} ${OCTOPUS_JAVA_OPTS-} \
    --dry-run "$main" 2>&1 </dev/null) ||
    fail "$java does not start; it must be Java 17 or later, and accept OCTOPUS_JAVA_OPTS
$said"
fi
terminals=
[ ! -t 1 ] || terminals=1
[ ! -t 2 ] || terminals=${terminals}2
prefix=exec
jvm "$tool" ${archive:+"-XX:SharedArchiveFile=$archive"} "-Doctopus.terminals=$terminals" \
  ${OCTOPUS_JAVA_OPTS-} "$main" "$@"
