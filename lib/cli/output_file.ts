import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { SteinerError } from "../errors.ts";
import { printable } from "../input/wording.ts";
import { reasonOf, requirePermission } from "./read_files.ts";

/** The file of `-o`. It holds its old contents or the whole of the new, never a part. */
export class OutputFile {
  /** Where the path leads, so that a symbolic link stays one. */
  private readonly target: string;
  private readonly existing: fs.Stats | undefined;

  /** Refuses now, before a long solve, a path that is an input or cannot be written. */
  constructor(private readonly path: string, inputPaths: readonly string[]) {
    requirePermission("read", path);
    requirePermission("write", path);
    this.existing = this.statIfThere(path);
    if (this.existing?.isDirectory()) throw this.refusal("it is a folder. Name a file.");
    this.target = this.existing?.isFile() ? fs.realpathSync(path) : path;
    if (this.isDevice) return;
    if (inputPaths.some((input) => input !== "-" && this.is(input))) {
      throw this.refusal("it is an input of this run. Choose another name.");
    }
    requirePermission("write", dirname(this.target));
    const draft = this.draftPath();
    this.attempt(() => {
      fs.closeSync(fs.openSync(draft, "wx"));
      fs.unlinkSync(draft);
    });
  }

  async write(chunks: AsyncIterable<Uint8Array>): Promise<void> {
    if (this.isDevice) return await this.fill(this.target, "w", chunks);
    const draft = this.draftPath();
    try {
      await this.fill(draft, "wx", chunks);
      this.attempt(() => fs.renameSync(draft, this.target));
    } finally {
      fs.rmSync(draft, { force: true });
    }
  }

  /** A device or a named pipe must be written to, not replaced. */
  private get isDevice(): boolean {
    return this.existing !== undefined && !this.existing.isFile();
  }

  private async fill(path: string, flags: "w" | "wx", chunks: AsyncIterable<Uint8Array>): Promise<void> {
    const descriptor = this.attempt(() => fs.openSync(path, flags, this.existing && this.existing.mode & 0o777));
    try {
      for await (const chunk of chunks) this.attempt(() => fs.writeFileSync(descriptor, chunk));
    } finally {
      fs.closeSync(descriptor);
    }
  }

  private is(inputPath: string): boolean {
    if (!this.existing) return false;
    requirePermission("read", inputPath);
    const input = this.statIfThere(inputPath);
    if (!input?.isFile()) return false;
    const sameInode = Boolean(input.ino) && input.ino === this.existing.ino && input.dev === this.existing.dev;
    return sameInode || fs.realpathSync(inputPath) === this.target;
  }

  /** In the target's own folder, as a rename is atomic only within one file system. */
  private draftPath(): string {
    return join(dirname(this.target), `.${basename(this.target).slice(0, 50)}.${crypto.randomUUID()}.tmp`);
  }

  private statIfThere(path: string): fs.Stats | undefined {
    return this.attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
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
