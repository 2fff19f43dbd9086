/**
 * A call is `{ graph, terminalFiles, query, token }`. Its graph is a `File`, or `{ name, text }` for what was typed or
 * made here. The request and the curl command are both built from it, so they cannot drift apart.
 */

/** Longer text goes into the curl command as a file's name: shells limit the length of an argument. */
const LONGEST_INLINE_TEXT = 50_000;

function addressOf(route, query) {
  const address = new URL(route, document.baseURI);
  address.search = new URLSearchParams(query);
  return address.href;
}

export function fileOf(graph) {
  return graph instanceof File ? graph : new File([graph.text], graph.name);
}

async function send(address, request) {
  const response = await fetch(address, request).catch((error) => {
    throw request?.signal.aborted ? error : new Error("The server cannot be reached, or it closed the connection.");
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new Error(problem.detail ?? `The server answered with status ${response.status}.`, { cause: problem });
}

function post(route, { graph, terminalFiles, query, token }, accept, signal) {
  const body = new FormData();
  body.append("graph", fileOf(graph));
  for (const file of terminalFiles) body.append("terminalFile", file);
  const headers = { accept, ...(token && { authorization: `Bearer ${token}` }) };
  return send(addressOf(route, query), { method: "POST", body, headers, signal });
}

export async function fetchLimits() {
  return (await send("v1/limits")).json();
}

/** A graph whose terminals cannot be had is read without them, so that they can be clicked. `trouble` says why. */
export async function parse(call, signal) {
  const read = async (query) => (await post("v1/parse", { ...call, query }, "application/json", signal)).json();
  try {
    return await read(call.query);
  } catch (error) {
    if (error.cause?.path !== "terminals" || call.terminalFiles.length > 0) throw error;
    return {
      ...await read([...call.query.filter(([name]) => name !== "terminals"), ["terminals", ""]]),
      trouble: error,
    };
  }
}

/** Reads the event stream itself, because `EventSource` cannot post. */
export async function solve(call, signal, onProgress) {
  const response = await post("v1/solve", call, "text/event-stream", signal);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const messages = (unfinished + read.value).split("\n\n");
    unfinished = messages.pop();
    for (const message of messages) {
      const [, event, json] = message.match(/^event: (\w+)\ndata: (.*)/s);
      const data = JSON.parse(json);
      if (event === "result") return data;
      if (event === "error") throw new Error(data.detail);
      onProgress(data);
    }
  }
  throw new Error("The connection was lost before the result came.");
}

/** The command for a POSIX shell that makes the same solve. The token is left to the shell's environment. */
export function curlCommand({ graph, terminalFiles, query, token }) {
  const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;
  const filePart = (part, { name }) => `-F ${quoted(`${part}=@"${name.replace(/["\\]/g, "\\$&")}"`)}`;
  const inline = !(graph instanceof File) && graph.text.length <= LONGEST_INLINE_TEXT;
  return [
    `curl ${quoted(addressOf("v1/solve", query))}`,
    ...(token ? ['-H "Authorization: Bearer $STEINER_TOKEN"'] : []),
    ...terminalFiles.map((file) => filePart("terminalFile", file)),
    inline ? `--form-string ${quoted(`graph=${graph.text}`)}` : filePart("graph", graph),
  ].join(" \\\n  ");
}
