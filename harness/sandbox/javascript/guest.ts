/** The guest for TypeScript and JavaScript. It runs in the sandbox, and gives each call a fresh realm. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { types } from "node:util";
import { setFlagsFromString } from "node:v8";
import type { Script } from "node:vm";
import { type Call, END_OF_OUTPUT, Frame, type Ready, type Result, rewritten } from "../protocol.ts";
import { flush, print, receive, send, sendJson } from "./channel.ts";
import { OwnLines } from "./own-lines.ts";
import { compile, type Program, Realm } from "./realm.ts";
import { isIterable, sendClauses, show } from "./send-clauses.ts";
import { TracedCall } from "./trace-call.ts";

const LONGEST_ANSWER = 2 ** 20;

// Optimised code dies with its realm, and making it cost a small case three times what running it does. So V8 is told to
// wait until code is far hotter. It has two names for that, and only grumbles at one that it does not know.
setFlagsFromString(
  process.versions.v8.startsWith("11.") ? "--interrupt-budget=10000000" : "--invocation-count-for-turbofan=200000",
);

const program: Program = JSON.parse(receive().toString());
const lines = new OwnLines(program.sourceMap);
let script: Script | undefined;

/** What a call has to report, however it ends. */
type Notes = { -readonly [Key in "names" | "transferSeconds"]?: Result[Key] };

async function serve(): Promise<void> {
  if (program.confined && !("permission" in process)) throw new Error("Node's permission model is not in force");
  Error.stackTraceLimit = 40;
  process.on("unhandledRejection", () => {});
  // A result still counts if a timer of the encoder's then ends the process.
  process.on("exit", flush);
  sendJson(Frame.ready, { reusable: true } satisfies Ready);
  let shared: Realm | undefined;
  for (;;) {
    const call: Call = JSON.parse(receive().toString());
    const realm = call.shares && shared?.rewind() ? shared : new Realm(program);
    if (call.shares) shared = realm;
    const traced = call.traced?.script && new TracedCall(realm.global, call.traced.script, call.traced.renumber);
    const notes: Notes = {};
    const start = process.cpuUsage();
    const ending = await answer(call, realm, traced, notes).catch(describe);
    const { user, system } = process.cpuUsage(start);
    const encoderSeconds = (user + system) / 1e6 - (notes.transferSeconds ?? 0);
    sendJson(Frame.result, {
      ...ending,
      ...notes,
      encoderSeconds,
      trace: traced?.report,
    } satisfies Result);
    await nextTurn();
    print(END_OF_OUTPUT);
    sendJson(Frame.ready, { reusable: !realm.touchedShared } satisfies Ready);
  }
}

async function answer(call: Call, realm: Realm, traced: TracedCall | undefined, notes: Notes): Promise<Result> {
  const { JSON: ownJson, Set: OwnSet } = realm.global;
  const values: unknown[] = ownJson.parse(JSON.stringify(call.arguments));
  const encode = functionIn(await realm.load(scriptFor(call)), call.functionName);
  send(Frame.loaded);

  const encoding = (await encode(...values)) as Record<string, unknown> | undefined;
  const clauses = encoding?.clauses;
  if (!isIterable(clauses))
    throw new TypeError(`${call.functionName} returned ${show(encoding)}, not { clauses, decode }`);
  const start = performance.now();
  sendClauses(traced?.watch(clauses, encoding?.names) ?? clauses);
  notes.transferSeconds = types.isGeneratorObject(clauses) ? 0 : (performance.now() - start) / 1000;
  if (call.wantsNames) {
    const names = encoding?.names ?? (clauses as { names?: unknown }).names;
    if (types.isMap(names)) notes.names = [...names].map(([variable, name]) => [Number(variable), String(name)]);
  }

  send(Frame.solve);
  const reply = new Int32Array(receive().buffer);
  if (reply[0] === 0) return { kind: "unsatisfiable" };
  if (typeof encoding?.decode !== "function")
    throw new TypeError(`what ${call.functionName} returned has no decode function`);
  const model = new OwnSet(reply.subarray(2));
  traced?.decodes(model);
  return { kind: "returned", value: plain(listed(await encoding.decode(model))) };
}

function scriptFor({ traced, rewrites }: Call): Script {
  if (traced?.script) return compile({ ...program, ...traced.script });
  if (rewrites) return compile({ ...program, code: rewritten(program.code, rewrites) });
  script ??= compile(program);
  return script;
}

/** `export function encode`, `module.exports = { encode }`, or either as the default export. */
function functionIn(exported: Record<string, unknown>, name: string): (...values: unknown[]) => unknown {
  for (const owner of [exported, exported.default as typeof exported | undefined]) {
    const found = owner?.[name];
    if (typeof found === "function") return found.bind(owner);
  }
  if (typeof exported.default === "function") return exported.default as (...values: unknown[]) => unknown;
  throw new TypeError(`${program.entry} exports no function ${name}`);
}

/** Any finite iterable is a list. It runs the encoder's code, so whatever it throws is the encoder's. */
function listed(value: unknown): unknown {
  if (typeof value !== "object" || Array.isArray(value) || types.isMap(value) || !isIterable(value)) return value;
  const items = [];
  for (const item of value) if (items.push(item) > LONGEST_ANSWER) break;
  return items;
}

/** The value as JSON holds it; where JSON cannot, a description that no judge takes for an answer. */
function plain(value: unknown): unknown {
  try {
    const text = JSON.stringify(value ?? null, (_, part) => (types.isTypedArray(part) ? [...part] : part));
    if (text.length <= LONGEST_ANSWER) return JSON.parse(text);
  } catch {
    // Cyclic, or holding a bigint or a function.
  }
  return { text: show(value) };
}

function describe(error: unknown): Result {
  if (!types.isNativeError(error)) return { kind: "raised", message: `threw ${show(error)}` };
  if ((error as { permission?: string }).permission === "ChildProcess") return { kind: "process-denied" };
  if (/^Array buffer allocation failed/.test(error.message)) return { kind: "out-of-memory" };
  const message = `${error.name}: ${error.message}`.slice(0, 2000);
  return { kind: "raised", message, stack: lines.of(String(error.stack)) };
}

serve().catch((error: unknown) => {
  print(`${error}\n`);
  process.exit(1);
});
