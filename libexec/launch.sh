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

# Becomes the JVM of the tool $1, with the further arguments.
jvm() {
  lib=$home/lib/$1
  shift
  exec "$java" "@$home/lib/jvm.options" $collector $compiler $pages \
    "-Doctopus.native=$lib/native" "-Doctopus.checker=$home/bin/octopus-check" \
    -cp "$lib/main.jar" "$@"
}

# Runs a command and sets $status. The shell can act on a signal only while it waits for a background
# job, and such a job ignores Ctrl-C, so each signal is passed on as TERM and noted in $signalled.
supervise() {
  signalled= job=
  trap 'pass_on 129' HUP
  trap 'pass_on 130' INT
  trap 'pass_on 143' TERM
  # A background job gets standard input only by way of another descriptor, which must be a free one.
  { true 3<&0; } 2>/dev/null || exec </dev/null
  for spare in 9 8 7 6 5 4 3; do
    eval "{ true <&$spare; } 2>/dev/null" || break
  done
  eval "{ \"\$@\" <&$spare $spare<&- & } $spare<&0"
  job=$!
  [ -z "$signalled" ] || pass_on "$signalled"
  until woken= && { wait "$job"; status=$?; } 2>/dev/null && [ -z "$woken" ]; do
    [ "$status" -gt 128 ] || break
  done
  trap 'exit 130' INT
  trap - HUP TERM
}

pass_on() {
  signalled=$1 woken=yes
  [ -z "$job" ] || kill -TERM "$job" 2>/dev/null
}

has_time_of_java() {
  [ -r "$1" ] && [ ! "$1" -nt "$java" ] && [ ! "$1" -ot "$java" ]
}

# Sets $archive to the class-data archive of the tool $1, and fails if none was made for this build
# and this JVM, which a key file names. The archive has the modification time of the java program,
# so it is made again if either has been written to.
find_archive() {
  for key in "$cache/$1"-*.key; do
    [ -r "$key" ] && { read -r its_build && read -r its_home && read -r its_java; } <"$key" &&
      [ "$its_build|$its_home|$its_java" = "$build|$home|$java" ] &&
      archive=${key%.key}.jsa && has_time_of_java "$archive" && return
  done
  archive=
  return 1
}

# Also sets $main to the main class of the tool $1.
prepare() {
  case $1 in gen) main=octopus.gen.app.Main ;; *) main=octopus.check.tool.Main ;; esac
  [ "$cache" = off ] || find_archive "$1" && return
  supervise train "$1"
  [ -z "$signalled" ] || exit "$signalled"
  find_archive "$1"
}

train() {
  . "$root/libexec/train.sh"
}

trap 'exit 130' INT
# A tool ends by itself if this process is killed, or the generator that has started this one.
export OCTOPUS_PARENT="${OCTOPUS_PARENT:-$$}"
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
[ -s "$archive" ] || archive=

terminals=
[ ! -t 1 ] || terminals=1
[ ! -t 2 ] || terminals=${terminals}2
set -f
# A JVM that cannot start, or runs out of native memory, exits 1. So the tool adds 100 to its status,
# and no other status is taken for an answer.
supervise jvm "$tool" ${archive:+"-XX:SharedArchiveFile=$archive"} "-Doctopus.terminals=$terminals" \
  ${OCTOPUS_JAVA_OPTS-} -Doctopus.statusBase=100 "$main" "$@"
case $status in 10[0-3]) exit $((status - 100)) ;; esac
[ -z "$signalled" ] || exit "$signalled"
case $status in 129 | 130 | 137 | 143) exit "$status" ;; esac
fail "$java ended with status $status and no answer
  it must be Java 17 or later, accept OCTOPUS_JAVA_OPTS, and be allowed enough memory and threads"
