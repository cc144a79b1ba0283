"""Prints what PySAT does, wherever that does not depend on the model picked. Real and stand-in must print the same."""

import io

import numpy
from pysat import solvers
from pysat.formula import CNF, IDPool
from pysat.solvers import Cadical153, Glucose3, Minicard, Solver

CLAUSES = {
    "tuple": lambda: (1, -2),
    "set": lambda: {3},
    "range": lambda: range(1, 4),
    "generator": lambda: (n for n in (1, 2)),
    "empty": list,
    "zero": lambda: [1, 0],
    "numpy": lambda: [numpy.int64(2)],
    "float": lambda: [2.0],
    "true": lambda: [True],
    "text": lambda: ["1"],
    "none": lambda: [None],
    "nested": lambda: [[1], 2],
    "bare": lambda: 1,
}


def show(label, action, *args):
    try:
        print(label, action(*args))
    except Exception as error:
        print(label, "raises", type(error).__name__)


def appended(clause):
    cnf = CNF()
    cnf.append(clause)
    return cnf.nv, cnf.clauses


def added(clause, whole):
    solver = Glucose3()
    return solver.append_formula([clause]) if whole else solver.add_clause(clause), solver.solve()


def clause_kinds():
    for name, make in CLAUSES.items():
        show(f"append {name}", appended, make())
        show(f"add {name}", added, make(), False)
        show(f"whole {name}", added, make(), True)


def formulas():
    clause = [1, -7]
    cnf = CNF()
    cnf.append(clause)
    clause.append(9)
    cnf.append([cnf.nv + 1])
    cnf.clauses.append([20])
    cnf.extend([(2, 3)])
    print(cnf.nv, list(cnf), cnf.copy().clauses, repr(cnf.to_dimacs()))
    text = io.StringIO()
    cnf.to_fp(text, comments=["c hello"])
    cnf.to_file("scratch.cnf")
    read = CNF(from_string=text.getvalue())
    print(repr(text.getvalue()), read.nv, read.comments, CNF(from_file="scratch.cnf").clauses)
    print(vars(CNF(from_clauses=[(1, 2), [-3]]))["clauses"], CNF(from_clauses=[[4]]).nv, cnf.negate().clauses[-1])
    show("len", len, cnf)
    show("index", lambda: cnf[0])
    show("add_clause", lambda: cnf.add_clause([1]))
    pool = IDPool(start_from=3, occupied=[[5, 6]])
    pool.occupy(9, 9)
    print(pool.top, [pool.id(name) for name in "abacd"], pool.id(), pool.top, pool.obj(4), pool.obj(-4), pool.obj(99))
    print(dict(pool.obj2id), pool.id2obj)


def solving(make):
    # CaDiCaL leaves unused variables false where that happens to fit at once, so this formula needs a decision.
    gaps = make(bootstrap_with=[[1, 2], [-1, -2], [5, -6], [-5, 6, 1]])
    print(gaps.solve(), gaps.get_model()[2:4])
    solver = make()
    print(solver.get_model(), solver.nof_vars(), solver.solve(), solver.get_model(), solver.time())
    solver.append_formula(CNF(from_clauses=[[1], [-1, -2], [2, 5]]))
    print(solver.solve(), [solver.get_model()[index] for index in (0, 1, 4)], solver.get_core(), solver.nof_vars())
    print(solver.solve(assumptions=[3, -5]), solver.get_model(), solver.get_core())
    print(solver.solve([-7]), len(solver.get_model()), solver.solve_limited([2]))
    solver.add_clause([-5])
    print(solver.solve(), solver.get_core())
    solver.delete()
    print(solver.delete(), solver.solve(), solver.get_model(), solver.add_clause([1]))


def solver_details():
    for name in ("g3", "Glucose4", "M22", "cd15", "mpl", "glucose", "cadical", "minisat"):
        show(name, lambda name=name: Solver(name, [[1, 2]]).solve())
    print(isinstance(Glucose3(), Solver), issubclass(solvers.NoSuchSolverError, Exception))
    with Solver(bootstrap_with=[[1, 2], [-1, -2]]) as solver:
        print(sorted(solver.enum_models()), solver.solve())
    print(solver.solve())
    first, second = Glucose3([[1]]), Glucose3([[-1], [2, 3, 4], [-2, 3], [-3, 4]])
    print(first.solve(), second.solve([1]), first.solve([-1]), second.nof_clauses(), second.propagate([2]))
    print(first.add_clause([-1, 2], no_return=False), first.add_clause([-2], no_return=False))
    counter = Minicard()
    counter.add_atmost([1, 2, 3, 4], 2)
    print(len(list(counter.enum_models())))


def sparse_model():
    top = 1_000_003
    solver = Glucose3(bootstrap_with=[[2], [-3], [top - 1], [-top]])
    solver.solve()
    model = solver.get_model()
    print(isinstance(model, list), len(model), sum(model), model[1], model[-1], model[:4], model[-3::2])
    print([literal in model for literal in (2, -2, 3, -3, 4, -4, 0, top + 1, -top - 1)])
    show("past the end", model.__getitem__, top)
    print(type(model.copy()), ([0] + model)[:2], model == solver.get_model(), numpy.array(model).shape)
    model.reverse()
    print(model.pop(), model[0], len(model), next(iter(model)), -1 in model, model.index(top - 1))


def solve_sokoban(grid, horizon):
    clause_kinds()
    formulas()
    for make in (Solver, Glucose3, Cadical153):
        solving(make)
    solver_details()
    sparse_model()


if __name__ == "__main__":
    solve_sokoban(None, None)
