# Given a map in letters and a program's output, succeeds if its last line of moves solves the map within `horizon`.
FILENAME == ARGV[1] {
  for (x = 1; x <= length($0); x++) {
    at = 1000 * FNR + x
    mark = substr($0, x, 1)
    floor[at] = mark != "#"
    box[at] = mark ~ /[Cc]/
    goal[at] = mark ~ /[Xsc]/
    if (mark ~ /[Ss]/) player = at
  }
  next
}
{ line = toupper($0); gsub(/[^A-Z0-9]/, "", line); if (line ~ /^[UDLR]+$/) plan = line }
END {
  step["U"] = -1000; step["D"] = 1000; step["L"] = -1; step["R"] = 1
  if (length(plan) > horizon + 0) exit 1
  for (i = 1; i <= length(plan); i++) {
    by = step[substr(plan, i, 1)]
    player += by
    if (!floor[player] || (box[player] && (!floor[player + by] || box[player + by]))) exit 1
    if (box[player]) { box[player] = 0; box[player + by] = 1 }
  }
  for (at in box) if (box[at] && !goal[at]) exit 1
}
