import { fetchExampleFile, inspect } from "../api.js";
import { listenToReading, offerChoices, readingQuery, resetReading } from "../controls/reading_form.js";
import { element } from "../dom.js";
import { EXAMPLES } from "../examples.js";
import { count } from "../wording.js";
import { contentsOf } from "./contents.js";
import { listenForFiles } from "./drop.js";
import { showFiles } from "./file_list.js";
import { FileSet } from "./file_set.js";

/** The options that change which columns a file seems to have. */
const DECODING_OPTIONS = ["from", "encoding", "decimal"];

/** What the user has given: files or text with their roles, and the options for reading them. */
export class Input {
  #files = new FileSet();
  /** The example that was chosen, until it is ready. */
  #example;

  /** `onChange` and `onTyping` ask for a new reading. `onNewNetwork` says that nothing of the old one holds. */
  constructor(limits, { onChange, onTyping, onNewNetwork }) {
    Object.assign(this, { limits, onChange, onNewNetwork });
    const megabytes = +(limits.maxBodyBytes / 2 ** 20).toPrecision(3);
    element("limits").textContent = `This server takes ${megabytes} MB and ${count(limits.maxEdges, "edge")}.`;
    element("token-field").hidden = !limits.tokenRequired;
    element("example").append(...EXAMPLES.map(({ title, name }) => new Option(title, name)));
    element("example").onchange = () => {
      this.chooseExample(element("example").value);
      onChange();
    };
    listenForFiles((files) => {
      if (element("example").value) this.#clear();
      this.#files.add(files);
      this.#changed();
    });
    listenToReading((control) => this.#changeOption(control));
    const box = element("graph-text");
    box.onbeforeinput = () => {
      // Text that replaces all there was is a new graph. A first one takes the files that wait for a network.
      const replacesAll = box.selectionEnd - box.selectionStart === box.value.length;
      if (replacesAll && this.#files.network) this.#clear({ keepText: true });
    };
    box.oninput = () => {
      element("example").value = "";
      this.#files.setText("graph.txt", box.value);
      onTyping(box.value);
    };
  }

  /** The call that reads the input. */
  get call() {
    return { parts: this.#files.parts(), query: readingQuery(), token: element("token").value.trim() };
  }

  chooseExample(name) {
    this.#clear();
    this.#example = EXAMPLES.find((example) => example.name === name);
    element("example").value = name;
    if (this.#example.text) this.#files.setText(name, element("graph-text").value = this.#example.text());
  }

  /** Finds out what new files hold, and offers the choices for them. Says whether there is a network to read. */
  async prepare(signal) {
    const example = this.#example;
    if (example && this.#files.entries.length === 0) {
      const file = await fetchExampleFile(example.name);
      signal.throwIfAborted();
      this.#files.add([file]);
    }
    this.#showFiles();
    const stale = await this.#files.settle((entry) => this.#inspect(entry, signal), signal);
    if (stale) this.#startAfresh(stale);
    for (const entry of this.#files.entries) entry.role = example?.roles?.[entry.layer] ?? entry.role;
    this.#showFiles();
    await this.#files.readLayers((entry) => this.#inspect(entry, signal));
    signal.throwIfAborted();
    if (example) resetReading(example.settings);
    this.#example = undefined;
    offerChoices(this.#files, example?.rates);
    this.#checkSize(this.#files.parts().reduce((sum, { file }) => sum + file.size, 0));
    return this.#files.network !== undefined;
  }

  /** For a network that turned out to be a map, such as a table with a column of lines. */
  offerMapChoices() {
    this.#files.network.contents.isMap = true;
    offerChoices(this.#files);
  }

  async #inspect({ files, size, layer, role }, signal) {
    if (size > this.limits.maxBodyBytes) return contentsOf();
    const { query, token } = this.call;
    const decoding = query.filter(([name]) => role === "network" && DECODING_OPTIONS.includes(name));
    const parts = files.map((file) => ({ part: "graph", file }));
    const call = { parts, query: layer === undefined ? decoding : [...decoding, ["layer", layer]], token };
    return contentsOf(
      await inspect(call, signal).catch((error) => {
        // What is wrong with a file is told when it is read in its role.
        if (![400, 413, 422].includes(error.cause?.status)) throw error;
      }),
    );
  }

  /** A browser may show a refused upload as a lost connection, which would hide the reason. */
  #checkSize(bytes) {
    if (bytes <= this.limits.maxBodyBytes) return;
    throw new Error(`The input is too large. ${element("limits").textContent} The command line takes far more.`);
  }

  #changeOption({ name, value }) {
    const { network, entries } = this.#files;
    if (name === "layer") {
      return this.#setRole(entries.find((entry) => entry.name === network.name && entry.layer === value), "network");
    }
    if (network && DECODING_OPTIONS.includes(name)) network.contents = undefined;
    this.onChange();
  }

  #setRole(entry, role) {
    const before = this.#files.network;
    this.#files.setRole(entry, role);
    if (this.#files.network !== before) this.#startAfresh();
    this.#changed();
  }

  #remove(entry) {
    if (entry === this.#files.network) this.#startAfresh();
    this.#files.remove(entry);
    element("chosen-files").focus();
    this.#changed();
  }

  #changed() {
    element("files-note").textContent = "";
    this.onChange();
  }

  #clear({ keepText } = {}) {
    const removed = element("example").value ? [] : this.#files.entries;
    this.#files = new FileSet();
    this.#example = undefined;
    element("example").value = "";
    this.#startAfresh(removed, keepText);
    this.#showFiles();
  }

  #startAfresh(removed = [], keepText = false) {
    const names = [...new Set(removed.filter(({ role }) => role !== "network").map(({ name }) => name))];
    element("files-note").textContent = names.length > 0 ? `Removed with the last network: ${names.join(", ")}.` : "";
    if (!keepText) element("graph-text").value = this.#files.network?.text ?? "";
    resetReading();
    this.onNewNetwork();
  }

  #showFiles() {
    showFiles(this.#files.entries, {
      onRole: (entry, role) => this.#setRole(entry, role),
      onRemove: (entry) => this.#remove(entry),
    });
  }
}
