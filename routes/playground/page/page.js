import { curlCommand, fetchLimits, fileOf, parse, solve } from "./api.js";
import { EXAMPLES } from "./examples.js";
import { indexGraph } from "./graph.js";
import { GraphView } from "./graph_view.js";
import { showProgress } from "./progress_view.js";

const ENDINGS = {
  "done": "The method has finished",
  "gap": "The gap is small enough",
  "time-limit": "The time ran out",
  "memory-limit": "The memory ran out",
  "aborted": "The server stopped the solve",
};

const element = (id) => document.getElementById(id);
const say = (text) => element("status").textContent = text;
const count = (n, one, many = `${one}s`) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;
const fieldsOf = (id) => [...new FormData(element(id))].filter(([, value]) => value !== "");

/** What the user gave: a `File`, or `{ name, text }`. */
let source;
/** What the server read from it, and that with numbered vertices. `edited` is set once a terminal is toggled. */
let loaded;
let reading, result, limits;
let request = new AbortController();

const view = new GraphView(element("graph"), { onToggle: toggleTerminal, onCursor: nameVertex, onError: showError });

function sourceCall() {
  const terminalFiles = [...element("terminal-files").files];
  return { graph: source, terminalFiles, query: fieldsOf("input"), token: element("token").value.trim() };
}

function solveCall() {
  const call = sourceCall();
  if (!loaded.edited) return { ...call, query: [...fieldsOf("options"), ...call.query] };
  // A vertex need not have a name in the user's file, so edits go with the graph as the server read it.
  const { instance, graph: { ids, terminals } } = loaded;
  const text = JSON.stringify({ ...instance, terminals: Array.from(terminals, (vertex) => ids[vertex]) });
  return { ...call, graph: { name: "edited.json", text }, terminalFiles: [], query: fieldsOf("options") };
}

function showError(error) {
  element("error").textContent = error?.message ?? "";
  element("error").hidden = !error;
  if (error) element("error").scrollIntoView({ block: "nearest" });
}

function showState() {
  const warnings = new Set([...loaded?.warnings ?? [], ...result?.warnings ?? []]);
  const item = (textContent) => Object.assign(document.createElement("li"), { textContent });
  element("warnings").replaceChildren(...Array.from(warnings, item));
  element("curl").textContent = loaded ? curlCommand(solveCall()) : "";
  element("copy").disabled = element("save-input").disabled = !loaded;
  element("download").disabled = !result;
  view.showTree(result?.edges.map(({ index }) => index) ?? []);
}

/** Drops the result, and any request that is under way. */
function reset() {
  request.abort();
  request = new AbortController();
  result = undefined;
  element("cancel").disabled = true;
  showError();
  showProgress([]);
  showState();
}

/** Makes one request at a time, and shows its failure unless something newer has taken its place. */
async function attempt(activity, work) {
  reset();
  const { signal } = request;
  say(activity);
  element("cancel").disabled = false;
  await work(signal).catch((error) => {
    if (signal.aborted) return;
    say("No result.");
    showError(error);
  });
  if (signal.aborted) return;
  element("cancel").disabled = true;
  showState();
}

function describeGraph() {
  const { ids, ends, terminals } = loaded.graph;
  const vertices = count(ids.length, "vertex", "vertices");
  return `${vertices}, ${count(ends.length / 2, "edge")}, ${count(terminals.size, "terminal")}.`;
}

function load() {
  loaded = undefined;
  view.show();
  reading = attempt("Reading…", async (signal) => {
    const call = sourceCall();
    // A browser may show a refused upload as a lost connection, which would hide the reason.
    if ([fileOf(source), ...call.terminalFiles].reduce((sum, { size }) => sum + size, 0) > limits.maxBodyBytes) {
      throw new Error(`The input is too large. ${element("limits").textContent} The command line takes far more.`);
    }
    const answer = await parse(call, signal);
    loaded = { ...answer, graph: indexGraph(answer), edited: false };
    view.show(loaded.graph);
    say(`${describeGraph()} ${answer.trouble ? "Click the vertices to connect." : `Weights: ${answer.weightedBy}.`}`);
    if (!answer.trouble) return;
    element("reading").open = true;
    // A graph that simply has no terminals yet is no mistake on this page.
    if (!answer.trouble.message.includes("names no terminals")) showError(answer.trouble);
  });
}

async function solveNow() {
  await reading;
  if (!loaded) load();
  await reading;
  if (!loaded) return;
  element("status").scrollIntoView({ block: "nearest" });
  await attempt("Solving…", async (signal) => {
    const reports = [];
    result = await solve(solveCall(), signal, (progress) => {
      if (progress.phase !== reports.at(-1)?.phase) say(`Solving: ${progress.phase}…`);
      reports.push(progress);
      showProgress(reports);
    });
    showProgress([...reports, result]);
    const ending = result.status === "optimal" ? "Proven optimal" : ENDINGS[result.stoppedBy];
    const tree = `The tree has ${count(result.edges.length, "edge")}.`;
    say(`${describeGraph()} ${ending} after ${result.seconds.toFixed(2)} s. ${tree}`);
  });
}

function nameVertex(vertex) {
  const role = () => loaded.graph.terminals.has(vertex) ? "Terminal" : "Vertex";
  element("vertex").textContent = vertex === undefined ? "" : `${role()} ${loaded.graph.ids[vertex]}`;
}

function toggleTerminal(vertex) {
  if (!loaded.graph.terminals.delete(vertex)) loaded.graph.terminals.add(vertex);
  loaded.edited = true;
  reset();
  nameVertex(vertex);
  say(describeGraph());
}

function chooseExample() {
  const { name, text } = EXAMPLES.find(({ name }) => name === element("example").value);
  const token = element("token").value;
  element("input").reset();
  element("token").value = token;
  element("example").value = name;
  source = { name, text: element("graph-text").value = text() };
}

function save(file) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function copyCommand() {
  try {
    await navigator.clipboard.writeText(element("curl").textContent);
    say("The curl command is copied.");
  } catch {
    // Only pages on HTTPS or localhost may use the clipboard.
    getSelection().selectAllChildren(element("curl"));
    say("The curl command is selected: copy it with the keyboard or the menu.");
  }
}

function listen() {
  let typing;
  element("graph-text").oninput = () => {
    element("example").value = element("graph-file").value = "";
    source = { name: "graph.txt", text: element("graph-text").value };
    loaded = undefined;
    view.show();
    reset();
    say("Waiting for the graph…");
    clearTimeout(typing);
    typing = setTimeout(() => loaded || !source.text?.trim() || load(), 500);
  };
  element("input").onchange = ({ target }) => {
    if (target.id === "graph-text" || target.id === "token" && loaded) return;
    if (target.id === "example") chooseExample();
    if (target.id === "graph-file" && target.files.length) {
      element("example").value = element("graph-text").value = "";
      source = target.files[0];
    }
    load();
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    document.body.classList.remove("dropping");
    if (!event.dataTransfer.files.length || event.target.type === "file") return;
    event.preventDefault();
    element("graph-file").files = event.dataTransfer.files;
    element("graph-file").dispatchEvent(new Event("change", { bubbles: true }));
  };
  element("options").oninput = () => {
    element("k-field").hidden = element("k").disabled = element("method").value !== "k-restricted";
    showState();
  };
  element("options").onsubmit = (event) => {
    event.preventDefault();
    solveNow();
  };
  element("cancel").onclick = () => {
    reset();
    say("Cancelled.");
    element("solve").focus();
  };
  element("zoom-in").onclick = () => view.zoomBy(1.6);
  element("zoom-out").onclick = () => view.zoomBy(1 / 1.6);
  element("zoom-fit").onclick = () => view.zoomBy(0);
  element("download").onclick = () => save(new File([JSON.stringify(result, null, 2)], "tree.json"));
  element("save-input").onclick = () => save(fileOf(solveCall().graph));
  element("copy").onclick = copyCommand;
}

async function start() {
  limits = await fetchLimits();
  const megabytes = +(limits.maxBodyBytes / 2 ** 20).toPrecision(3);
  element("limits").textContent = `This server takes ${megabytes} MB and ${count(limits.maxEdges, "edge")}.`;
  element("seconds").max = limits.maxSeconds;
  element("seconds").value = Math.min(element("seconds").value, limits.maxSeconds);
  element("k").max = limits.maxK;
  element("token-field").hidden = !limits.tokenRequired;
  element("example").append(...EXAMPLES.map(({ title, name }) => new Option(title, name)));
  element("example").value = EXAMPLES[0].name;
  chooseExample();
  listen();
  if (limits.tokenRequired) say("This server needs an access token.");
  else load();
}

start().catch(showError);
