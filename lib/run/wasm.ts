type Locator = (fileName: string) => string | URL;

let locator: Locator | undefined;

/**
 * Says where the WebAssembly of a dependency is served, such as `highs.wasm`. Only a bundle needs this: elsewhere, each
 * package finds its own file. Call it before the first solve or read that needs one.
 *
 * ```ts ignore
 * locateWasm((fileName) => new URL(fileName, import.meta.url));
 * ```
 */
export function locateWasm(locate: (fileName: string) => string | URL): void {
  locator = locate;
}

/** The option by which an Emscripten loader learns of `locateWasm`. */
export function wasmLocation(): { locateFile?: (fileName: string) => string } {
  const locate = locator;
  return locate ? { locateFile: (fileName) => String(locate(fileName)) } : {};
}
