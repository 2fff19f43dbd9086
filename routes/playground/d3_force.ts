// These imports make Deno install and lock the packages, whose browser builds are read below.
import "npm:d3-dispatch@^3.0.2";
import "npm:d3-quadtree@^3.0.2";
import "npm:d3-timer@^3.0.2";
import "npm:d3-force@^3.0.1";

const VERSIONS = { "d3-dispatch": "^3.0.2", "d3-quadtree": "^3.0.2", "d3-timer": "^3.0.2", "d3-force": "^3.0.1" };

/** d3-force after the packages that it needs, as one classic script that defines `d3`. */
export async function d3ForceScript(): Promise<string> {
  const scripts = Object.entries(VERSIONS).map(([name, version]) =>
    Deno.readTextFile(new URL(`../dist/${name}.min.js`, import.meta.resolve(`npm:${name}@${version}`)))
  );
  return (await Promise.all(scripts)).join("\n");
}
