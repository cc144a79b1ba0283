# Every time step has a block of F variables: A for the player, then A for each box.
#   player on square s at time t:  t * F + s + 1
#   box k on square s at time t:   t * F + (k + 1) * A + s + 1
# where s = row * m + col.
from typing import Union

from pysat.formula import CNF
from pysat.solvers import Glucose3


def solve_sokoban(grid: list[list[str]], T: int) -> Union[str, int]:
    n, m = len(grid), len(grid[0])
    flat = [ch for row in grid for ch in row]
    A = n * m
    squares = [s for s in range(A) if flat[s] != "#"]
    box_at = [s for s in squares if flat[s] in "B*"]
    goal_at = [s for s in squares if flat[s] in "G*+"]
    me = [s for s in squares if flat[s] in "P+"][0]
    nb = len(box_at)
    F = A * (nb + 1)
    f = CNF()

    # squares that can be reached in one step
    adj: dict[int, list[int]] = {}
    for s in squares:
        around = []
        if s >= m:
            around.append(s - m)
        if s + m < A:
            around.append(s + m)
        if s % m > 0:
            around.append(s - 1)
        if s % m < m - 1:
            around.append(s + 1)
        adj[s] = [u for u in around if flat[u] != "#"]

    # 1. start
    for s in squares:
        f.append([s + 1] if s == me else [-(s + 1)])
        for k in range(nb):
            f.append([(k + 1) * A + s + 1] if s == box_at[k] else [-((k + 1) * A + s + 1)])

    # 2. the player is on exactly one square
    for t in range(1, T + 1):
        f.append([t * F + s + 1 for s in squares])
        for i, s in enumerate(squares):
            for u in squares[i + 1 :]:
                f.append([-(t * F + s + 1), -(t * F + u + 1)])

    # 3. he was there already, or came from next door
    for t in range(1, T + 1):
        for s in squares:
            f.append([-(t * F + s + 1)] + [(t - 1) * F + u + 1 for u in adj[s] + [s]])

    # 4. the same for a box
    for t in range(1, T + 1):
        for k in range(nb):
            for s in squares:
                earlier = [(t - 1) * F + (k + 1) * A + u + 1 for u in [s] + adj[s]]
                f.append([-(t * F + (k + 1) * A + s + 1)] + earlier)

    # 5. a box that went from s to u was pushed: the player was behind it and is now on s
    for t in range(1, T + 1):
        for k in range(nb):
            for s in squares:
                for u in adj[s]:
                    went = [-((t - 1) * F + (k + 1) * A + s + 1), -(t * F + (k + 1) * A + u + 1)]
                    back = s - (u - s)
                    if back in adj[s]:
                        f.append(went + [(t - 1) * F + back + 1])
                        f.append(went + [t * F + s + 1])
                    else:
                        f.append(went)

    # 6. the player is not on a box
    for t in range(1, T + 1):
        for k in range(nb):
            for s in squares:
                f.append([-(t * F + s + 1), -(t * F + (k + 1) * A + s + 1)])

    # 7. a box is not on another box
    for t in range(1, T + 1):
        for k in range(nb):
            for j in range(k + 1, nb):
                for s in squares:
                    f.append([-(t * F + (k + 1) * A + s + 1), -(t * F + (j + 1) * A + s + 1)])

    # 8. all boxes end on goals
    for k in range(nb):
        f.append([T * F + (k + 1) * A + g + 1 for g in goal_at])

    g3 = Glucose3()
    g3.append_formula(f.clauses)
    if not g3.solve():
        return -1

    where = [me] * (T + 1)
    for v in g3.get_model():
        if v > 0 and (v - 1) % F in adj:
            where[(v - 1) // F] = (v - 1) % F
    ans = ""
    for t in range(T):
        diff = where[t + 1] - where[t]
        if diff == m:
            ans += "D"
        elif diff == -m:
            ans += "U"
        elif diff == 1:
            ans += "R"
        elif diff == -1:
            ans += "L"
    return ans
