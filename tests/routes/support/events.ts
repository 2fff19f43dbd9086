/** The server-sent events of a response, each as it arrives. */
export async function* eventsOf(response: Response): AsyncGenerator<{ event: string; data: Record<string, unknown> }> {
  let unfinished = "";
  for await (const text of response.body!.pipeThrough(new TextDecoderStream())) {
    const messages = (unfinished + text).split("\n\n");
    unfinished = messages.pop()!;
    for (const message of messages) {
      const [, event, data] = /^event: (\w+)\ndata: (.+)$/s.exec(message)!;
      yield { event, data: JSON.parse(data) };
    }
  }
}

export const STREAMED = { accept: "text/event-stream" };

/** Waits for a state. The limit only keeps a failing test from hanging. */
export async function until(holds: () => boolean | Promise<boolean>): Promise<void> {
  const limit = performance.now() + 60_000;
  while (!await holds()) {
    if (performance.now() > limit) throw new Error(`This never came true: ${holds}`);
    await new Promise((resume) => setTimeout(resume, 10));
  }
}
