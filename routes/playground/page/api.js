/**
 * A call is `{ parts, query, token }`, where each part is `{ part, file, name?, text? }`: `name` replaces the file's
 * own, and `text` is there for what was typed or made here. The request and the curl command are both built from it,
 * so they cannot drift apart.
 */

/** Longer text goes into the curl command as a file's name: shells limit the length of an argument. */
export const LONGEST_INLINE_TEXT = 50_000;

export const textPart = (part, name, text) => ({ part, file: new File([text], name), text });

function addressOf(route, query) {
  const address = new URL(route, document.baseURI);
  address.search = new URLSearchParams(query);
  return address.href;
}

const failure = (problem) => new Error(problem.message ?? problem.detail, { cause: problem });

async function send(address, request) {
  const response = await fetch(address, request).catch((error) => {
    throw request?.signal.aborted ? error : new Error("The server cannot be reached, or it closed the connection.");
  });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw failure({ status: response.status, detail: `The server answered with status ${response.status}.`, ...problem });
}

function post(route, { parts, query, token }, signal, accept = "*/*") {
  const body = new FormData();
  for (const { part, file, name = file.name } of parts) body.append(part, file, name);
  const headers = { accept, ...(token && { authorization: `Bearer ${token}` }) };
  return send(addressOf(route, query), { method: "POST", body, headers, signal });
}

export async function fetchLimits() {
  return (await send("v1/limits")).json();
}

export async function fetchExampleFile(name) {
  return new File([await (await send(`playground/examples/${name}`)).blob()], name);
}

export async function inspect(call, signal) {
  return (await post("v1/inspect", call, signal)).json();
}

/** With its drawing, a graph is read even if it has no terminals yet, so that they can be clicked. */
export async function parse(call, signal) {
  return (await post("v1/parse", { ...call, query: [...call.query, ["drawing", "true"]] }, signal)).json();
}

/** Reads the event stream itself, because `EventSource` cannot post. */
export async function solve(call, signal, onProgress) {
  const response = await post("v1/solve", call, signal, "text/event-stream");
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const messages = (unfinished + read.value).split("\n\n");
    unfinished = messages.pop();
    for (const message of messages) {
      const [, event, json] = message.match(/^event: (\w+)\ndata: (.*)/s);
      const data = JSON.parse(json);
      if (event === "result") return data;
      if (event === "error") throw failure(data);
      onProgress(data);
    }
  }
  throw new Error("The connection was lost before the result came.");
}

/** A result as a file in one of the server's output formats. Nothing is solved again, so it is the tree on the map. */
export async function format({ parts, query, token }, result, { name, ending }, signal) {
  const solved = textPart("result", "result.json", JSON.stringify(result));
  const response = await post(
    "v1/format",
    { parts: [...parts, solved], query: [...query, ["to", name]], token },
    signal,
  );
  return new File([await response.blob()], `tree.${ending}`);
}

/** The command for a POSIX shell that makes the same solve. The token is left to the shell's environment. */
export function curlCommand({ parts, query, token }) {
  const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;
  const fileName = (name) => `"${name.replace(/["\\]/g, "\\$&")}"`;
  const argument = ({ part, file, name, text }) => {
    if (text?.length <= LONGEST_INLINE_TEXT) return `--form-string ${quoted(`${part}=${text}`)}`;
    return `-F ${quoted(`${part}=@${fileName(file.name)}${name ? `;filename=${fileName(name)}` : ""}`)}`;
  };
  return [
    `curl ${quoted(addressOf("v1/solve", query))}`,
    ...(token ? ['-H "Authorization: Bearer $STEINER_TOKEN"'] : []),
    ...parts.map(argument),
  ].join(" \\\n  ");
}
