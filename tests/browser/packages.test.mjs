// The two archives outside the checkout, and a new build over an old one.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { browser } from "./page.mjs";
import { root, serve } from "./site.mjs";

const archives = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "dist");
const scratch = mkdtempSync(path.join(tmpdir(), "dpop-"));
after(() => rmSync(scratch, { recursive: true }));

function unpack(isSite) {
  const archive = readdirSync(archives).find((name) => (name === "dpop-explorer-site.zip") === isSite);
  const folder = mkdtempSync(path.join(scratch, "unpacked-"));
  execFileSync("bsdtar", ["-xf", path.join(archives, archive), "-C", folder]);
  return folder;
}

const click = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" }).first().click();
const sees = (page, text) => page.getByText(text).first().waitFor();

/** Uses the page, its worker, a job's worker and the files that are fetched later. */
async function useEverything(page) {
  await sees(page, "3 agents seek");
  await click(page, /^Algorithm/);
  await page.getByLabel("AFB", { exact: true }).click();
  await sees(page, "Under AFB");
  await click(page, "Practise");
  await sees(page, "Which agent becomes the root?");
  await click(page, "Lessons");
  await sees(page, "What a DCOP is");
}

test("the binary's archive solves an example, and ends quietly when its reader has had enough", () => {
  const folder = unpack(false);
  const shell = (line) => execFileSync("bash", ["-o", "pipefail", "-c", line], { cwd: folder, encoding: "utf8" });
  assert.match(shell("./dpop --version; ./dpop --help; head -qn 2 LICENSE-*"), /^dpop \d+\.\d+\.\d+\n[^]*Examples:[^]*Apache License[^]*MIT License/);
  assert.match(shell("./dpop solve examples/triangle.lp"), /utility: 45/);
  assert.equal(shell("{ ./dpop trace examples/power-13.lp --algorithm odpop | head -c 9; } 2>&1"), "   1. 50 ");
});

test("the site's archive works in a subfolder, and after a new build replaces it under a warm cache", async () => {
  const folder = unpack(true);
  const site = await serve(folder, { "cache-control": "max-age=3600" });
  const context = await browser.newContext();
  const [page, forgotten] = [await context.newPage(), await context.newPage()];
  await forgotten.goto(site);
  await sees(forgotten, "3 agents seek");
  await page.goto(site);
  await useEverything(page);

  // Another build: the names of its hashed files differ, and the old ones are gone.
  const hash = readdirSync(folder).join().match(/dpop-web-(\w+)\.js/)[1];
  const renew = (text) => text.replaceAll(hash, "f".repeat(hash.length));
  for (const name of readdirSync(folder).filter((name) => /\.(wasm|js|html)$/.test(name))) {
    const text = readFileSync(path.join(folder, name), "latin1");
    rmSync(path.join(folder, name));
    writeFileSync(path.join(folder, renew(name)), renew(text), "latin1");
  }
  await page.goto("about:blank");
  await page.goto(site);
  await page.reload();
  await useEverything(page);
  assert.ok(page.workers().every((worker) => worker.url().endsWith(renew(`?dpop-web-${hash}.js`))));

  // A tab that was open all the while keeps working.
  await useEverything(forgotten);
  await context.close();
});
