import type { Cell } from "../../encoder/types.ts";
import type { Drawing, Label } from "../../problems/drawing.ts";
import { counted } from "../../problems/quote.ts";
import { groupBy } from "../group-by.ts";

/** A cell's side, in the units of the shapes in `shapes.hbs`. */
const CELL = 10;
const BORDER = 2;
const MAX_UNPLAYED = 30;

/**
 * What `figures.hbs` needs to show a drawing. A wrong answer stands where it goes wrong and any other at its
 * start, so that the picture tells the story on paper and without scripts too.
 */
export function figure(drawing: Drawing, caption: string, tone: "good" | "bad" | "plain") {
  const { rows, cols, illegal, steps = [], pieces = [], unplayed = [], faults = [] } = drawing;
  const played = tone === "bad" ? steps : [];
  const places: Cell[] = [...pieces];
  for (const move of played.flatMap((step) => step.moves)) places[move.piece] = move;
  const length = steps.length + (illegal ? 1 : 0) + unplayed.length;
  return {
    caption: drawing.steps ? `${caption}, ${counted(length, "move")}` : caption,
    tone,
    description: drawing.description,
    viewBox: `${-BORDER} ${-BORDER} ${cols * CELL + 2 * BORDER} ${rows * CELL + 2 * BORDER}`,
    cols,
    rows,
    width: cols * CELL,
    height: rows * CELL,
    dense: drawing.labels !== undefined,
    lines: gridLines(rows, cols, 1),
    blockLines: drawing.block && gridLines(rows, cols, drawing.block),
    walls: squares(drawing.walls ?? []),
    goals: drawing.goals?.map(corner),
    faults: squares(faults),
    texts: texts(drawing.labels ?? []),
    pieces: pieces.map((piece, index) => ({ shape: piece.shape, ...corner(places[index] ?? piece) })),
    arrow: illegal && { ...corner(illegal.from), angle: angle(illegal.from, illegal.to) },
    plan: length > 0 && {
      frames: JSON.stringify(
        [pieces.map((piece, index) => ({ ...piece, piece: index })), ...steps.map((s) => s.moves)].map(frame),
      ),
      steps: steps.map((step) => step.label),
      illegal: illegal?.label,
      unplayed: unplayed.slice(0, MAX_UNPLAYED).join(" ") + (unplayed.length > MAX_UNPLAYED ? " …" : ""),
      length,
    },
  };
}

/** The form that `browser/player.ts` reads. */
function frame(moves: readonly (Cell & { piece: number })[]): number[][] {
  return moves.map(({ piece, row, col }) => [piece, col * CELL, row * CELL]);
}

function corner({ row, col }: Cell): { x: number; y: number } {
  return { x: col * CELL, y: row * CELL };
}

function angle(from: Cell, to: Cell): number {
  return Math.round((Math.atan2(to.row - from.row, to.col - from.col) * 180) / Math.PI);
}

function squares(cells: readonly Cell[]): string {
  return cells.map(({ row, col }) => `M${col * CELL} ${row * CELL}h${CELL}v${CELL}h-${CELL}z`).join("");
}

function gridLines(rows: number, cols: number, every: number): string {
  let path = "";
  for (let row = every; row < rows; row += every) path += `M0 ${row * CELL}h${cols * CELL}`;
  for (let col = every; col < cols; col += every) path += `M${col * CELL} 0v${rows * CELL}`;
  return path;
}

/** SVG places each character of a text by a list of positions, so a row's one-character labels share an element. */
function texts(labels: readonly Label[]) {
  const runs = groupBy(labels, (label) => (label.text.length === 1 ? `${label.row} ${label.given}` : label));
  return [...runs.values()].map((run) => ({
    x: run.map(({ col }) => (col + 0.5) * CELL).join(" "),
    y: (run[0].row + 0.75) * CELL,
    text: run.map(({ text }) => text).join(""),
    given: run[0].given,
  }));
}
