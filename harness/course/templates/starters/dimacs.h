// Formulas as a solver reads them, and results as it writes them.
#pragma once

#include <cstdlib>
#include <istream>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <vector>

using Formula = std::vector<std::vector<int>>;

inline std::string dimacsText(const Formula &clauses) {
    int variables = 0;
    std::string lines;
    for (const auto &clause : clauses) {
        for (int literal : clause) {
            if (std::abs(literal) > variables) variables = std::abs(literal);
            lines += std::to_string(literal) + " ";
        }
        lines += "0\n";
    }
    return "p cnf " + std::to_string(variables) + " " + std::to_string(clauses.size()) + "\n" + lines;
}

// Nothing if the formula is unsatisfiable.
inline std::optional<std::set<int>> trueVariablesIn(const std::string &result) {
    std::istringstream in(result);
    std::string status;
    if (!(in >> status) || status != "SAT") return std::nullopt;
    std::set<int> variables;
    for (int literal; in >> literal;)
        if (literal > 0) variables.insert(literal);
    return variables;
}

inline std::string textOf(const std::istream &in) {
    std::ostringstream text;
    text << in.rdbuf();
    return text.str();
}
