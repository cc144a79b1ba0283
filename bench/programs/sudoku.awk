# Given a puzzle and an answer, succeeds if the answer solves it. With `givens` set, succeeds if no two givens clash.
FILENAME == ARGV[1] { puzzle = puzzle $0; next }
!/[A-Za-z]/ { gsub(/[^0-9]/, ""); answer = answer $0 }
END {
  if (givens) answer = puzzle
  if (length(answer) != 81) exit 1
  for (i = 0; i < 81; i++) {
    digit = substr(answer, i + 1, 1)
    given = substr(puzzle, i + 1, 1)
    if (digit !~ /[1-9]/) { if (givens) continue; exit 1 }
    if (given ~ /[1-9]/ && given != digit) exit 1
    if (row[int(i / 9), digit]++ || column[i % 9, digit]++ || block[int(i / 27), int(i % 9 / 3), digit]++) exit 1
  }
}
