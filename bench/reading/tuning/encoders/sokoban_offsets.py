from __future__ import annotations

from collections.abc import Sequence

from pysat.solvers import Glucose4

# player at (i,j) at time t  ->  (i*w + j)*S + t + 1
# box at (i,j) at time t     ->  the same + OFF
# all boxes are the same so there is only one set of box variables


def solve_sokoban(grid: Sequence[Sequence[str]], T: int) -> str | int:
    h = len(grid)
    w = len(grid[0])
    S = T + 1
    OFF = h * w * S
    di = [-1, 1, 0, 0]
    dj = [0, 0, -1, 1]
    clauses = []

    ok = []
    for i in range(h):
        for j in range(w):
            if grid[i][j] != "#":
                ok.append((i, j))

    # time 0
    for i, j in ok:
        if grid[i][j] in "P+":
            clauses.append([(i * w + j) * S + 1])
            si, sj = i, j
        if grid[i][j] in "B*":
            clauses.append([OFF + (i * w + j) * S + 1])
        else:
            clauses.append([-(OFF + (i * w + j) * S + 1)])

    # player is in exactly one place
    for t in range(S):
        clauses.append([(i * w + j) * S + t + 1 for i, j in ok])
        for n, (i, j) in enumerate(ok):
            for a, b in ok[n + 1 :]:
                clauses.append([-((i * w + j) * S + t + 1), -((a * w + b) * S + t + 1)])

    # player goes to a neighbour or waits
    for t in range(T):
        for i, j in ok:
            nb = []
            for k in range(4):
                if (i + di[k], j + dj[k]) in ok:
                    nb.append(((i + di[k]) * w + j + dj[k]) * S + t + 2)
            clauses.append([-((i * w + j) * S + t + 1), (i * w + j) * S + t + 2] + nb)

    # player not on a box
    for t in range(S):
        for i, j in ok:
            clauses.append([-((i * w + j) * S + t + 1), -(OFF + (i * w + j) * S + t + 1)])

    # walking into a box pushes it
    for i, j in ok:
        for k in range(4):
            a, b = i + di[k], j + dj[k]
            c, d = a + di[k], b + dj[k]
            if (a, b) not in ok:
                continue
            for t in range(T):
                cond = [-((i * w + j) * S + t + 1), -((a * w + b) * S + t + 2), -(OFF + (a * w + b) * S + t + 1)]
                if (c, d) in ok:
                    clauses.append(cond + [OFF + (c * w + d) * S + t + 2])
                    clauses.append(cond + [-(OFF + (c * w + d) * S + t + 1)])
                else:
                    clauses.append(cond)

    # box stays unless the player comes there
    for t in range(T):
        for i, j in ok:
            x = (i * w + j) * S + t + 1
            clauses.append([-(OFF + x), OFF + x + 1, x + 1])

    # new box in a cell => player is next to it, where a box was before
    for t in range(T):
        for i, j in ok:
            new = [OFF + (i * w + j) * S + t + 1, -(OFF + (i * w + j) * S + t + 2)]
            why = []
            for k in range(4):
                a, b = i - di[k], j - dj[k]
                c, d = a - di[k], b - dj[k]
                if (a, b) in ok and (c, d) in ok:
                    why.append((a * w + b) * S + t + 2)
                    clauses.append(new + [-((a * w + b) * S + t + 2), OFF + (a * w + b) * S + t + 1])
                    clauses.append(new + [-((a * w + b) * S + t + 2), (c * w + d) * S + t + 1])
            clauses.append(new + why)

    # final state
    for i, j in ok:
        if grid[i][j] not in "G*+":
            clauses.append([-(OFF + (i * w + j) * S + T + 1)])

    g = Glucose4()
    for cl in clauses:
        g.add_clause(cl)
    if not g.solve():
        return -1
    model = g.get_model()

    res = ""
    for t in range(1, S):
        for k in range(4):
            ni, nj = si + di[k], sj + dj[k]
            if (ni, nj) in ok and model[(ni * w + nj) * S + t] > 0:
                res += "UDLR"[k]
                si, sj = ni, nj
                break
    return res
