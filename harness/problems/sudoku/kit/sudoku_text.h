// Sudoku puzzles and answers as text.
#pragma once

#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

// Both are lists of rows. In a puzzle, 0 is a blank.
using Puzzle = std::vector<std::vector<int>>;
using Answer = std::vector<std::vector<int>>;

inline Puzzle readPuzzle(const std::string &text) {
    std::istringstream in(text);
    std::vector<int> numbers, digits;
    for (std::string word; in >> word;) {
        numbers.push_back(std::atoi(word.c_str()));
        for (char mark : word) digits.push_back(mark >= '1' && mark <= '9' ? mark - '0' : 0);
    }
    const std::vector<int> &cells = numbers.size() > 81 ? numbers : digits;
    std::size_t size = 0;
    while ((size + 1) * (size + 1) <= cells.size()) size++;
    Puzzle grid;
    for (std::size_t row = 0; row < size; row++)
        grid.emplace_back(cells.begin() + row * size, cells.begin() + (row + 1) * size);
    return grid;
}

inline std::string answerText(const Answer &grid) {
    std::string text;
    for (const auto &row : grid) {
        for (int digit : row) text += std::to_string(digit) + " ";
        text += "\n";
    }
    return text;
}
