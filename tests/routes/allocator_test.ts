import assert from "node:assert/strict";
import { returnFreedMemory } from "../../routes/runtime/allocator.ts";

Deno.test("glibc accepts the allocator's thresholds, and other systems are left alone", () => {
  assert.equal(returnFreedMemory(), Deno.build.target.endsWith("linux-gnu"));
});

Deno.test("without leave to call native code, the allocator is left alone", { permissions: { ffi: false } }, () => {
  assert.equal(returnFreedMemory(), false);
});
