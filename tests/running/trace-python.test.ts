import { beforeEach, expect, test } from "vitest";
import { needProgram, needPysat } from "../support/needs.ts";
import { traceOf } from "./trace-of.ts";

beforeEach((context) => void needProgram(context, "python3"));

const SOLVES = `
    solver = Solver(bootstrap_with=clauses)
    return ["R"] if solver.solve() else -1
`;

/** An encoder whose function has this body, with `top` above it. */
const encoder = (body: string, top = "") => ({
  "q2.py": `from pysat.formula import CNF, IDPool\nfrom pysat.solvers import Solver\n${top}\ndef solve_sokoban(grid, T):${body}`,
});

test("a clause belongs to the line that built it, however it reaches the solver", async () => {
  const top = `
import copy, itertools, rules
def lazily():
    yield [-21, 1]  # 21
def add(clauses, clause):
    clauses.append(list(clause))
class Builder:
    def __init__(self):
        self.clauses = []
    def add(self, *literals):
        self.clauses.append([int(each) for each in literals])
`;
  const body = `
    clauses = [[-11, 1]]  # 11
    clauses.append((12, 1))  # 12
    clauses += [[-v, 1] for v in (13,)]  # 13
    clauses.append([14] + [1])  # 14
    clauses.append({15, 1})  # 15
    clauses.append(list(range(16, 17)))  # 16
    clauses.extend(itertools.product([-17], [1]))  # 17
    grown = []  # 18
    grown.append(18)
    clauses.append(grown)
    first = [19, 1]  # 19
    clauses.append(sorted(first))
    clauses.append(list(-v for v in (20,)))  # 20
    clauses.extend(lazily())
    add(clauses, [22, 1])  # 22
    builder = Builder()
    pairs = list(itertools.combinations([23, 1], 2))
    builder.add(23, 1)  # 23
    clauses += builder.clauses + rules.more()
    clauses += map(list, itertools.combinations([25, 1], 2))  # 25
    clauses = copy.deepcopy([list(each) for each in set(map(frozenset, clauses))])${SOLVES}`;
  const traced = await traceOf({ ...encoder(body, top), "rules.py": "def more():\n    return [[24, 1]]  # 24\n" });
  traced.expectBuiltAsMarked();
});

test("a clause that goes through PySAT's formulas keeps its line", async () => {
  const body = `
    cnf = CNF(from_clauses=[[11, 1], [11, 1]])  # 11
    cnf.append([12, 1])  # 12
    cnf.extend([v, 1] for v in (13,))  # 13
    cnf.clauses.append([14, 1])  # 14
    twice = [[15, 1] for _ in range(2)]  # 15
    solver = Solver(bootstrap_with=cnf.copy())
    solver.append_formula(CNF(from_clauses=twice))
    add = solver.add_clause
    add([16, 1])  # 16
    add(-v for v in (17, 2))  # 17
    givens = [18, 19]  # assumed
    return ["R"] if solver.solve(assumptions=givens) else -1
`;
  const traced = await traceOf(encoder(body));
  traced.expectBuiltAsMarked();
  expect(traced.label(traced.trace.sites[traced.trace.solve?.assumedAt ?? -1].stack[0])).toBe("assumed");
});

test("clauses that reach the solver by a call that is not the encoder's keep their lines", async () => {
  const body = `
    clauses = []
    clauses.append([11, 1])  # 11
    clauses += [[12, 1]]  # 12
    solver = Solver()
    list(map(solver.add_clause, clauses))
    return ["R"] if solver.solve() else -1
`;
  (await traceOf(encoder(body))).expectBuiltAsMarked();
});

test("a clause that was parsed from text is not blamed on the line that parsed it", async () => {
  const body = `
    clauses = CNF(from_string="p cnf 11 1\\n11 1 0\\n")${SOLVES}`;
  expect((await traceOf(encoder(body))).sitesOf(11)).toEqual([undefined]);
});

test("a site has its callers, the lines that fed it and those that could skip it", async () => {
  const top = `
def at_most_one(clauses, literals):
    for index, first in enumerate(literals):  # outer
        clauses.extend([-first, -other] for other in literals[:index])  # pair
`;
  const body = `
    clauses = []  # all
    clauses.append([1])  # unrelated
    at_most_one(clauses, [11, 2])  # caller
    for cell in (12,):  # loop
        if cell < 0:  # skip
            continue
        here = -cell  # name
        clause = [here]  # built
        if T > 0:  # choice
            clause.append(1)  # grown
        clauses.append(clause)  # kept${SOLVES}`;
  const traced = await traceOf(encoder(body, top));
  expect(traced.sitesOf(11)).toMatchObject([{ stack: ["pair", "caller"] }]);
  expect(traced.behind(11)).toEqual(["caller", "outer", "pair"]);
  expect(traced.behind(12)).toEqual(["built", "choice", "grown", "kept", "loop", "name", "skip"]);
});

test("a clause depends on fields, tables, globals and functions, in whatever file", async () => {
  const top = `
from level import is_open
class Table:
    def __init__(self):
        self.rows = {}  # made
        self.spare = 4  # unrelated
    def fill(self):
        global FIRST
        FIRST = 11  # global
        self.rows.setdefault(1, []).append(FIRST)  # filled
FIRST = 0  # default
`;
  const body = `
    table = Table()
    table.fill()
    clauses = [[cell for cell in table.rows[1] if is_open(cell)]]  # built${SOLVES}`;
  const level = "LAST = 20  # constant\ndef is_open(cell):\n    return cell < LAST  # helper\n";
  const traced = await traceOf({ ...encoder(body, top), "level.py": level });
  expect(traced.behind(11)).toEqual(["built", "constant", "default", "filled", "global", "helper", "made"]);
});

const NUMBERED = encoder(
  `
    board = Board()
    table = {(r, 7): 30 + r for r in range(2)}  # table
    late = {}
    for r in range(2):
        late["x", r] = 40 + r  # stored
    pool = IDPool(start_from=50)
    move = lambda way, *rest: 60 + len(rest)  # lambda
    clauses = [[board.box(1, t=2)], [table[0, 7], late["x", 0], pool.id(("p", 1)), move(Way.UP, 4, 5)]]  # used
    solver = Solver(bootstrap_with=clauses)
    solver.solve()
    model = solver.get_model()  # got
    true = {literal for literal in model if literal > 0}  # walked
    if board.box(1, 2) in true:  # looked up
        return ["R"] * (model[0] != 0)  # indexed
`,
  `
from enum import Enum
Way = Enum("Way", "UP")
class Board:
    def cell(self, r):
        return 10 + r
    def box(self, r, t):
        number = self.cell(r) + 5 * t  # computed
        return number
`,
);

test("functions, tables and pools are recorded with their arguments and lines", async () => {
  const traced = await traceOf(NUMBERED);
  expect(traced.trace.numberings.find(({ name }) => name === "box")?.parameters).toEqual(["r", "t"]);
  expect(traced.entry("box", 1, 2)).toEqual([
    { number: 21, at: "computed", usedAt: "used" },
    { number: 21, at: "computed", decodedAt: "looked up" },
  ]);
  expect(traced.entry("cell", 1)[0]).toMatchObject({ number: 11, inner: true });
  expect(traced.entry("move", "UP", 4, 5)).toEqual([{ number: 62, at: "lambda", usedAt: "used" }]);
  expect(traced.entry("table", 1, 7)).toEqual([{ number: 31, at: "table" }]);
  expect(traced.entry("late", "x", 1)).toEqual([{ number: 41, at: "stored" }]);
  expect(traced.entry("pool", "p", 1)).toMatchObject([{ number: 50 }]);
  expect(traced.reads).toEqual({ got: [], walked: [], "looked up": [21], indexed: [1] });
});

test("a call that is renumbered gives the new number to the formula and to the decoder", async () => {
  const traced = await traceOf(NUMBERED, {}, { renumber: [{ name: "box", arguments: [1, 2], number: 99 }] });
  expect(traced.trace.solve?.clauses[0]).toEqual([99]);
  expect(traced.reads["looked up"]).toEqual([99]);
});

test("an entry of a table is renumbered, whether the table is made whole or filled", async () => {
  const renumber = [
    { name: "table", arguments: [0, 7], number: 98 },
    { name: "late", arguments: ["x", 0], number: 99 },
  ];
  expect((await traceOf(NUMBERED, {}, { renumber })).trace.solve?.clauses[1]).toEqual([98, 99, 50, 62]);
});

test("an example that is solved while the file loads leaves nothing in the trace", async () => {
  const top = `
def var(v):
    return v
def run(v):
    clauses = [[var(v)]]${SOLVES}
run(5)
`;
  const { trace } = await traceOf(encoder("\n    return run(6)\n", top));
  expect(trace.solve).toMatchObject({ index: 0, clauses: [[6]] });
  expect(trace.numberings.flatMap(({ entries }) => entries.map(({ number }) => number))).toEqual([6]);
});

test("the hooks change nothing that Python code computes", async () => {
  const top = `
import dataclasses, functools, heapq, inspect, pickle
from collections import Counter, defaultdict, deque, namedtuple
Point = namedtuple("Point", "x y")
@dataclasses.dataclass(frozen=True)
class Cell:
    row: int
    tags: tuple = (1, 2)
class Base:
    __secret = [1]
    def size(self):
        """Documented."""
        return len(self.__secret)
class Derived(Base):
    @property
    def loud(self):
        print("asked")
        return 3
    def size(self):
        return super().size() + 1
    def __getattr__(self, name):
        print("missing", name)
        raise AttributeError(name)
class Own(Solver):
    pass
@functools.lru_cache(None)
def fib(n):
    return n if n < 2 else fib(n - 1) + fib(n - 2)
def scope(a, *rest):
    return sorted(locals()), "{a}".format(**locals())
def echo():
    got = yield 1
    return got
def depth(n):
    return depth(n - 1) + 1 if n else 0
def note(value):
    print(value)
    return value
`;
  const body = `
    thing = Derived()
    print(thing.size(), Base.size.__doc__, fib(20), scope(1), Cell(1), Point(1, 2)._replace(x=3), list(echo()), depth(900))
    a = b = [0, 0]
    a[note(0)], b[note(1)] = note(5), note(6)
    a[note(0)] = b[:] = note([7, 8])
    table = defaultdict(list)
    table[1] += [2]
    table[thing] = 1
    del table[thing]
    first, *rest = [n for n in range(3) if (last := n) >= 0]
    print(a is b, dict(table), first, rest, last, f"{rest[0]!r:>{first + 2}}", list({3, 1, 2}), 1 < 2 in [2])
    pairs = zip([1, 2], [3, 4])
    print(next(pairs), list(pairs), eval("first"), inspect.signature(scope), Counter("aab") + Counter("b"))
    print(pickle.loads(pickle.dumps(Cell(2))), heapq.nsmallest(1, deque([(2, 1), (1, 2)])))
    try:
        [].append()
    except TypeError as error:
        print(error)
    solver = Own(bootstrap_with=[[1]])
    solver.add_clause(clause=[2])
    return ["R"] if solver.solve() and solver.get_model()[-1:] == [2] else -1
`;
  expect((await traceOf(encoder(body, top))).trace.solve?.clauses).toEqual([[1], [2]]);
});

test("numpy's arrays and CardEnc's clauses are followed", async (context) => {
  const python = { interpreter: needPysat(context) };
  const renumber = [{ name: "V", arguments: [1, 0], number: 99 }];
  const body = `
    V = np.arange(11, 17).reshape(2, 3)  # array
    clauses = []
    clauses.append(V[0, :1].tolist())  # 11
    clauses.append([-V[0, 1], 1])  # 12
    clauses += np.stack([V[0, 2:], V[1, :1]], axis=1).tolist()  # 13
    some = [15, 16, 1]
    clauses += CardEnc.atmost(some, 1, top_id=20).clauses  # 15
    clauses = [[int(literal) for literal in clause] for clause in clauses]${SOLVES}`;
  const traced = await traceOf(
    encoder(body, "import numpy as np\nfrom pysat.card import CardEnc"),
    { python },
    { renumber },
  );
  traced.expectBuiltAsMarked();
  expect(traced.entry("V", 1, 2)).toEqual([{ number: 16, at: "array" }]);
  expect(traced.trace.solve?.clauses[2]).toEqual([13, 99]);
});
