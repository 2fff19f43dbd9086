import { element } from "../dom.js";

/** Calls back with the files that are chosen, or dropped anywhere on the page. */
export function listenForFiles(onFiles) {
  const chooser = element("chosen-files");
  chooser.onchange = () => {
    const files = [...chooser.files];
    // Or the same file could not be chosen again after an edit.
    chooser.value = "";
    if (files.length > 0) onFiles(files);
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    document.body.classList.remove("dropping");
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    onFiles([...event.dataTransfer.files]);
  };
}
