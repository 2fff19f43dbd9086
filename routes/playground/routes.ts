import { type Env, etag, Hono } from "../hono.ts";
import { d3ForceScript } from "./d3_force.ts";

const MEDIA_TYPES: Record<string, string> = { html: "text/html", css: "text/css", js: "text/javascript" };
const PAGE_FOLDER = new URL("./page/", import.meta.url);

/** The page at `/` and its files. Each file is a route of its own, so no path of a caller's reaches the disk. */
export function playgroundRoutes(): Hono<Env> {
  const routes = new Hono<Env>();
  const serve = (path: string, name: string, read = () => Deno.readTextFile(new URL(name, PAGE_FOLDER))) => {
    const type = MEDIA_TYPES[name.split(".").at(-1)!];
    const headers = { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "no-cache" };
    let text: string | undefined;
    if (type) routes.get(path, etag(), async (c) => c.body(text ??= await read(), 200, headers));
  };
  for (const { name } of Deno.readDirSync(PAGE_FOLDER)) {
    serve(name === "index.html" ? "/" : `/playground/${name}`, name);
  }
  serve("/playground/d3_force.js", "d3_force.js", d3ForceScript);
  return routes;
}
