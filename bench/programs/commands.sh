# How to build and run each hand-in, as someone who has read them all would write it down. $1 is its name.
# Each runs in its own folder, between the files `puzzle`, `formula`, `result` and `answer` of the folder $io.
tools=() encoder=./sud2sat decoder=./sat2sud
build() { :; }
encode() { $encoder <"$io/puzzle" >"$io/formula"; }
decode() { $decoder <"$io/result" >"$io/answer"; }
plan() { $planner "$io/puzzle" "$horizon" $solver >"$io/answer"; }
solver=

case $1 in
python-scripts | debug-line | knows-two-blanks | binaries-only) ;;
python-no-run-bit) encoder='python3 sud2sat' decoder='python3 sat2sud' ;;
python-from-windows | python-broken-makefile | loses-variable-one)
  encoder='python3 sud2sat.py' decoder='python3 sat2sud.py' ;;
python-2) tools=(python2) encoder='python2 sud2sat' decoder='python2 sat2sud' ;;
python-folders) encoder='python3 sud2sat/main.py' decoder='python3 sat2sud/main.py' ;;
shell-and-awk) encoder='sh sud2sat' decoder='sh sat2sud' ;;
python-fixed-names)
  encode() { cp "$io/puzzle" input.txt && python3 sud2sat.py && mv output.cnf "$io/formula"; }
  decode() { cp "$io/result" minisat_output.txt && python3 sat2sud.py && mv solution.txt "$io/answer"; } ;;
cpp-makefile | cpp-shifted-blocks) build() { make --always-make; } ;;
cpp-in-and-out | does-not-compile)
  build() { g++ -o sud2sat sud2sat.cpp && g++ -o sat2sud sat2sud.cpp; }
  encode() { ./sud2sat "$io/puzzle" "$io/formula"; }
  decode() { ./sat2sud "$io/result" "$io/answer"; } ;;
java-wrappers | java-ignores-nines)
  build() { make; }
  encoder='sh sud2sat' decoder='sh sat2sud' ;;
java-fixed-output)
  build() { javac -d . src/*.java; }
  encode() { java sud2sat "$io/puzzle" && mv sudoku.cnf "$io/formula"; }
  decode() { java sat2sud "$io/result" >"$io/answer"; } ;;
python-planner | planner-stops-early | planner-merges-boxes) planner='python3 planner.py' ;;
cpp-planner)
  build() { make && ln -sf "$(command -v minisat)" minisat.exe; }
  planner=./planner ;;
java-planner)
  build() { javac Planner.java; }
  planner='java Planner' solver=$(command -v minisat) ;;
*) echo "no commands for $1" >&2 && exit 1 ;;
esac
