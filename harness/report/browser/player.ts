import { find } from "./find.ts";

/** The pieces that move, each with its new place. The first frame places them all. */
type Frame = readonly (readonly [piece: number, x: number, y: number])[];

const STEP_MILLISECONDS = 350;

/** Adds controls to a figure that has frames, and steps through them. It knows no puzzle's rules. */
export class Player {
  readonly #figure: HTMLElement;
  readonly #frames: readonly Frame[];
  readonly #moves: readonly HTMLElement[];
  readonly #slider: HTMLInputElement;
  readonly #playButton: HTMLElement;
  /** How many moves are played. An illegal move counts, has no frame, and is the last. */
  #at = 0;
  #timer: number | undefined;

  constructor(figure: HTMLElement) {
    figure.querySelector(".board")?.after(find<HTMLTemplateElement>("#controls").content.cloneNode(true));
    this.#figure = figure;
    this.#frames = JSON.parse(figure.dataset.frames ?? "[]");
    this.#moves = [...figure.querySelectorAll<HTMLElement>(".moves i, .moves mark")];
    this.#playButton = find(".play", figure);
    this.#slider = find<HTMLInputElement>("input", figure);
    this.#slider.max = String(this.#moves.length);

    this.#slider.addEventListener("input", () => this.#goTo(this.#slider.valueAsNumber));
    this.#playButton.addEventListener("click", () => this.#playOrPause());
    find(".back", figure).addEventListener("click", () => this.#goTo(this.#at - 1));
    find(".forward", figure).addEventListener("click", () => this.#goTo(this.#at + 1));
    for (const [index, move] of this.#moves.entries()) move.addEventListener("click", () => this.#goTo(index + 1));
    figure.tabIndex = -1;
    figure.addEventListener("keydown", (event) => this.onKey(event));
    this.#show(figure.classList.contains("bad") ? this.#moves.length : 0);
  }

  onKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    const jumps: Record<string, number> = {
      ArrowLeft: this.#at - 1,
      ArrowRight: this.#at + 1,
      Home: 0,
      End: this.#moves.length,
    };
    const jump = jumps[event.key];
    if (jump !== undefined) this.#goTo(jump);
    else if (event.key === " " && !(event.target instanceof HTMLButtonElement)) this.#playOrPause();
    else return;
    event.preventDefault();
  }

  pause(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#playButton.textContent = "Play";
  }

  #playOrPause(): void {
    if (this.#timer !== undefined) {
      this.pause();
      return;
    }
    this.#playButton.textContent = "Pause";
    const advance = (): void => {
      this.#show(this.#at + 1);
      if (this.#at === this.#moves.length) this.pause();
    };
    this.#timer = setInterval(advance, STEP_MILLISECONDS);
    if (this.#at === this.#moves.length) this.#show(0);
    else advance();
  }

  #goTo(at: number): void {
    this.pause();
    this.#show(at);
  }

  #show(wanted: number): void {
    const at = Math.max(0, Math.min(this.#moves.length, wanted));
    this.#at = at;
    const pieces = this.#figure.querySelectorAll<SVGElement>(".piece");
    const places = new Map(this.#frames.slice(0, at + 1).flatMap((frame) => frame.map((move) => [move[0], move])));
    for (const [piece, x, y] of places.values())
      pieces[piece]?.style.setProperty("transform", `translate(${x}px,${y}px)`);
    for (const [index, move] of this.#moves.entries()) move.classList.toggle("now", index === at - 1);
    this.#figure.classList.toggle("midway", at < this.#moves.length);

    const illegal = at === this.#frames.length ? " is illegal" : "";
    const status = at === 0 ? "Start" : `Move ${at} of ${this.#figure.dataset.length}${illegal}`;
    find("output", this.#figure).textContent = status;
    this.#slider.value = String(at);
    this.#slider.setAttribute("aria-valuetext", `${status} ${this.#moves[at - 1]?.textContent ?? ""}`.trim());
  }
}
