import type { Position } from "../../types.ts";
import { escapeXml } from "../xml.ts";

export const MOST_LABELS = 60;
const LONGEST_LABEL = 24;
const LABEL_HEIGHT = 12;
export const CHARACTER_WIDTH = 7.5;

/** Puts each label in a free corner of its dot. A crowded dot keeps only its tooltip. */
export class Labels {
  private readonly taken: { left: number; top: number; width: number }[];

  constructor(private readonly pageWidth: number, dots: readonly Position[]) {
    this.taken = dots.map(([x, y]) => ({ left: x - 5, top: y - LABEL_HEIGHT / 2, width: 10 }));
  }

  place(id: string, [x, y]: Position): string {
    const characters = [...id];
    const text = characters.length > LONGEST_LABEL ? `${characters.slice(0, LONGEST_LABEL - 1).join("")}…` : id;
    const width = CHARACTER_WIDTH * Math.min(characters.length, LONGEST_LABEL);
    const corners = [y - 5 - LABEL_HEIGHT, y + 5].flatMap((top) =>
      [x + 7, x - 7 - width].map((left) => ({ left, top, width }))
    );
    const free = corners.find(({ left, top }) =>
      left >= 0 && left + width <= this.pageWidth &&
      this.taken.every((box) =>
        Math.abs(box.top - top) >= LABEL_HEIGHT || box.left >= left + width || left >= box.left + box.width
      )
    );
    if (!free) return "";
    this.taken.push(free);
    const across = free.left < x ? `x="${Math.round(x - 7)}" text-anchor="end"` : `x="${Math.round(free.left)}"`;
    return `<text ${across} y="${Math.round(free.top + 10)}">${escapeXml(text)}</text>\n`;
  }
}
