const LONGEST_QUOTE = 80;

/** Spells out the characters that would steer a terminal or reorder a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Any value of the user's, short and safe enough for a message. */
export function show(value: unknown): string {
  if (typeof value === "string") {
    return `"${printable(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value)}"`;
  }
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return value === undefined ? "nothing" : String(value);
}

/** `"a", "b" and "c"`, or the first `most` of them and a count of the rest. */
export function listOf(values: readonly unknown[], conjunction: "and" | "or" = "and", most = 10): string {
  const words = values.slice(0, most).map(show);
  if (values.length > most) words.push(`${values.length - most} more`);
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** `1 edge`, `2 edges`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** A number without the noise in its last digits. */
export function rounded(value: number, digits = 10): string {
  return String(Number.isSafeInteger(value) ? value : Number(value.toPrecision(digits)));
}
