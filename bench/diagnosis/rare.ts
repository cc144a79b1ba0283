/** Faults in one kind of place only: a family of clauses left out there, or something legal forbidden there. */
import { type Base, correct, type Edit, edited, type Subject } from "./subject.ts";

const open = (way: string, cell = "cell"): string => `open(beside(${cell}, "${way}"))`;
const wall = (way: string): string => `walls[beside(cell, "${way}").row]?.[beside(cell, "${way}").col]`;
const openOnly = (ways: string): string =>
  [..."UDLR"].map((way) => (ways.includes(way) ? open(way) : `!${open(way)}`)).join(" && ");
const exits = (count: number): string => `WAYS.filter((each) => open(beside(cell, each))).length === ${count}`;
const among = (cells: string): string => `${cells}.some((at) => at.row === cell.row && at.col === cell.col)`;

function leftOut(base: Base, family: string, place: string, where: string): Subject {
  const [, statement = ""] = new RegExp(`(cnf\\.add\\(.*\\);) // ${family}$`, "m").exec(correct(base).source) ?? [];
  const edit: Edit = [`${statement} // ${family}`, `if (!(${where})) ${statement} // ${family}`];
  return edited(base, `${base}.${family}.not-${place}`, [edit], family === "givens" ? [/does not hold its given/] : []);
}

const places = (family: string, place: string, where: string) => leftOut("sokoban-places", family, place, where);
const moves = (family: string, place: string, where: string) => leftOut("sokoban-moves", family, place, where);

/** Uses an empty line of the encoder, so that the new clause has a line of its own. */
function forbids(name: string, where: string, clause: string): Subject {
  const loop = "  for (let t = 0; t < horizon; t++) {";
  const added = `  for (let t = 0; t < horizon; t++) for (const cell of floor) if (${where}) cnf.add(${clause});`;
  return edited("sokoban-moves", `forbids-${name}`, [[`\n\n${loop}`, `\n${added}\n${loop}`]], []);
}

const step = (way: string): string => `-move("${way}", t), -man(cell, t)`;
const pushOnto = (way: string): string => `-move("${way}", t), box(cell, t), -box(cell, t + 1)`;
const pushOff = (way: string): string => `-move("${way}", t), -box(cell, t), -man(cell, t + 1)`;

const sudoku = (name: string, edit: Edit): Subject => edited("sudoku-pairs", name, [edit], []);
const noDigit = (name: string, where: string): Subject =>
  sudoku(name, ["cnf.add(digits);", `cnf.add(digits.filter((_, d) => !(${where})));`]);

/** The banks and the search were tuned on these. */
export function rare(): Subject[] {
  return [
    places("walk", "walled-in", exits(0)),
    places("walk", "in-a-dead-end", exits(1)),
    places("walk", "at-a-crossing", exits(4)),
    places("walk", "in-an-upright-doorway", `${wall("L")} && ${wall("R")}`),
    places("walk", "in-one-column", "cols === 1"),
    places("box-stays-near", "walled-in", exits(0)),
    places("box-stays-near", "in-a-flat-corridor", `rows > 1 && ${openOnly("LR")}`),
    places("box-stays-near", "in-the-last-corner", "cell.row === rows - 1 && cell.col === cols - 1"),
    places("pusher-behind", "up-along-a-wall", `way === "U" && ${wall("L")}`),
    places("pusher-behind", "out-of-a-corner", openOnly("DR")),
    places("boxes-apart", "in-a-dead-end", exits(1)),
    places("player-off-boxes", "in-an-upright-corridor", openOnly("UD")),
    moves("blocked-push", "down-in-one-column", 'way === "D" && cols === 1'),
    moves("blocked-step", "left-on-a-goal", `way === "L" && ${among("goals")}`),
    moves("box-stays", "at-a-junction", openOnly("ULR")),
    moves("goal", "in-a-niche", openOnly("D")),
    moves("one-box-at-a-time", "along-the-top", "cell.row === 0 && rows > 1"),
    forbids("a-box-in-a-doorway", `${wall("U")} && ${wall("D")}`, "-box(cell, t + 1)"),
    forbids("a-box-in-a-niche-to-the-left", `rows > 1 && ${openOnly("R")}`, "-box(cell, t + 1)"),
    forbids("a-push-up-off-a-crossing", exits(4), pushOff("U")),
    forbids("a-step-left-along-the-bottom", "cell.row === rows - 1 && rows > 1", step("L")),
    forbids("a-step-down-round-a-corner", openOnly("DL"), step("D")),
    forbids("a-box-resting-at-a-junction", openOnly("UDR"), "-box(cell, t), -box(cell, t + 1)"),
    forbids("a-push-right-under-a-wall", wall("U"), pushOnto("R")),
    noDigit("no-five-in-the-middle", "i === 4 && j === 4 && d === 4"),
    leftOut("sudoku-pairs", "givens", "in-the-last-cell", "i === 8 && j === 8"),
  ];
}

/** Written with the others, and first run when the tuning had ended. */
export function setAside(): Subject[] {
  return [
    places("walk", "in-a-corner-of-walls", `${wall("U")} && ${wall("R")}`),
    places("walk", "on-a-goal-in-a-corridor", `${among("goals")} && ${exits(2)}`),
    places("walk", "in-a-niche-below", openOnly("U")),
    places("box-stays-near", "between-two-walls", `${wall("L")} && ${wall("R")}`),
    places("box-stays-near", "where-the-player-began", among("[player]")),
    places("pusher-behind", "left-along-the-bottom", 'way === "L" && cell.row === rows - 1 && rows > 1'),
    places("pusher-behind", "down-at-a-crossing", `way === "D" && ${exits(4)}`),
    places("boxes-apart", "in-the-first-corner", "cell.row === 0 && cell.col === 0"),
    places("player-off-boxes", "under-a-wall", wall("U")),
    moves("wait", "at-a-junction", openOnly("UDL")),
    moves("step", "right-out-of-a-dead-end", `way === "R" && ${exits(1)} && rows > 1`),
    moves("push", "up-in-a-corridor", `way === "U" && ${openOnly("UD")} && cols > 1`),
    moves("blocked-push", "right-along-the-top", 'way === "R" && cell.row === 0 && rows > 1'),
    moves("goal", "walled-in", exits(0)),
    moves("box-stays", "in-the-top-right-corner", "cell.row === 0 && cell.col === cols - 1 && rows > 1"),
    forbids("a-box-in-a-corner-of-walls", `${wall("D")} && ${wall("L")}`, "-box(cell, t + 1)"),
    forbids("the-player-in-an-upright-doorway", `${wall("L")} && ${wall("R")}`, "-man(cell, t + 1)"),
    forbids("a-push-down-along-the-right", "cell.col === cols - 1 && cols > 1", pushOnto("D")),
    forbids("a-push-left-off-a-junction", openOnly("DLR"), pushOff("L")),
    forbids("a-step-up-off-a-goal", among("goals"), step("U")),
    forbids("a-step-right-in-the-third-row", "cell.row === 2 && cell.col === 0", step("R")),
    forbids("a-box-resting-in-a-niche", openOnly("L"), "-box(cell, t), -box(cell, t + 1)"),
    noDigit("no-one-in-the-last-cell", "i === 8 && j === 8 && d === 0"),
    leftOut("sudoku-units", "givens", "nine-in-the-first-row", "i === 0 && d === 8"),
  ];
}
