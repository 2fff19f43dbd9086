// The real worker, which dies instead of giving its final answer.
import type { FromWorker } from "../../../routes/runtime/pool/messages.ts";
import "../../../routes/runtime/worker/main.ts";

const scope = self as unknown as { postMessage: (message: FromWorker) => void };
const post = scope.postMessage.bind(scope);

scope.postMessage = (message) => {
  if (message.type === "done" && message.outcome.answer) throw new Error("Dying on purpose.");
  post(message);
};
