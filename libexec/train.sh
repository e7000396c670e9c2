# shellcheck shell=sh
# Makes the class-data archive of the tool $1, in a subshell of launch.sh. The JVM maps such an
# archive instead of reading and verifying classes, which halves a short run. Nothing depends on
# it, so this fails without a word. Runs that train at once each rename their own result into place.

name=$1-$(printf '%s|%s' "$home" "$java" | cksum | cut -d ' ' -f 1)
umask 077
{ mkdir -p "$cache" && work=$(mktemp -d "$cache/training.XXXXXX"); } 2>/dev/null || exit 1
running=
trap 'kill -KILL $running; wait; rm -rf "$work"' EXIT
trap 'exit 1' HUP TERM
[ ! -t 2 ] || echo "octopus-$1: tuning start-up for this Java, once" >&2
exec </dev/null >/dev/null 2>&1
unset CDPATH
cd "$cache" && cache=$PWD && cd "${work##*/}" && work=$PWD || exit 1
OCTOPUS_CACHE=$cache
cp "$home/lib/$1/training"/* . || exit 1
# A JVM that cannot start today may do so tomorrow, and is then asked again.
(jvm "$1" --dry-run "$main") || exit 1

# Each line of the file "runs" is the arguments of one run.
count=0
while read -r arguments; do
  count=$((count + 1))
  jvm "$1" "-XX:DumpLoadedClassList=$count.classes" "$main" $arguments </dev/null &
  running="$running $!"
done <runs
wait
running=
# A list numbers its own classes, and the numbers of two lists would clash. A line that one list
# repeats stands for two lambdas, and both are kept.
awk '{ sub(/ id: [0-9]*$/, "") } !seen[$0, times[FILENAME, $0]++]++' ./*.classes >all.list

# If this JVM makes no archive, an empty one keeps it from being asked again. The sync keeps a power
# cut from leaving a short one.
jvm "$1" -Xshare:dump -XX:SharedClassListFile=all.list -XX:SharedArchiveFile=new.jsa &
running=$!
{ wait "$running" && sync new.jsa; } || { rm -f new.jsa && : >new.jsa; }
running=
printf '%s\n' "$build" "$home" "$java" >new.key && touch -r "$java" new.jsa &&
  mv -f new.jsa "$cache/$name.jsa" && mv -f new.key "$cache/$name.key" || exit 1

for key in "$cache/$1"-*.key; do
  if { read -r its_build && read -r its_home && read -r its_java; } <"$key" &&
    { [ ! -d "$its_home" ] || [ ! -x "$its_java" ]; }; then
    rm -f "$key" "${key%.key}.jsa"
  fi
done
exit 0
