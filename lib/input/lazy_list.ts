type Visit<Item> = (item: Item, index: number) => unknown;

const LAZY = new WeakSet<readonly unknown[]>();

/**
 * A read-only array whose items are made each time that they are asked for, so that a long list of objects can stay in
 * typed arrays. Any code that reads arrays can read it, but only iteration, `at`, `map`, `some` and `every` are quick:
 * the rest, `list[i]` too, makes a string of each index. It cannot be cloned, so no public function returns one.
 *
 * `itemAt` keeps all that any function beside it uses, so make the list in a small function of its own.
 */
export function lazyList<Item>(length: number, itemAt: (index: number) => Item): readonly Item[] {
  const holds = (index: number) => Number.isInteger(index) && index >= 0 && index < length;
  function* items(): Generator<Item> {
    for (let i = 0; i < length; i++) yield itemAt(i);
  }
  const some = (holdsFor: Visit<Item>) => {
    for (let i = 0; i < length; i++) if (holdsFor(itemAt(i), i)) return true;
    return false;
  };
  const members = new Map<PropertyKey, unknown>([
    ["length", length],
    [Symbol.iterator, items],
    ["at", (index: number) => holds(index < 0 ? index += length : index) ? itemAt(index) : undefined],
    ["map", (convert: Visit<Item>) => tabulate(length, (i) => convert(itemAt(i), i))],
    ["some", some],
    ["every", (holdsFor: Visit<Item>) => !some((item, i) => !holdsFor(item, i))],
  ]);
  const isItem = (key: string | symbol) => typeof key === "string" && key !== "" && holds(Number(key));
  const list: readonly Item[] = new Proxy([], {
    get: (empty, key) => members.get(key) ?? (isItem(key) ? itemAt(Number(key)) : Reflect.get(empty, key)),
    has: (empty, key) => isItem(key) || key in empty,
    set: () => false,
  });
  LAZY.add(list);
  return list;
}

/** The list itself if it is a plain array, and else its items in one. */
export function plainList<Item>(list: readonly Item[]): Item[] {
  return LAZY.has(list) ? list.map((item) => item) : list as Item[];
}

/** The lists end to end, without a copy. */
export function joinedList<Item>(lists: readonly (readonly Item[])[]): readonly Item[] {
  const filled = lists.filter(({ length }) => length > 0);
  if (filled.length <= 1) return filled[0] ?? [];
  return lazyList(filled.reduce((sum, { length }) => sum + length, 0), (index) => {
    let list = 0;
    while (index >= filled[list].length) index -= filled[list++].length;
    return filled[list].at(index)!;
  });
}

/** Like `Array.from({ length }, …)`, which grows its array and so leaves twice its size as garbage. */
export function tabulate<Item>(length: number, itemAt: (index: number) => Item): Item[] {
  const items = new Array<Item>(length);
  for (let i = 0; i < length; i++) items[i] = itemAt(i);
  return items;
}
