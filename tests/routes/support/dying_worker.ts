// The real worker, which dies instead of ending a solve.
import type { FromWorker } from "../../../routes/runtime/pool/messages.ts";
import "../../../routes/runtime/worker/main.ts";

const scope = self as unknown as { postMessage: (message: FromWorker) => void };
const post = scope.postMessage.bind(scope);
let hasSolved = false;

scope.postMessage = (message) => {
  hasSolved ||= message.type === "fallback";
  if (message.type === "done" && hasSolved) throw new Error("Dying on purpose.");
  post(message);
};
