import { LpFailure, OutOfMemory } from "../../run/failures.ts";
import { SWEEP_BYTES } from "./sweep_bytes.ts";

const PAGE_BYTES = 2 ** 16;
/** Addresses are kept in signed integers. */
const MOST_BYTES = 2 ** 31;

/** An instance of sweep.wat, which describes the function. */
export interface Machine {
  readonly memory: WebAssembly.Memory;
  sweep(...addressesAndFactors: number[]): void;
}

let compiled: WebAssembly.Module | undefined;
/** Weak, since a machine's memory never shrinks. */
let idle: WeakRef<Machine> | undefined;

/** Lends a machine with at least so much memory, which holds what its last user left. */
export async function withMachine(bytes: number, use: (machine: Machine) => Promise<void>): Promise<void> {
  const machine = idle?.deref() ?? newMachine();
  idle = undefined;
  const missing = bytes - machine.memory.buffer.byteLength;
  try {
    if (bytes > MOST_BYTES) throw new RangeError();
    if (missing > 0) machine.memory.grow(Math.ceil((missing + bytes / 8) / PAGE_BYTES));
  } catch {
    throw new OutOfMemory("the cut LP");
  }
  await use(machine);
  idle = new WeakRef(machine);
}

function newMachine(): Machine {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(SWEEP_BYTES), (letter) => letter.charCodeAt(0)));
    return new WebAssembly.Instance(compiled).exports as unknown as Machine;
  } catch (cause) {
    throw new LpFailure(`the cut LP needs WebAssembly with SIMD, which this host refused (${cause})`);
  }
}
