import { basename, dirname, join } from "node:path";
import { SteinerError } from "../errors.ts";
import { printable } from "../input/wording.ts";
import { reasonOf, requirePermission } from "./read_files.ts";

/** The file of `-o`. It holds its old contents or the whole of the new, never a part. */
export class OutputFile {
  /** Where the path leads, so that a symbolic link stays one. */
  private readonly target: string;
  private readonly existing: Deno.FileInfo | undefined;

  /** Refuses now, before a long solve, a path that is an input or cannot be written. */
  constructor(private readonly path: string, inputPaths: readonly string[]) {
    requirePermission("read", path);
    requirePermission("write", path);
    this.existing = this.attempt(() => statIfThere(path));
    if (this.existing?.isDirectory) throw this.refusal("it is a folder. Name a file.");
    this.target = this.existing?.isFile ? Deno.realPathSync(path) : path;
    if (this.existing && !this.existing.isFile) return;
    if (inputPaths.some((input) => input !== "-" && this.is(input))) {
      throw this.refusal("it is an input of this run. Choose another name.");
    }
    requirePermission("write", dirname(this.target));
    this.attempt(() => Deno.removeSync(this.writeDraft("")));
  }

  write(text: string): void {
    this.attempt(() => {
      // A device or a named pipe must be written to, not replaced.
      if (this.existing && !this.existing.isFile) return Deno.writeTextFileSync(this.target, text);
      const draft = this.writeDraft(text);
      removeOnFailure(draft, () => Deno.renameSync(draft, this.target));
    });
  }

  private is(inputPath: string): boolean {
    if (!this.existing) return false;
    requirePermission("read", inputPath);
    const input = this.attempt(() => statIfThere(inputPath));
    if (!input?.isFile) return false;
    const sameInode = Boolean(input.ino) && input.ino === this.existing.ino && input.dev === this.existing.dev;
    return sameInode || Deno.realPathSync(inputPath) === this.target;
  }

  /** In the target's own folder, as a rename is atomic only within one file system. */
  private writeDraft(text: string): string {
    const draft = join(dirname(this.target), `.${basename(this.target).slice(0, 50)}.${crypto.randomUUID()}.tmp`);
    const options = { createNew: true, mode: this.existing?.mode ?? undefined };
    removeOnFailure(draft, () => Deno.writeTextFileSync(draft, text, options));
    return draft;
  }

  private attempt<Value>(action: () => Value): Value {
    try {
      return action();
    } catch (error) {
      throw this.refusal(reasonOf(error));
    }
  }

  private refusal(reason: string): SteinerError {
    return new SteinerError("invalid-option", `Cannot write "${printable(this.path)}": ${reason}`);
  }
}

function removeOnFailure(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (statIfThere(path)) Deno.removeSync(path);
    throw error;
  }
}

function statIfThere(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}
