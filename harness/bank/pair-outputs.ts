/** Which puzzle file each expected output speaks of. Where that is not plain, the output stays unpaired. */
import { dirname, parse, sep } from "node:path";

const OUTPUT_WORD = /^(out|output|expect|expected|exp|ans|answer|result|res|sol|solution|verdict)s?$/;
const INPUT_WORD = /^(in|inp|input|test|case|testcase|puzzle|problem)s?$/;

function wordsIn(name: string): string[] {
  const words = name.match(/\d+|\p{Lu}?\p{Ll}+|\p{L}+/gu) ?? [];
  return words.map((word) => word.toLowerCase().replace(/^0+(?=\d)/, ""));
}

/** Whether the file's name, its ending or its folder says that it is an output. */
export function isNamedAsOutput(file: string): boolean {
  const { dir, base } = parse(file);
  return [base, parse(dir).base].flatMap(wordsIn).some((word) => OUTPUT_WORD.test(word));
}

/** A name without the words that only say whether it is an input or an output. */
function subjectOf(name: string): string[] {
  return wordsIn(name).filter((word) => !OUTPUT_WORD.test(word) && !INPUT_WORD.test(word));
}

const folderOf = (file: string): string[] =>
  dirname(file)
    .split(sep)
    .map((name) => subjectOf(name).join(" "))
    .filter(Boolean);
const stemOf = (file: string): string[] => subjectOf(parse(file).base.replace(/(?<=.)\.[a-z]+$/i, ""));
const isNumber = (word: string): boolean => /^\d/.test(word);

/** Two files may belong together if they have the same key. */
type Key = (file: string, isOutput: boolean) => string | undefined;

const byName: Key = (file) => stemOf(file).join(" ");

/** An output with a word of its own, such as `hard1.out`, is not about `easy1.txt`. */
const byNumber: Key = (file, isOutput) => {
  const numbers = stemOf(file).filter(isNumber);
  return numbers.length === 0 || (isOutput && numbers.length < stemOf(file).length) ? undefined : numbers.join(" ");
};

/** `up` is for puzzles in a folder with a name of its own, as `grids` lies beside `expected`. */
function within(key: Key, up: boolean): Key {
  return (file, isOutput) => {
    const name = key(file, isOutput);
    return name === undefined ? name : [...folderOf(up && !isOutput ? dirname(file) : file), name].join("/");
  };
}

/** The strictest first. */
const KEYS: readonly Key[] = [
  (file) => `${dirname(file)}/${parse(file).name}`,
  ...[false, true].flatMap((up) => [within(byName, up), within(byNumber, up)]),
];

/** By puzzle file, its output. A key pairs two files only if no third one that is still unpaired has it. */
export function pairOutputs(puzzles: readonly string[], outputs: readonly string[]): Map<string, string> {
  const pairs = new Map<string, string>();
  for (const keyOf of outputs.length > 0 ? KEYS : []) {
    const taken = new Set(pairs.values());
    const sides = new Map<string, [string[], string[]]>();
    const enter = (file: string, side: 0 | 1): void => {
      const key = keyOf(file, side === 1);
      if (key === undefined) return;
      if (!sides.has(key)) sides.set(key, [[], []]);
      sides.get(key)?.[side].push(file);
    };
    for (const file of puzzles) if (!pairs.has(file)) enter(file, 0);
    for (const file of outputs) if (!taken.has(file)) enter(file, 1);
    for (const [[puzzle, otherPuzzle], [output, otherOutput]] of sides.values()) {
      if (puzzle && output && !otherPuzzle && !otherOutput) pairs.set(puzzle, output);
    }
  }
  return pairs;
}
