// Timings in Chromium, for `cargo xtask bench`. Each prints seconds.
//
//   seconds.mjs page SITE INSTANCE      the worker's time to read and solve: first, then warm
//   seconds.mjs clingo DIST PROGRAM...  clingo-wasm's time for one answer set of each program

import { readFileSync } from "node:fs";
import { launch, serve } from "./site.mjs";

const WARM_RUNS = 5;

/** Runs in the page: adds up the time from each Open or Solve request to its reply. */
function timeWorker() {
  const post = Worker.prototype.postMessage;
  window.solved = [];
  let spent = 0;
  Worker.prototype.postMessage = function (request) {
    if (request.Open || request.Solve) {
      const sent = performance.now();
      const stop = ({ data }) => {
        if (!data?.Opened && !data?.Solved) return;
        this.removeEventListener("message", stop, true);
        spent = (data.Opened ? 0 : spent) + performance.now() - sent;
        if (data.Solved) window.solved.push(data.Solved.Ok && !data.Solved.Ok.culprit ? spent / 1000 : NaN);
      };
      this.addEventListener("message", stop, true);
    }
    post.call(this, request);
  };
}

async function timePage(page, address, instance) {
  await page.addInitScript(timeWorker);
  await page.goto(address);
  for (let runs = 1; runs <= 1 + WARM_RUNS; runs++) {
    await page.waitForFunction((count) => window.solved.length === count, runs, { timeout: 0 });
    await page.locator('[aria-busy="false"]').waitFor();
    await page.locator("input[type=file]").setInputFiles(instance);
  }
  await page.waitForFunction((count) => window.solved.length === count, 2 + WARM_RUNS, { timeout: 0 });
  const [, first, ...warm] = await page.evaluate(() => window.solved);
  return [first, warm.sort((a, b) => a - b)[(WARM_RUNS - 1) / 2]];
}

async function timeClingo(page, address, files) {
  await page.goto(`${address}index.web.js`);
  const run = async ([module, programs]) => {
    const { default: clingo } = await import(module);
    await clingo.run("started.");
    const start = performance.now();
    for (const program of programs) {
      const { Result } = await clingo.run(program, 1, ["--quiet=2"]);
      if (Result !== "SATISFIABLE") throw new Error(`clingo-wasm says ${Result}`);
    }
    return [(performance.now() - start) / 1000];
  };
  return page.evaluate(run, [`${address}index.web.js`, files.map((file) => readFileSync(file, "utf8"))]);
}

const [what, folder, ...files] = process.argv.slice(2);
const browser = await launch();
try {
  const [page, address] = [await browser.newPage(), await serve(folder)];
  const seconds = await (what === "page" ? timePage(page, address, files[0]) : timeClingo(page, address, files));
  if (seconds.some(Number.isNaN)) throw new Error("the page did not find an optimum");
  console.log(seconds.join(" "));
} finally {
  await browser.close();
}
