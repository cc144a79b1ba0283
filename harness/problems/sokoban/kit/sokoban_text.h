// Sokoban puzzles and answers as text.
#pragma once

#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

struct Puzzle {
    // Rows of the symbols that README.md lists.
    std::vector<std::string> grid;
    // T, the most moves that an answer may have.
    int horizon;
};

// Each move is 'U', 'D', 'L' or 'R'.
using Answer = std::string;

inline Puzzle readPuzzle(const std::string &text, int horizon = 0) {
    std::istringstream in(text);
    const bool numbered = in.peek() >= '0' && in.peek() <= '9';
    if (numbered) in >> horizon >> std::ws;
    Puzzle puzzle{{}, horizon};
    for (std::string row; std::getline(in, row);) {
        if (numbered) row.erase(std::remove(row.begin(), row.end(), ' '), row.end());
        puzzle.grid.push_back(row);
    }
    return puzzle;
}

inline std::string answerText(const Answer &moves) { return moves + "\n"; }
