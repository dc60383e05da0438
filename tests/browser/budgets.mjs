// The page's budgets, for `cargo xtask bench page`. The smallest case of each table is its peer.

import { branching, tall } from "./instances.mjs";
import { gzippedSize, launch, serve, stepForward, throttle } from "./site.mjs";

const SAMPLES = 120;

/**
 * Runs in the page. Does something again and again, and times each from the event until the frame
 * with its whole effect has been painted, the worker's answer included.
 */
async function time([what, samples]) {
  const find = (selector) => document.querySelector(selector);
  const nextTask = () =>
    new Promise((done) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = done;
      port2.postMessage(null);
    });
  const painted = () => new Promise(requestAnimationFrame).then(nextTask);
  const key = (target, name) => target.dispatchEvent(new KeyboardEvent("keydown", { key: name, bubbles: true, cancelable: true }));
  const until = (holds) =>
    new Promise((done) => {
      const observer = new MutationObserver(() => holds() && done(observer.disconnect()));
      observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    });
  const steps = Number(find("[type=range]")?.max);
  const cases = {
    async step(sample) {
      // The steps are spread evenly over the run, and the last is among them.
      Object.assign(find("[type=range]"), { value: Math.round((sample * (steps - 1)) / (samples - 1)) });
      find("[type=range]").dispatchEvent(new InputEvent("input", { bubbles: true }));
      return [() => key(document.body, "ArrowRight"), () => find(".counter").textContent];
    },
    scroll: (sample) => [() => (find(".util .rows").scrollTop += sample % 10 ? 112 : find(".util .rows").scrollHeight / 20), () => find(".util .fact").textContent],
    edit: (sample) => [() => key(find(".agent [role=button]"), sample % 2 ? "ArrowUp" : "ArrowDown"), () => find(".agent").getAttribute("style")],
  };
  const times = [];
  for (let sample = 0; sample < samples; sample++) {
    const [act, read] = await cases[what](sample);
    do await new Promise((done) => setTimeout(done, 80));
    while (find('[aria-busy="true"]'));
    const [before, start] = [read(), performance.now()];
    const shown = until(() => read() !== before && !find('[aria-busy="true"]'));
    act();
    await shown;
    await painted();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

const browser = await launch();
const address = await serve();

async function open(text, words) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(180_000);
  await page.goto(address);
  await page.locator('.content[aria-busy="false"]').waitFor();
  await page.waitForTimeout(3000);
  const start = performance.now();
  await page.locator("#picker").setInputFiles({ name: "bench.lp", mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.locator(".narration", { hasText: words }).waitFor();
  return [page, (performance.now() - start) / 1000];
}

/** The seconds from asking for the page in a new profile until a key has moved it on by a step. */
async function firstVisit(host, megabits) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await throttle(page, megabits);
  await page.goto(host, { waitUntil: "commit" });
  await page.locator(".score").waitFor();
  await page.keyboard.press("ArrowRight");
  await page.locator(".counter", { hasText: "Step 2" }).waitFor();
  const seconds = await page.evaluate(() => performance.now() / 1000);
  await page.close();
  return seconds;
}

const share = (times, part) => times[Math.floor(part * (times.length - 1))];
const spread = (times) => `${[0.5, 0.95, 1].map((part) => share(times, part).toFixed(0)).join(", ")} ms`;
const heading = (...columns) => console.log(`\n| ${columns.join(" | ")} |\n|${"---|".repeat(columns.length)}`);

try {
  const [bytes, host] = [gzippedSize(), await serve(undefined, { "content-encoding": "gzip" })];
  const visits = [];
  for (let visit = 0; visit < 5; visit++) visits.push(await firstVisit(host, 10));
  const [median, worst] = [0.5, 1].map((part) => share(visits.sort((a, b) => a - b), part));
  heading("The site, gzipped", "First step at 10 Mbit/s: median, worst", "Median / the bare download");
  console.log(`| ${(bytes / 1e6).toFixed(2)} MB | ${median.toFixed(1)}, ${worst.toFixed(1)} s | ${(median / ((8 * bytes) / 10e6)).toFixed(1)} |`);
  heading("Agents", "Opening", "A step: median, 95%, worst", "Median / 4 agents", "An edit in Draw");
  let peer;
  for (const agents of [4, 100, 1000]) {
    const [page, seconds] = await open(branching(agents), `${agents.toLocaleString("en")} agents seek`);
    const steps = await page.evaluate(time, ["step", SAMPLES]);
    await page.getByRole("button", { name: "Draw", exact: true }).click();
    const edits = await page.evaluate(time, ["edit", 10]);
    peer ??= share(steps, 0.5);
    console.log(`| ${agents} | ${seconds.toFixed(1)} s | ${spread(steps)} | ${(share(steps, 0.5) / peer).toFixed(1)} | ${share(edits, 0.5).toFixed(0)} ms |`);
    await page.close();
  }
  heading("Rows", "A scroll: median, 95%, worst", "Median / 10,000 rows", "A filter");
  peer = undefined;
  for (const digits of [4, 7]) {
    const [page] = await open(tall(digits), "2 agents seek");
    while (!(await page.locator(".narration").textContent()).includes("low sends its UTIL")) await stepForward(page);
    await page.locator(".util .fact").first().waitFor();
    const scrolls = await page.evaluate(time, ["scroll", SAMPLES]);
    const start = performance.now();
    await page.getByRole("textbox", { name: "Filter by c" }).fill("7");
    await page.getByText(`of ${(10 ** (digits - 1)).toLocaleString("en")} matching`).waitFor();
    peer ??= share(scrolls, 0.5);
    console.log(`| ${(10 ** digits).toLocaleString("en")} | ${spread(scrolls)} | ${(share(scrolls, 0.5) / peer).toFixed(1)} | ${(performance.now() - start).toFixed(0)} ms |`);
    await page.close();
  }
} finally {
  await browser.close();
}
