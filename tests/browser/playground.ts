// Drives the playground in Chromium: `deno task test:browser`. The file's name keeps it out of a plain `deno test`.
// CHROMIUM names the browser if it is not `chromium` on the PATH, and SCREENSHOTS a folder to put pictures in.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { verify } from "../../lib/mod.ts";
import { until } from "../routes/support/events.ts";
import { HUB, hypercube } from "../routes/support/instances.ts";
import { startServer } from "../routes/support/server_process.ts";

const MARKUP = `<img src=x onerror="document.title='run'">'; echo $HOME`;

/** A path whose middle vertex lies in the middle of the drawing, off the cheapest tree. */
const DETOUR = {
  nodes: [{ id: "west", x: 0, y: 0 }, { id: MARKUP, x: 5, y: 1 }, { id: "east", x: 10, y: 2 }],
  edges: [["west", MARKUP, 4], [MARKUP, "east", 4], ["west", "east", 7]],
  terminals: ["west", "east"],
};

function findChromium(): string {
  const onPath = Deno.env.get("PATH")!.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  const path = Deno.env.get("CHROMIUM") ?? onPath;
  assert.ok(path, "Install Chromium, or set CHROMIUM to its path.");
  return path;
}

const shows = (page: Page, selector: string, hasText: string | RegExp) => page.locator(selector, { hasText }).waitFor();
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const textFile = (name: string, text: string) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

async function paste(page: Page, instance: object | string): Promise<void> {
  await page.getByLabel("Or paste it").fill(typeof instance === "string" ? instance : JSON.stringify(instance));
}

async function solve(page: Page): Promise<string> {
  await press(page, "Solve");
  await page.locator("#download:enabled").waitFor();
  return page.locator("#cost").innerText();
}

/** How many pixels of the drawing have a colour of the style sheet. */
function pixelsOf(page: Page, colour: string): Promise<number> {
  return page.evaluate(`new Promise(requestAnimationFrame).then(() => {
    const canvas = document.getElementById("graph");
    const wanted = parseInt(getComputedStyle(canvas).getPropertyValue("${colour}").slice(1) + "ff", 16);
    const pixels = new DataView(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    let count = 0;
    for (let at = 0; at < pixels.byteLength; at += 4) count += pixels.getUint32(at) === wanted;
    return count;
  })`);
}

async function runCopiedCommand(page: Page, env: Record<string, string> = {}) {
  await press(page, "Copy the curl command");
  await shows(page, "#status", "is copied");
  const command = await page.evaluate<string>("navigator.clipboard.readText()");
  const { stdout } = await new Deno.Command("sh", { args: ["-c", command], env: { ...env, no_proxy: "*" } }).output();
  return JSON.parse(new TextDecoder().decode(stdout));
}

async function screenshot(page: Page, name: string): Promise<void> {
  const folder = Deno.env.get("SCREENSHOTS");
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true });
}

Deno.test({ name: "the playground", sanitizeOps: false, sanitizeResources: false }, async (t) => {
  await using server = await startServer({ STEINER_MAX_SECONDS: "600" });
  await using browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic"],
  });

  /** Runs a step in a fresh page, which must raise no error, break no policy and ask no other host. */
  const step = (
    name: string,
    act: (page: Page) => Promise<void>,
    { url = server.url, ...options }: BrowserContextOptions & { url?: string } = {},
  ) =>
    t.step(name, async () => {
      const permissions = ["clipboard-read", "clipboard-write"];
      await using context = await browser.newContext({
        viewport: { width: 1280, height: 860 },
        permissions,
        ...options,
      });
      const page = await context.newPage(), faults: string[] = [];
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
      page.on("request", (request) => request.url().includes(url.slice(0, -1)) || faults.push(request.url()));
      await page.goto(url);
      await shows(page, "#status", /terminals|access token/);
      await act(page);
      assert.deepEqual(faults, []);
    });

  await step("solves each example, and draws the tree and the terminals", async (page) => {
    for (const [index, name] of ["playground", "hub", "hypercube"].entries()) {
      await page.getByLabel("Example").selectOption({ index: index + 1 });
      await page.locator("#copy:enabled").waitFor();
      await page.locator("#graph[aria-busy=false]").waitFor();
      assert.equal(await pixelsOf(page, "--tree"), 0);
      assert.match(await solve(page), /^\d/);
      assert.ok(await pixelsOf(page, "--tree") > 100 && await pixelsOf(page, "--terminal") > 100);
      await screenshot(page, name);
    }
  });

  await step("shows cost and bound while it solves, and cancels", async (page) => {
    await paste(page, hypercube(9));
    await page.getByLabel("Seconds").fill("600");
    await press(page, "Solve");
    await shows(page, "#bound", /\d/);
    assert.match(await page.locator("#status").innerText(), /^Solving/);
    assert.match((await page.locator("#chart .bound").getAttribute("d"))!, /^M[\d.,Le-]+$/);
    await press(page, "Cancel");
    await until(async () => (await (await fetch(`${server.url}healthz`)).json()).busy === 0);
  });

  await step("toggles a terminal by a click, keeps its name as text, and copies a command that works", async (page) => {
    await paste(page, DETOUR);
    assert.equal(await solve(page), "7");
    await page.locator("#graph").click();
    assert.equal(await page.locator("#vertex").textContent(), `Terminal ${MARKUP}`);
    await page.getByLabel("Method").selectOption("k-restricted");
    await page.getByLabel("k", { exact: true }).fill("4");
    assert.equal(await solve(page), "8");
    const { cost, edges, rounding } = await runCopiedCommand(page);
    assert.deepEqual([cost, edges[0].target, rounding.k], [8, MARKUP, 4]);
    await page.locator("#graph").click();
    assert.equal(await solve(page), "7");
    assert.equal(await page.locator("img").count(), 0);
  });

  await step("works by keyboard alone", async (page) => {
    const tabTo = async (id: string, key = "Tab") => {
      for (let i = 0; i < 30 && await page.evaluate("document.activeElement.id") !== id; i++) {
        await page.keyboard.press(key);
      }
      assert.equal(await page.evaluate("document.activeElement.id"), id);
    };
    await tabTo("graph-text");
    await page.keyboard.press("ControlOrMeta+A");
    await page.keyboard.insertText(JSON.stringify(DETOUR));
    await shows(page, "#status", "3 vertices");
    await tabTo("graph");
    for (const key of ["ArrowRight", "Enter", "ArrowRight", "Space"]) await page.keyboard.press(key);
    assert.equal(await page.locator("#vertex").textContent(), "Vertex east");
    await tabTo("solve", "Shift+Tab");
    await page.keyboard.press("Enter");
    await shows(page, "#cost", /^4$/);
  });

  await step("takes a dropped file, and downloads the result", async (page) => {
    const dataTransfer = await page.evaluateHandle(`{
      const transfer = new DataTransfer();
      transfer.items.add(new File([${JSON.stringify(JSON.stringify(HUB))}], "my hub.json"));
      transfer;
    }`);
    await page.dispatchEvent("#graph", "drop", { dataTransfer });
    assert.equal(await solve(page), "6");
    assert.match(await page.locator("#curl").innerText(), /-F 'graph=@"my hub.json"'/);
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download the result")]);
    assert.equal(verify(HUB, await Deno.readTextFile(await download.path())).valid, true);
  });

  await step("draws a graph without terminals, and takes them from a file", async (page) => {
    await page.getByLabel("choose a file").setInputFiles(textFile("links.csv", "from,to,cost\na,b,4.1\nb,c,1.9\n"));
    await shows(page, "#status", "Click the vertices");
    assert.equal(await page.getByRole("alert").count(), 0);
    await page.getByLabel("Skip unknown terminals").check();
    await page.getByLabel("Terminal files").setInputFiles(textFile("sites.txt", "a\nc\n<b>z</b>\n"));
    assert.equal(await solve(page), "6");
    await shows(page, "#warnings", "<b>z</b>");
    assert.equal(await page.locator("#gap").innerText(), "0%");
  });

  await step("shows errors in words, and recovers", async (page) => {
    await paste(page, '{ "edges": [[1, 2, "<i>x</i>"]], "terminals": [1, 2] }');
    await shows(page, "[role=alert]", /edges\[0\]\[2\].*<i>x<\/i>/);
    await screenshot(page, "error");
    await page.getByLabel("choose a file").setInputFiles(textFile("huge.txt", " ".repeat(9e6)));
    await shows(page, "[role=alert]", /too large.*command line/);
    await paste(page, HUB);
    assert.equal(await solve(page), "6");
    assert.equal(await page.getByRole("alert").count(), 0);
  });

  await step("fits a phone, and takes a tap", async (page) => {
    await solve(page);
    await screenshot(page, "phone");
    await paste(page, DETOUR);
    await shows(page, "#status", "3 vertices");
    await page.locator("#graph").tap();
    await shows(page, "#status", "3 terminals");
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 360);
  }, { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, colorScheme: "dark" });

  await using guarded = await startServer({ STEINER_TOKEN: "open-sesame", STEINER_WORKERS: "1" });
  await step("asks for a token, and keeps it out of the command", async (page) => {
    await press(page, "Solve");
    await shows(page, "[role=alert]", "token is missing or wrong");
    await page.getByLabel("Access token").fill("open-sesame");
    await page.getByLabel("Example").selectOption("hub.json");
    assert.equal(await solve(page), "6");
    assert.doesNotMatch(await page.locator("#curl").innerText(), /sesame/);
    assert.equal((await runCopiedCommand(page, { STEINER_TOKEN: "open-sesame" })).cost, 6);
  }, { url: guarded.url });
});
