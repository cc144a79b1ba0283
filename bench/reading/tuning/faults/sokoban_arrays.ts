import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_arrays.py"],
  numbering: "table",
  variables: ({ rows, cols, horizon }) => {
    const size = (rows + 2) * (cols + 2) * (horizon + 1);
    const place = (row: number, col: number, t: number) => ((row + 1) * (cols + 2) + col + 1) * (horizon + 1) + t + 1;
    return {
      player: ({ row, col }, t) => place(row, col, t),
      box: ({ row, col }, t, box) => (box + 1) * size + place(row, col, t),
    };
  },
  faults: [
    strong("frame-wrong-neighbour", "-A[t, a], P[y - dy, x - dx, t], B", "-A[t, a], P[y + dy, x - dx, t], B"),
    strong("goal-one-step-early", "B[k, :, :, T][", "B[k, :, :, T - 1]["),
    weak("box-doubled", 'only_one(B[k, :, :, t][board != "#"])', 'add(*B[k, :, :, t][board != "#"])'),
    weak("boxes-overlap", "add(-B[k, y, x, t], -B[m, y, x, t])", "pass"),
    numbering("moves-on-boxes", "(n + 1) * P.size + 1", "n * P.size + 1"),
    decoder("first-move-lost", "> 0)) for t in range(T)]", "> 0)) for t in range(1, T)]"),
  ],
  pairs: [
    ["frame-wrong-neighbour", "boxes-overlap"],
    ["goal-one-step-early", "first-move-lost"],
  ],
} satisfies Encoder;
