// Timings in Chromium, for `cargo xtask bench`. Each prints seconds.
//
//   seconds.mjs page SITE INSTANCE      opening it at once, and after 3 s; then solving it again
//   seconds.mjs clingo DIST PROGRAM...  clingo-wasm's time for one answer set of each program

import { readFileSync } from "node:fs";
import { launch, serve } from "./site.mjs";

const REPEATS = 7;

/** Runs in the page: notes when each Solve request is answered, and can send the last one again. */
function watchWorker() {
  const post = Worker.prototype.postMessage;
  const answered = (worker) =>
    new Promise((resolve, reject) => {
      const check = ({ data }) => {
        if (!data?.Solved) return;
        worker.removeEventListener("message", check, true);
        const failed = !data.Solved.Ok || data.Solved.Ok.culprit !== undefined;
        return failed ? reject(new Error("the page found no optimum")) : resolve(performance.now());
      };
      worker.addEventListener("message", check, true);
    });
  let opened;
  Worker.prototype.postMessage = function (request) {
    if (request.Open) {
      opened = performance.now();
      window.opening = answered(this).then((now) => now - opened);
    }
    if (request.Solve) {
      window.solveAgain = async () => {
        const sent = performance.now();
        post.call(this, request);
        return (await answered(this)) - sent;
      };
    }
    post.call(this, request);
  };
}

/** Loads the page in a new browser profile, waits, and then times the opening of the instance. */
async function timeOpening(browser, address, instance, pause) {
  const page = await browser.newPage();
  await page.addInitScript(watchWorker);
  await page.goto(address);
  await page.locator('.content[aria-busy="false"]').waitFor();
  await page.waitForTimeout(pause);
  await page.evaluate(() => delete window.opening);
  await page.locator("#picker").setInputFiles(instance);
  await page.waitForFunction(() => "opening" in window);
  const milliseconds = await page.evaluate(() => window.opening);
  await page.locator('.content[aria-busy="false"]').waitFor();
  return [page, milliseconds];
}

async function timePage(browser, address, instance) {
  const [hurried, atOnce] = await timeOpening(browser, address, instance, 0);
  await hurried.close();
  const [page, afterPause] = await timeOpening(browser, address, instance, 3000);
  const later = [];
  for (let run = 0; run < REPEATS; run++) {
    await page.waitForTimeout(300);
    later.push(await page.evaluate(() => window.solveAgain()));
  }
  const again = later.sort((a, b) => a - b)[(REPEATS - 1) / 2];
  return [atOnce, afterPause, again].map((milliseconds) => milliseconds / 1000);
}

/**
 * Runs in the page. The package's own `run` copies a program onto a stack that is too small for a
 * large table, so this puts each at the far end of clingo's memory and calls the same entry point.
 */
async function runClingo([module, programs]) {
  let memory;
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...sources) => {
    const made = await instantiate(...sources);
    memory = Object.values(made.instance.exports).find((item) => item instanceof WebAssembly.Memory);
    const pagesInGigabyte = 16384;
    memory.grow(pagesInGigabyte);
    return made;
  };
  const lines = [];
  const clingo = await (await import(module)).default({ print: (line) => lines.push(line), printErr() {} });
  let milliseconds = 0;
  for (const program of programs) {
    const bytes = new TextEncoder().encode(`${program}\0`);
    const place = memory.buffer.byteLength - bytes.length;
    new Uint8Array(memory.buffer).set(bytes, place);
    const start = performance.now();
    clingo.ccall("run", "number", ["number", "string"], [place, "--outf=2 --quiet=2 1"]);
    milliseconds += performance.now() - start;
    const { Result } = JSON.parse(lines.splice(0).join(""));
    if (Result !== "SATISFIABLE") throw new Error(`clingo-wasm says ${Result}`);
  }
  return [milliseconds / 1000];
}

async function timeClingo(browser, address, files) {
  const page = await browser.newPage();
  await page.goto(`${address}index.web.js`);
  return page.evaluate(runClingo, [`${address}clingo.js`, files.map((file) => readFileSync(file, "utf8"))]);
}

const [what, folder, ...files] = process.argv.slice(2);
const browser = await launch();
try {
  const address = await serve(folder);
  const seconds = await (what === "page" ? timePage(browser, address, files[0]) : timeClingo(browser, address, files));
  console.log(seconds.join(" "));
} finally {
  await browser.close();
}
