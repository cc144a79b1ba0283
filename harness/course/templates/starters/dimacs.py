"""Formulas as a solver reads them, and results as it writes them."""

from __future__ import annotations

Formula = list[list[int]]


def dimacs_text(clauses: Formula) -> str:
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    lines = [" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses]
    return f"p cnf {variables} {len(clauses)}\n" + "".join(lines)


def true_variables_in(result: str) -> set[int] | None:
    """None if the formula is unsatisfiable."""
    status, *literals = result.split()
    return {literal for literal in map(int, literals) if literal > 0} if status == "SAT" else None
