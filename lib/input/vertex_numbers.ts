import type { Id } from "../types.ts";
import { checkLimit, DEFAULT_LIMITS, type InputLimits } from "./limits.ts";

/** Numbers ids from 0 in the order of their first sight. `1` and `"1"` get the same number. */
export class VertexNumbers {
  /** Vertex → its id, in the spelling that was seen first. */
  readonly ids: Id[] = [];
  /** Small whole id → its number plus 1. Several times faster than a `Map`. */
  private readonly table: Int32Array;
  private readonly others = new Map<Id, number>();

  /** `mentions` is about how many ids will be looked up: it sizes the table, so that no id's value can. */
  constructor(mentions: number, private readonly limits: InputLimits = DEFAULT_LIMITS) {
    this.table = new Int32Array(mentions + 16);
  }

  /** The number of `id`, or −1. */
  find(id: Id): number {
    const key = keyOf(id);
    if (typeof key === "number" && key >= 0 && key < this.table.length) return this.table[key] - 1;
    return this.others.get(key) ?? -1;
  }

  /** The number of `id`, which is the next one if the id is new. */
  add(id: Id): number {
    const known = this.find(id);
    if (known >= 0) return known;
    const count = this.ids.push(id === 0 ? 0 : id);
    checkLimit(this.limits, "vertices", count);
    const key = keyOf(id);
    if (typeof key === "number" && key >= 0 && key < this.table.length) this.table[key] = count;
    else this.others.set(key, count - 1);
    return count - 1;
  }
}

/** A string that spells a safe integer as JavaScript would stands for that integer. */
function keyOf(id: Id): Id {
  if (typeof id === "number" || id.length > 17 || id.charCodeAt(0) > 57) return id;
  const number = Number(id);
  return Number.isSafeInteger(number) && String(number) === id ? number : id;
}
