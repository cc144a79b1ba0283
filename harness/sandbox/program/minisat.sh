#!/bin/sh
# Stands in for MiniSat 2.2 in the sandbox. It asks the guest, which has satgrade's solver answer: see minisat-requests.ts.
PATH=/usr/bin:/bin
desk=<scratch>/io/.solver
ask=$desk/$$ input='' result='' quiet=''

for word; do
  case $word in
    -verb=0) quiet=1 ;;
    --help | --help-verb | -h)
      echo "USAGE: minisat [options] <input-file> <result-output-file>" >&2
      exit 0
      ;;
    # Options that tune the search change no answer, and the budget is the course's.
    -rnd-*=* | -gc-frac=* | -rinc=* | -*-decay=* | -rfirst=* | -phase-saving=* | -ccmin-mode=* | -*-lim=*) ;;
    -verb=* | -simp-gc-frac=* | -grow=* | -rnd-init | -luby | -pre | -elim | -rcheck | -asymm) ;;
    -no-rnd-init | -no-luby | -no-pre | -no-elim | -no-rcheck | -no-asymm) ;;
    -*)
      echo "ERROR! Unknown flag \"${word#-}\". Use '--help' for help." >&2
      exit 1
      ;;
    *) if [ -z "$input" ]; then input=$word; elif [ -z "$result" ]; then result=$word; fi ;;
  esac
done

# The guest can open a plain file itself, but not this process's streams.
case $input in
  '' | /dev/stdin) cat >"$ask.cnf" && input=$ask.cnf ;;
  /dev/* | /proc/*) cat "$input" >"$ask.cnf" && input=$ask.cnf ;;
  *) if [ -p "$input" ]; then cat "$input" >"$ask.cnf" && input=$ask.cnf; fi ;;
esac
if [ ! -f "$input" ] || [ ! -r "$input" ]; then
  echo "ERROR! Could not open file: $input"
  exit 1
fi
written=$result
case $result in /dev/* | /proc/*) written=$ask.result ;; *) [ ! -p "$result" ] || written=$ask.result ;; esac

printf '%s\0%s\0%s' "$PWD" "$input" "$written" >"$ask.paths"
[ -p "$ask" ] || mkfifo "$ask" || exit 1
exec 4<>"$ask"
echo $$ >"$desk/requests"
read -r status variables clauses <&4

if [ "$status" = 3 ]; then
  printf 'PARSE ERROR! %s\n' "$clauses" >&2
  exit 3
fi
[ -n "$quiet" ] || printf '%s\n' \
  '============================[ Problem Statistics ]=============================' \
  "|  Number of variables:  $variables" \
  "|  Number of clauses:    $clauses" \
  '|  Parse time:           0.00 s' \
  '===============================================================================' \
  'restarts              : 0' \
  'conflicts             : 0              (0 /sec)' \
  'decisions             : 0              (0.00 % random) (0 /sec)' \
  'propagations          : 0              (0 /sec)' \
  'conflict literals     : 0              (0.00 % deleted)' \
  'Memory used           : 0.00 MB' \
  'CPU time              : 0.00 s' \
  ''
if [ "$status" = 10 ]; then echo SATISFIABLE; else echo UNSATISFIABLE; fi
if [ "$result" = /dev/stdout ]; then
  cat "$written"
elif [ "$written" != "$result" ]; then
  cat "$written" >"$result"
fi
exit "$status"
