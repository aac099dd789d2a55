// A captioned Observable Plot that follows the width of its place on the page.
import * as Plot from "@observablehq/plot";
import { el } from "../ui/dom.ts";

export interface Drawing {
  title: string;
  note?: string;
  /** What the picture shows, for those who cannot see it. */
  description: string;
  legend?: [label: string, colour: string][];
  plot(width: number): Plot.PlotOptions;
}

const STYLE = { fontFamily: "inherit", fontSize: "12px", background: "none" };

export class Chart {
  readonly element = el("figure");
  readonly #caption = el("figcaption");
  readonly #canvas = el("div");
  readonly #legend = el("ul", { class: "legend" });
  #drawing: Drawing;
  #width = 0;
  #frame = 0;

  constructor(drawing: Drawing) {
    this.#drawing = drawing;
    this.element.append(this.#caption, this.#canvas, this.#legend);
    new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width === this.#width) return;
      this.#width = contentRect.width;
      this.show(this.#drawing);
    }).observe(this.element);
  }

  /** Draws at the next frame, so a burst of rounds costs one drawing. */
  show(drawing: Drawing): void {
    this.#drawing = drawing;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    if (this.#width === 0) return;
    const { title, note = "", description, legend = [], plot } = this.#drawing;
    const svg = Plot.plot({ width: this.#width, style: STYLE, ...plot(this.#width) });
    // The picture is described once, as a whole. Plot's labels on its groups are not valid ARIA.
    for (const group of svg.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
    svg.setAttribute("role", "img");
    svg.setAttribute("aria-label", `${title}. ${description}`);
    this.#caption.replaceChildren(title, el("span", { class: "hint" }, note));
    this.#canvas.replaceChildren(svg);
    this.#legend.hidden = legend.length === 0;
    this.#legend.replaceChildren(
      ...legend.map(([label, colour]) => el("li", { style: `--swatch: ${colour}` }, label)),
    );
  }
}

export const chartOf = (drawing: Drawing): HTMLElement => new Chart(drawing).element;
