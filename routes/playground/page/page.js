import { fetchLimits, format, LONGEST_INLINE_TEXT, parse, solve, textPart } from "./api.js";
import { chosenTool, listenToTools, suggestAmount } from "./controls/click_tools.js";
import { describeReading, fieldsOf } from "./controls/reading_form.js";
import { element, save } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { Input } from "./files/input.js";
import { indexGraph, treeOf } from "./graph.js";
import { MapView } from "./map/map_view.js";
import { Question } from "./question.js";
import { Exports } from "./result/exports.js";
import { say, showError, showWarnings } from "./result/notices.js";
import { showProgress } from "./result/progress_view.js";
import { describeEnding, showSummary } from "./result/summary.js";
import { count } from "./wording.js";

const MILLISECONDS_AFTER_TYPING = 500;
const NOTHING_TO_CONNECT = "Click the points to connect, or add a file of terminals.";

let input, view, exports;
/** What the server read: `{ call, instance, warnings, graph, question }`. */
let loaded;
/** The clicks on this network, which hold through each new reading of it. */
let clicks = [];
let reading, typing, result, tree;
let request = new AbortController();

/** The call that reads the question as it stands, clicks and all. */
function questionCall() {
  const { call, question } = loaded, { token } = input.call;
  if (question.clicks.length === 0) return { ...call, token };
  const part = textPart("question", "question.json", JSON.stringify(question.members()));
  return { ...call, token, parts: [...call.parts, part] };
}

function solveCall() {
  const call = questionCall();
  return { ...call, query: [...fieldsOf(element("solver")), ...call.query] };
}

/** Saves the files of the curl command that were made here, or else the question as one JSON instance. */
function saveInput() {
  const made = questionCall().parts.filter(({ text }) => text?.length > LONGEST_INLINE_TEXT);
  if (made.length > 0) return made.forEach(({ file }) => save(file));
  const { terminals, sources, prizes } = loaded.question.members();
  const filled = (member) => Object.keys(member).length > 0 ? member : undefined;
  const instance = { ...loaded.instance, terminals, sources: filled(sources), prizes: filled(prizes) };
  save(new File([JSON.stringify(instance)], "instance.json"));
}

function showState() {
  showWarnings([...loaded?.warnings ?? [], ...result?.warnings ?? []]);
  showSummary(loaded?.question, result, tree);
  exports.show(loaded?.graph, loaded && solveCall(), Boolean(result));
  element("undo-clicks").hidden = clicks.length === 0;
  view.showTree(tree);
}

/** Drops the result, and any request that is under way. */
function reset() {
  request.abort();
  request = new AbortController();
  result = tree = undefined;
  element("cancel").hidden = true;
  showError();
  showProgress([]);
  showState();
}

/** Makes one request at a time, and shows its failure unless something newer has taken its place. */
async function attempt(activity, work) {
  reset();
  const { signal } = request;
  say(activity);
  element("cancel").hidden = false;
  await work(signal).catch((error) => {
    if (signal.aborted) return;
    say("No result.");
    showError(error);
  });
  if (signal.aborted) return;
  element("cancel").hidden = true;
  showState();
}

function describeQuestion() {
  const { graph: { ids, edges, isStreetMap }, question } = loaded;
  const size = isStreetMap ? "" : `${count(ids.length, "vertex", "vertices")}, ${count(edges.length, "edge")}, `;
  return `${size}${question.describe()}.`.replace(/^no/, "No");
}

const sayReady = () => say(`${describeQuestion()} ${loaded.question.isEmpty ? NOTHING_TO_CONNECT : "Ready to solve."}`);

function unload() {
  clearTimeout(typing);
  loaded = undefined;
  view.show();
  describeReading();
}

function load() {
  unload();
  reading = attempt("Reading…", async (signal) => {
    if (!await input.prepare(signal)) return say("Add a network: a file of streets, pipes or edges.");
    const { call } = input, answer = await parse(call, signal), { instance, warnings } = answer;
    const graph = indexGraph(answer), question = new Question(graph, instance), lost = question.repeat(clicks);
    if (lost > 0) warnings.push(`This reading has no point for ${count(lost, "click")} of yours.`);
    clicks = question.clicks;
    loaded = { call, instance, warnings, graph, question };
    view.show(graph, question);
    describeReading(answer.description);
    if (graph.isStreetMap) input.offerMapChoices();
    suggestAmount(question);
    sayReady();
  });
}

async function solveNow() {
  await reading;
  if (!loaded) load();
  await reading;
  // On a phone, the drawing lies below the controls.
  element("output").scrollIntoView({ block: "start" });
  if (!loaded) return;
  await attempt("Solving…", async (signal) => {
    if (loaded.question.isEmpty) throw new Error(`There is nothing to connect. ${NOTHING_TO_CONNECT}`);
    const reports = [], unit = loaded.graph.costUnit;
    result = await solve(solveCall(), signal, (progress) => {
      if (progress.phase !== reports.at(-1)?.phase) say(`Solving: ${progress.phase}…`);
      reports.push(progress);
      showProgress(reports, unit);
    });
    tree = treeOf(loaded.graph, result);
    showProgress([...reports, result], unit);
    say(`${describeQuestion()} ${describeEnding(result)}`);
  });
}

async function download() {
  const { signal } = request;
  showError();
  await format(questionCall(), result, exports.format, signal).then(
    save,
    (error) => signal.aborted || showError(error),
  );
}

function namePoint(point) {
  element("vertex").textContent = point ? loaded.question.describePoint(point) : "";
  element("map").classList.toggle("on-point", Boolean(point));
}

function pick(point) {
  const tool = chosenTool();
  if (!tool) return;
  loaded.question.toggle(point.vertex, tool.role, tool.amount);
  reset();
  namePoint(point);
  sayReady();
}

function awaitTyping(text) {
  unload();
  reset();
  say("Waiting for the graph…");
  if (text.trim()) typing = setTimeout(load, MILLISECONDS_AFTER_TYPING);
}

function forgetNetwork() {
  clicks = [];
  view.startAfresh();
}

function listen() {
  element("token").onchange = () => loaded || load();
  element("solver").oninput = () => {
    element("k-field").hidden = element("k").disabled = element("method").value !== "k-restricted";
    showState();
  };
  element("solver").onsubmit = (event) => {
    event.preventDefault();
    solveNow();
  };
  element("cancel").onclick = () => {
    reset();
    say("Cancelled.");
    element("solve").focus();
  };
  listenToTools(() => {
    clicks = [];
    load();
  });
  element("download").onclick = download;
  element("save-input").onclick = saveInput;
}

async function start() {
  const limits = await fetchLimits();
  element("seconds").max = limits.maxSeconds;
  element("seconds").value = Math.min(element("seconds").value, limits.maxSeconds);
  element("k").max = limits.maxK;
  view = new MapView(limits.baseMap, { onPick: pick, onCursor: namePoint, onError: showError });
  exports = new Exports(limits.outputFormats);
  input = new Input(limits, { onChange: load, onTyping: awaitTyping, onNewNetwork: forgetNetwork });
  input.chooseExample(EXAMPLES[0].name);
  listen();
  if (limits.tokenRequired) say("This server needs an access token.");
  else load();
}

start().catch(showError);
