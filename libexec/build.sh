# shellcheck shell=sh
# Keeps the build of a checkout in step with its sources. launch.sh and the root pom.xml read this
# with $root set; the archives leave it out.
#
# Maven takes a checksum of the sources when it starts, and a finished build holds it as lib/build,
# with that time. Times tell quickly that nothing changed; otherwise the checksum decides.

# Runs find over everything that goes into the build under the folder $1.
sources() {
  top=$1
  shift
  find "$top/pom.xml" "$top/bin" "$top/libexec" "$top/schema/pom.xml" "$top/schema/src/main" \
    "$top/checker/pom.xml" "$top/checker/src/main" "$top/generator/pom.xml" \
    "$top/generator/src/main" "$top/distribution/pom.xml" "$top/distribution/src/main" "$@"
}

checksum() (
  cd "$root" && sources . -type f -exec cksum {} + | LC_ALL=C sort | cksum
)

is_current() {
  stamp=$home/lib/build
  [ -f "$stamp" ] || return 1
  changed=$(sources "$root" -newer "$stamp" 2>&1) && [ -z "$changed" ] && return
  [ "$(checksum)" = "$(cat "$stamp" 2>/dev/null)" ]
}

# Holds a lock until the calling subshell ends.
lock() {
  if command -v flock >/dev/null 2>&1; then
    exec 9>"$root/target/build.lock"
    flock -n 9 || { echo "octopus-$tool: waiting for another run's build" >&2 && flock 9; }
  else
    held=$root/target/build.held
    if ! mkdir "$held" 2>/dev/null; then
      echo "octopus-$tool: waiting for another run's build; if there is none, remove $held" >&2
      until mkdir "$held" 2>/dev/null; do sleep 1; done
    fi
    trap 'rmdir "$held"' EXIT
    trap 'exit 3' HUP INT TERM
  fi
}

build_if_stale() {
  is_current && return
  why='has not been built'
  [ ! -d "$home" ] || why='has changed since it was built'
  [ -z "${OCTOPUS_NO_BUILD-}" ] || fail "$root $why, and OCTOPUS_NO_BUILD is set"
  command -v mvn >/dev/null 2>&1 || fail "$root $why, and there is no mvn on the PATH"
  { mkdir -p "$root/target" && [ -w "$root/target" ]; } 2>/dev/null ||
    fail "$root $why, and it is read-only"
  (
    lock
    is_current && exit
    echo "octopus-$tool: $root $why; building it with Maven" >&2
    # Maven goes by times alone, and would keep what it made from a source that was put back or removed.
    for module in schema checker generator distribution; do
      rm -rf "$root/$module/target/classes" "$root/$module/target/generated-sources"
    done
    log=$root/target/build.log
    cd "$root" && mvn -B -q -pl distribution -am -Dmaven.test.skip -Dassembly.skipAssembly package \
      </dev/null >"$log" 2>&1 9>&- && exit
    tail -n 30 "$log" >&2
    fail "the build failed; its output is in $log"
  ) || exit 3
}
