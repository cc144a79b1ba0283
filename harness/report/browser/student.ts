import { Player } from "./player.ts";
import { unfoldForPrint } from "./unfold.ts";

for (const figure of document.querySelectorAll<HTMLElement>("[data-frames]")) new Player(figure);
unfoldForPrint();

// Not every browser opens a folded log when a link leads into it.
for (const link of document.querySelectorAll<HTMLAnchorElement>("a[href^='#']")) {
  link.addEventListener("click", () => document.querySelector(link.hash)?.closest("details")?.setAttribute("open", ""));
}
