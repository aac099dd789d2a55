import { byId } from "../ui/dom.ts";

/** The whole page takes drops, or a near miss would make the browser open the file instead. */
export function acceptDrops(onFile: (file: File) => void): void {
  const highlight = (on: boolean): boolean => byId("drop-zone").classList.toggle("dragging", on);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    highlight(false);
    onFile(file);
  });
}
