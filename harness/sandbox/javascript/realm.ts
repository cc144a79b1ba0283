import { Console } from "node:console";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import { MessageChannel, moveMessagePortToContext, receiveMessageOnPort } from "node:worker_threads";
import { print } from "./channel.ts";
import { lend, nodeGlobalsIn, overlaid } from "./node-globals.ts";

/** The `load` frame of a TypeScript or JavaScript encoder. */
export interface Program {
  readonly entry: string;
  readonly code: string;
  readonly sourceMap: string;
  /** Path and base64, for code that reads its own data files. */
  readonly files: readonly (readonly [string, string])[];
  /** Under Node's permission model, which does not cover the network. */
  readonly confined: boolean;
}

export const SCRIPT_NAME = "satgrade-bundle";

const ROOT = resolve("submission");
const ENVIRONMENT = { ...process.env };

/** Modules that reach past what the permission model guards. */
const UNGUARDED = /^(node:)?(_|net|dgram|dns|tls|http|inspector|cluster|module|repl|sqlite|quic|trace_events)/;

const SEEDED_RANDOM = new vm.Script(`{
  let state = 1;
  Math.random = () => {
    state = (state + 0x9e3779b9) | 0;
    const once = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return ((twice ^ (twice >>> 16)) >>> 0) / 2 ** 32;
  };
  globalThis.global = globalThis;
  globalThis;
}`);

/** The script starts one line down, below this wrapper. */
export function compile({ code }: Program): vm.Script {
  const source = `(async function (__deliver, __builtin, __meta, require, __filename, __dirname) {\n${code}\n})`;
  return new vm.Script(source, { filename: SCRIPT_NAME, lineOffset: -1 });
}

let mentionedGlobals: string[] | undefined;

/** Fresh globals for one call. */
export class Realm {
  readonly global: typeof globalThis;
  /** Set once the encoder has reached something that outlives the realm: a Node module, a timer, the real process. */
  touchedShared = false;
  readonly #program: Program;
  readonly #context: vm.Context;
  readonly #path: string;
  #unpacked = false;
  #cloner: MessageChannel | undefined;
  readonly #globalCount: number;

  constructor(program: Program) {
    this.#program = program;
    this.#path = resolve(ROOT, program.entry);
    // An ordinary global object, where Node has it: the default one makes every use of `Math` or `Set` slow.
    this.#context = vm.createContext(vm.constants?.DONT_CONTEXTIFY);
    this.global = SEEDED_RANDOM.runInContext(this.#context);
    const shared =
      <Args extends unknown[], Value>(call: (...args: Args) => Value) =>
      (...args: Args): Value => {
        this.touchedShared = true;
        return call(...args);
      };
    Object.assign(this.global, {
      console: new Console({ stdout: output as NodeJS.WritableStream, ignoreErrors: false, colorMode: false }),
      process: this.#process(),
      setTimeout: shared(setTimeout),
      setInterval: shared(setInterval),
      setImmediate: shared(setImmediate),
      clearTimeout,
      clearInterval,
      clearImmediate,
      queueMicrotask,
      structuredClone: shared((value: unknown) => this.#clone(value)),
      performance: overlaid(
        { now: () => performance.now() },
        shared(() => performance),
      ),
      Buffer,
      TextDecoder,
      TextEncoder,
      URL,
    });
    mentionedGlobals ??= nodeGlobalsIn(program.code, program.confined);
    lend(
      mentionedGlobals,
      this.global,
      shared(() => {}),
    );
    this.#globalCount = Reflect.ownKeys(this.global).length;
  }

  /** Makes it fit for another call that shares. False if the encoder has left globals of its own here. */
  rewind(): boolean {
    SEEDED_RANDOM.runInContext(this.#context);
    return Reflect.ownKeys(this.global).length === this.#globalCount;
  }

  /** Runs the encoder's files, and gives what the entry exports. */
  async load(script: vm.Script): Promise<Record<string, unknown>> {
    let exported: Record<string, unknown> = {};
    const builtin = (name: string): unknown => this.#builtin(name);
    const meta = { ...metaOf(this.#program.entry), of: metaOf };
    const deliver = (value: typeof exported): void => {
      exported = value;
    };
    await script.runInContext(this.#context)(deliver, builtin, meta, builtin, meta.filename, meta.dirname);
    return exported;
  }

  /** Node's own would make arrays and maps that fail the encoder's `instanceof`. */
  #clone(value: unknown): unknown {
    if (!this.#cloner) {
      const { port1, port2 } = new MessageChannel();
      this.#cloner = { port1, port2: moveMessagePortToContext(port2, this.#context) };
    }
    this.#cloner.port1.postMessage(value);
    return receiveMessageOnPort(this.#cloner.port2)?.message;
  }

  #builtin(name: string): unknown {
    if (/^(node:)?process$/.test(name)) return this.global.process;
    if (this.#program.confined && UNGUARDED.test(name)) throw new Error(`Encoders cannot use ${name}`);
    this.touchedShared = true;
    if (!this.#unpacked) {
      unpack(this.#program.files);
      process.chdir(dirname(this.#path));
      this.#unpacked = true;
    }
    return require(name);
  }

  /** What honest code uses of `process` is the realm's own. The rest is the real thing, unless the guest is confined. */
  #process(): object {
    const own: Record<string | symbol, unknown> = {
      argv: ["node", "satgrade"],
      env: { ...ENVIRONMENT },
      stdout: { ...output },
      stderr: { ...output },
      exit: (code?: number) => process.exit(code),
      getBuiltinModule: (name: string) => this.#builtin(name),
    };
    const real = (): object => {
      this.touchedShared = true;
      return process;
    };
    return overlaid(own, real, (key) => this.#program.confined && /kill|binding|dlopen|debug/i.test(key));
  }
}

/** A file's `import.meta`. */
function metaOf(path: string): { url: string; filename: string; dirname: string } {
  const filename = resolve(ROOT, path);
  return { url: pathToFileURL(filename).href, filename, dirname: dirname(filename) };
}

const output = {
  write(text: string | Uint8Array): boolean {
    print(text);
    return true;
  },
};

function unpack(files: Program["files"]): void {
  for (const [path, data] of files) {
    mkdirSync(dirname(resolve(ROOT, path)), { recursive: true });
    writeFileSync(resolve(ROOT, path), Buffer.from(data, "base64"));
  }
}
