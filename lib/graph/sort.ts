const INSERTION_LIMIT = 48;
const counts = new Int32Array(256);
const HIGH_WORD = new Uint32Array(Float64Array.of(1).buffer)[1] === 0 ? 0 : 1;

/**
 * Sorts `items` in place by `key[item]`, keeping the order of ties. Keys must not be negative: their bits then
 * order as they do, so a radix sort applies, and it skips the bytes that all keys share.
 */
export function sortByKey(items: Int32Array, key: Float64Array): Int32Array {
  const count = items.length;
  if (count <= INSERTION_LIMIT) return insertionSort(items, key);
  const words = new Int32Array(key.buffer, key.byteOffset, 2 * key.length);
  let from: Int32Array = items;
  let to: Int32Array = new Int32Array(count);
  for (let half = 0; half < 2; half++) {
    const word = half === 1 ? HIGH_WORD : 1 - HIGH_WORD;
    // The mask drops the sign, so that −0 sorts as 0.
    const mask = half === 1 ? 0x7fffffff : -1;
    const sample = words[2 * items[0] + word];
    let varying = 0;
    for (let i = 0; i < count; i++) varying |= words[2 * from[i] + word] ^ sample;
    varying &= mask;
    while (varying !== 0) {
      const shift = 31 - Math.clz32(varying & -varying);
      const digits = (mask >>> shift) & 255;
      varying &= ~(255 << shift);
      counts.fill(0);
      for (let i = 0; i < count; i++) counts[(words[2 * from[i] + word] >>> shift) & digits]++;
      for (let digit = 0, start = 0; digit < 256; digit++) {
        start += counts[digit];
        counts[digit] = start - counts[digit];
      }
      for (let i = 0; i < count; i++) to[counts[(words[2 * from[i] + word] >>> shift) & digits]++] = from[i];
      [from, to] = [to, from];
    }
  }
  if (from !== items) items.set(from);
  return items;
}

function insertionSort(items: Int32Array, key: Float64Array): Int32Array {
  for (let i = 1; i < items.length; i++) {
    const item = items[i];
    let at = i;
    for (; at > 0 && key[items[at - 1]] > key[item]; at--) items[at] = items[at - 1];
    items[at] = item;
  }
  return items;
}
