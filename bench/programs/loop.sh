#!/usr/bin/env bash
# Grades one hand-in with make and minisat, and none of satgrade. Prints "hand-in case verdict" for each case.
# Usage: loop.sh HAND-IN INPUTS. Each line of INPUTS/list has a case, which is a file there, its truth and any horizon.
here=$(cd "$(dirname "$0")" && pwd)
id=$(basename "$1" .tar.gz) inputs=$2
io=$(mktemp -d)
trap 'rm -rf "$io"' EXIT
if [ -d "$1" ]; then cp -a "$1" "$io"; else tar -xzf "$1" -C "$io"; fi
cd "$io/$id" || exit
source "$here/commands.sh" "$id"

no_solution() { if [ "$truth" = SAT ]; then echo missed-solution; else echo correct; fi; }
wrong_answer() { if [ "$truth" = SAT ]; then echo invalid-answer; else echo false-solution; fi; }
judged() { if awk -v horizon="$horizon" -f "$here/$1.awk" "$io/puzzle" "$io/answer"; then echo correct; else wrong_answer; fi; }

two_programs() {
  if ! encode >/dev/null; then
    # To refuse givens that clash is a way to say that there is no solution.
    if awk -v givens=1 -f "$here/sudoku.awk" "$io/puzzle"; then echo crash; else no_solution; fi
    return
  fi
  minisat "$io/formula" "$io/result" >/dev/null
  case $? in
  10) if decode; then judged sudoku; else echo crash; fi ;;
  20) no_solution ;;
  *) echo crash ;;
  esac
}

one_program() {
  plan
  if grep -i '[udlr]' "$io/answer" | grep -qvi '[0-9a-ce-km-qs-tv-z]'; then judged sokoban; else no_solution; fi
}

always=
build >/dev/null 2>&1 || always=crash
for tool in "${tools[@]}"; do "$tool" -V >/dev/null 2>&1 || always=not-graded; done
while read -r -u 3 name truth horizon; do
  cp "$inputs/$name" "$io/puzzle"
  rm -f "$io/formula" "$io/answer"
  echo "$id $name ${always:-$(if [ -n "$horizon" ]; then one_program; else two_programs; fi 2>/dev/null)}"
done 3<"$inputs/list"
