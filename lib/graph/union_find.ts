/** Disjoint sets of the integers below `size`, with union by size and path halving. */
export class UnionFind {
  /** Element → its parent, or minus the size of the set that it represents. */
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).fill(-1);
  }

  /** Makes a singleton of every element. */
  reset(): void {
    this.parent.fill(-1);
  }

  find(element: number): number {
    const { parent } = this;
    for (let up = parent[element]; up >= 0; up = parent[element]) {
      if (parent[up] < 0) return up;
      element = parent[element] = parent[up];
    }
    return element;
  }

  /** Joins two sets, and tells whether they were apart. */
  union(a: number, b: number): boolean {
    const { parent } = this;
    a = this.find(a);
    b = this.find(b);
    if (a === b) return false;
    const larger = parent[a] <= parent[b] ? a : b;
    const smaller = a + b - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = larger;
    return true;
  }
}

/** Follows `link` to an element that links to itself, halving the path. For sets whose representative matters. */
export function followLinks(link: Int32Array, element: number): number {
  while (link[element] !== element) element = link[element] = link[link[element]];
  return element;
}
