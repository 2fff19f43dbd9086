import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** CHROMIUM names the browser if it is not `chromium` on the PATH. */
export function findChromium(): string {
  const onPath = Deno.env.get("PATH")!.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  const path = Deno.env.get("CHROMIUM") ?? onPath;
  assert.ok(path, "Install Chromium, or set CHROMIUM to its path.");
  return path;
}
