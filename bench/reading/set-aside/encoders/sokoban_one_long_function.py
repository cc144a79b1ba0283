from typing import Any

from pysat.formula import CNF
from pysat.solvers import Solver


def solve_sokoban(grid: Any, T: int) -> Any:
    n = len(grid)
    m = len(grid[0])
    di = [-1, 0, 1, 0]
    dj = [0, 1, 0, -1]
    cnf = CNF()

    # every time step has K variables:
    #   t*K + 1 .. t*K + 4       move up, right, down, left (all false = no move)
    #   t*K + 5 + 2*(i*m + j)    player on (i, j)
    #   t*K + 6 + 2*(i*m + j)    box on (i, j)
    K = 2 * n * m + 4

    ok = set()
    for i in range(n):
        for j in range(m):
            if grid[i][j] != "#":
                ok.add((i, j))
    cells = sorted(ok)

    # start
    for i, j in cells:
        if grid[i][j] == "P" or grid[i][j] == "+":
            cnf.append([5 + 2 * (i * m + j)])
        if grid[i][j] == "B" or grid[i][j] == "*":
            cnf.append([6 + 2 * (i * m + j)])
        else:
            cnf.append([-(6 + 2 * (i * m + j))])

    # only one player
    for t in range(T + 1):
        for i, j in cells:
            for p, q in cells:
                if (i, j) < (p, q):
                    cnf.append([-(t * K + 5 + 2 * (i * m + j)), -(t * K + 5 + 2 * (p * m + q))])

    # not more than one move
    for t in range(T):
        for d in range(4):
            for e in range(d + 1, 4):
                cnf.append([-(t * K + 1 + d), -(t * K + 1 + e)])

    # no move -> same place
    for t in range(T):
        for i, j in cells:
            me = t * K + 5 + 2 * (i * m + j)
            cnf.append([t * K + 1, t * K + 2, t * K + 3, t * K + 4, -me, me + K])

    # move -> next place
    for t in range(T):
        for i, j in cells:
            for d in range(4):
                cl = [-(t * K + 1 + d), -(t * K + 5 + 2 * (i * m + j))]
                if (i + di[d], j + dj[d]) in ok:
                    cl.append((t + 1) * K + 5 + 2 * ((i + di[d]) * m + j + dj[d]))
                cnf.append(cl)

    # push
    for t in range(T):
        for i, j in cells:
            for d in range(4):
                i1, j1 = i + di[d], j + dj[d]
                i2, j2 = i1 + di[d], j1 + dj[d]
                if (i1, j1) not in ok:
                    continue
                cl = [-(t * K + 1 + d), -(t * K + 5 + 2 * (i * m + j)), -(t * K + 6 + 2 * (i1 * m + j1))]
                if (i2, j2) in ok:
                    cnf.append(cl + [-(t * K + 6 + 2 * (i2 * m + j2))])
                    cnf.append(cl + [(t + 1) * K + 6 + 2 * (i2 * m + j2)])
                    cnf.append(cl + [-((t + 1) * K + 6 + 2 * (i1 * m + j1))])
                else:
                    cnf.append(cl)

    # boxes do not disappear
    for t in range(T):
        for i, j in cells:
            box = t * K + 6 + 2 * (i * m + j)
            cnf.append([-box, box + K, (t + 1) * K + 5 + 2 * (i * m + j)])

    # boxes do not appear, except two cells ahead of a player who walks into one
    for t in range(T):
        for i, j in cells:
            same = [t * K + 6 + 2 * (i * m + j), -((t + 1) * K + 6 + 2 * (i * m + j))]
            ways = []
            for d in range(4):
                i1, j1 = i - di[d], j - dj[d]
                i2, j2 = i1 - di[d], j1 - dj[d]
                if (i1, j1) in ok and (i2, j2) in ok:
                    ways.append(t * K + 1 + d)
                    cnf.append(same + [-(t * K + 1 + d), t * K + 6 + 2 * (i1 * m + j1)])
                    cnf.append(same + [-(t * K + 1 + d), t * K + 5 + 2 * (i2 * m + j2)])
            cnf.append(same + ways)

    # end
    for i, j in cells:
        if grid[i][j] in [".", "P", "B"]:
            cnf.append([-(T * K + 6 + 2 * (i * m + j))])

    s = Solver(name="glucose3")
    s.append_formula(cnf.clauses)
    if not s.solve():
        return -1

    ans = []
    for v in s.get_model():
        if 0 < v <= T * K and (v - 1) % K < 4:
            ans.append("URDL"[(v - 1) % K])
    return ans
