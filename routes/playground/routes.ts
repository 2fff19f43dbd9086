import { type Env, etag, Hono } from "../hono.ts";
import { PACKAGE_FILES } from "./packages.ts";

const MEDIA_TYPES: Record<string, string> = {
  html: "text/html; charset=utf-8",
  css: "text/css; charset=utf-8",
  js: "text/javascript; charset=utf-8",
  gpkg: "application/geopackage+sqlite3",
};
const PAGE_FOLDER = new URL("./page/", import.meta.url);
const EXAMPLE = "examples/town.gpkg";

/** The page at `/` and its files. Each file is a route of its own, so no path of a caller's reaches the disk. */
export function playgroundRoutes(): Hono<Env> {
  const routes = new Hono<Env>();
  const serve = (name: string, read: () => Promise<string | Uint8Array<ArrayBuffer>>) => {
    const type = MEDIA_TYPES[name.split(".").at(-1)!], path = name === "index.html" ? "/" : `/playground/${name}`;
    const headers = { "Content-Type": type, "Cache-Control": "no-cache" };
    let content: string | Uint8Array<ArrayBuffer> | undefined;
    if (type) routes.get(path, etag(), async (c) => c.body(content ??= await read(), 200, headers));
  };
  for (const name of pageFiles("")) serve(name, () => Deno.readFile(new URL(name, PAGE_FOLDER)));
  for (const [name, read] of Object.entries(PACKAGE_FILES)) serve(name, read);
  serve(EXAMPLE, () => Deno.readFile(new URL(`../../${EXAMPLE}`, import.meta.url)));
  return routes;
}

function pageFiles(folder: string): string[] {
  return Array.from(Deno.readDirSync(new URL(folder, PAGE_FOLDER)))
    .flatMap(({ name, isDirectory }) => isDirectory ? pageFiles(`${folder}${name}/`) : [`${folder}${name}`]);
}
