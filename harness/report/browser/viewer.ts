import { find } from "./find.ts";
import { Player } from "./player.ts";

const levels = [...document.querySelectorAll<HTMLElement>(".level")];
const select = document.querySelector("select");
const players = new Map<HTMLElement, Player>();
let current = 0;
let player: Player | undefined;

function pick(index: number): void {
  const level = levels[index];
  if (!level) return;
  player?.pause();
  current = index;
  if (select) select.selectedIndex = index;
  for (const other of levels) other.classList.toggle("away", other !== level);
  const figure = level.querySelector<HTMLElement>("[data-frames]");
  if (figure && !players.has(figure)) players.set(figure, new Player(figure));
  player = figure ? players.get(figure) : undefined;
  find(".keys").hidden = !player;
}

if (select) {
  find(".picker").hidden = false;
  select.addEventListener("change", () => pick(select.selectedIndex));
  find("#previous").addEventListener("click", () => pick(current - 1));
  find("#next").addEventListener("click", () => pick(current + 1));
}
addEventListener("keydown", (event) => {
  if (event.target === select || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key.toLowerCase() === "p") pick(current - 1);
  else if (event.key.toLowerCase() === "n") pick(current + 1);
  else player?.onKey(event);
});
pick(0);
