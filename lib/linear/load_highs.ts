import type { Highs, InitOptions } from "npm:highs@^1.15.4";
import { wasmLocation } from "../run/wasm.ts";

export type { Highs, Model } from "npm:highs@^1.15.4";

let loading: Promise<Highs> | undefined;

/** The shared HiGHS runtime. Its WebAssembly is read only when the first LP needs it. */
export function loadHighs(): Promise<Highs> {
  return loading ??= import("npm:highs@^1.15.4").then((module) => {
    // The package is typed as CommonJS, which hides that its default export is the loader.
    const load = module.default as unknown as (options: InitOptions) => Promise<Highs>;
    return load({ print() {}, printErr() {}, ...wasmLocation() });
  });
}

/** Forgets the runtime, whose memory cannot be trusted after an abort and never shrinks. The next LP loads anew. */
export function discardHighs(): void {
  loading = undefined;
}
