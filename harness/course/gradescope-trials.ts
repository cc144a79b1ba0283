import type { Settings } from "../config/config.ts";
import { type Bundle, jsonText } from "./bundle.ts";

/**
 * For setup.sh: a folder for each kind of contract, with a config and a right submission in each language. They have
 * their own contracts, since they try the machine and not the course.
 */
export function trialsFor(machine: Settings, compiles: boolean): Bundle {
  // These configs lie two folders below the course's.
  const settings = { ...machine, python: { ...machine.python, interpreter: `../../${machine.python?.interpreter}` } };
  return {
    "puzzle.txt": "1\nP B G\n",
    "function/config.json": jsonText(settings),
    "function/python/q2.py": 'def solve_sokoban(grid, T):\n    return ["R"]\n',
    ...(compiles && {
      "program/config.json": jsonText({
        ...settings,
        contract: { sokoban: { kind: "dimacs", encode: "encode", decode: "decode" } },
      }),
      ...Object.fromEntries(
        Object.entries({ encode: "p cnf 1 1\\n1 0", decode: "R" }).flatMap(([name, text]) => [
          [`program/cpp/${name}.cpp`, `#include <cstdio>\nint main() { std::puts("${text}"); }\n`],
          [
            `program/java/${name}.java`,
            `public class ${name} { public static void main(String[] args) { System.out.println("${text}"); } }\n`,
          ],
        ]),
      ),
    }),
  };
}
