# Runs one solver under limits: supervise.sh FOLDER CPU_SECONDS MEMORY_KIB PROGRAM ARGUMENT...
#
# It leads a process group of its own. A line on stdin starts the solver. The end of stdin means that satgrade has gone,
# however it was killed. Either way the folder is removed and the whole group ends.
# Descriptor 3 gets the solver's exit status, the two lines of `times`, and then FOLDER/result if the solver wrote it.
folder=$1 seconds=$2 kib=$3
shift 3

finish() {
  rm -rf "$folder"
  kill -s KILL 0
}
trap finish PIPE TERM HUP

read -r _ || finish
exec 4<&0
(
  # A limit that cannot be set is either unknown to this system or above one that already holds.
  { ulimit -c 0; ulimit -S -t "$seconds"; ulimit -H -t $((2 * seconds + 2)); ulimit -d "$kib"; } 2>/dev/null
  exec "$@" </dev/null 3>&- 4<&-
) &
solver=$!
(read -r _ <&4; finish) &
watcher=$!

wait "$solver"
echo "$?" >&3
times >&3
if [ -f "$folder/result" ]; then cat "$folder/result" >&3; fi
kill -s KILL "$watcher"
wait "$watcher" 2>/dev/null
finish
