/** Node's globals that are no part of the language, and so are absent from a fresh realm. */

/** Under `node -e`, the other names in lower case are Node's modules, which a file does not get as globals. */
const LOWER_CASE = ["atob", "btoa", "crypto", "fetch", "navigator"];

/** These reach the network, which Node's permission model does not guard. */
const NETWORK = ["fetch", "WebSocket", "EventSource"];

/** Only those that the code mentions, so that the rest cost a call nothing. */
export function nodeGlobalsIn(code: string, confined: boolean): string[] {
  const words = new Set(code.match(/\w+/g));
  // The guest's own variables are enumerable, and Node's classes are not.
  const isClass = (name: string): boolean =>
    /^[A-Z]/.test(name) && !Object.getOwnPropertyDescriptor(globalThis, name)?.enumerable;
  return Object.getOwnPropertyNames(globalThis).filter(
    (name) => words.has(name) && (LOWER_CASE.includes(name) || isClass(name)) && !(confined && NETWORK.includes(name)),
  );
}

/** Gives the realm those that it lacks. They outlive it, so each use is reported. */
export function lend(names: readonly string[], realm: object, onUse: () => void): void {
  for (const name of names.filter((each) => !(each in realm))) {
    Object.defineProperty(realm, name, {
      configurable: true,
      get() {
        onUse();
        return Reflect.get(globalThis, name);
      },
      set: (value) => Object.defineProperty(realm, name, { value, writable: true, configurable: true }),
    });
  }
}

/** `own`, and for any other key the real object's, unless it is withheld. */
export function overlaid(
  own: Record<string | symbol, unknown>,
  real: () => object,
  withheld: (key: string) => boolean = () => false,
): object {
  return new Proxy(own, {
    get(_, key) {
      if (key in own || withheld(String(key))) return own[key];
      const owner = real();
      const value: unknown = Reflect.get(owner, key);
      return typeof value === "function" ? Object.assign(value.bind(owner), value) : value;
    },
  });
}
