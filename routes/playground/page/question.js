import { count, exactAmount } from "./wording.js";

/** Which vertices are terminals, sources and prizes: what the files say, and then the user's clicks. */
export class Question {
  /** Each is `{ id, position, roles }`. They outlive a reading, whose options may number the vertices anew. */
  clicks = [];

  constructor(graph, { terminals, sources = [], prizes = {}, groups = [] }) {
    const numbers = (ids) => new Set(ids.map(graph.numberOf));
    this.graph = graph;
    this.terminals = numbers(terminals);
    this.sources = numbers(sources);
    this.prizes = new Map(Object.entries(prizes).map(([id, prize]) => [graph.numberOf(id), prize]));
    this.grouped = numbers(groups.flat());
    this.groupCount = groups.length;
    /** Vertex → where its site or else the vertex itself lies, as text. */
    this.positions = graph.ids.map((_, vertex) => graph.positions?.[vertex].join());
    for (const { vertex, point } of graph.sites.toReversed()) this.positions[vertex] = point.join();
  }

  get isEmpty() {
    return this.terminals.size + this.prizes.size + this.groupCount === 0;
  }

  /** Gives a vertex the role `terminal`, `source` or `prize`, or takes it away if the vertex has it already. */
  toggle(vertex, role, amount) {
    const terminal = this.terminals.has(vertex), source = this.sources.has(vertex), prize = this.prizes.get(vertex);
    const roles = {
      terminal: { terminal: !terminal || source, prize },
      source: { source: !source },
      prize: { prize: prize === amount && !terminal && !source ? undefined : amount },
    }[role];
    this.#apply(vertex, roles);
  }

  /** Repeats the clicks on an earlier reading of the same network, and counts those whose point is gone. */
  repeat(clicks) {
    if (clicks.length === 0) return 0;
    const byPosition = new Map(this.positions.map((position, vertex) => [position, vertex]));
    return clicks.filter(({ id, position, roles }) => {
      const namesake = this.graph.numberOf(id);
      const vertex = this.positions[namesake] === position ? namesake : position && byPosition.get(position);
      if (vertex !== undefined) this.#apply(vertex, roles);
      return vertex === undefined;
    }).length;
  }

  /** The members that replace the instance's own. */
  members() {
    const idOf = (vertex) => this.graph.ids[vertex];
    return {
      terminals: Array.from(this.terminals, idOf),
      sources: Array.from(this.sources, idOf),
      prizes: Object.fromEntries(Array.from(this.prizes, ([vertex, prize]) => [idOf(vertex), prize])),
    };
  }

  /** "3 terminals, 1 source" */
  describe() {
    const sizes = { terminal: this.terminals.size, source: this.sources.size, prize: this.prizes.size };
    const counts = Object.entries({ ...sizes, group: this.groupCount }).filter(([, size]) => size > 0);
    return counts.map(([noun, size]) => count(size, noun)).join(", ") || "no terminals";
  }

  describePoint({ vertex, name = this.graph.ids[vertex], isSite }) {
    const plain = this.grouped.has(vertex) ? "In a group:" : isSite ? "Point" : "Vertex";
    const role = this.sources.has(vertex) ? "Source" : this.terminals.has(vertex) ? "Terminal" : plain;
    return `${role} ${name}${this.prizes.has(vertex) ? `, prize ${exactAmount(this.prizes.get(vertex))}` : ""}`;
  }

  #apply(vertex, roles) {
    this.terminals[roles.terminal ? "add" : "delete"](vertex);
    this.sources[roles.source ? "add" : "delete"](vertex);
    if (roles.prize === undefined) this.prizes.delete(vertex);
    else this.prizes.set(vertex, roles.prize);
    this.clicks.push({ id: this.graph.ids[vertex], position: this.positions[vertex], roles });
  }
}
