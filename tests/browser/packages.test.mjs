// The two archives outside the checkout, and a new build over an old one.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { emptyFolder, rebuild, sees, useEverything } from "./copies.mjs";
import { browser } from "./page.mjs";
import { archives, serve } from "./site.mjs";

function unpack(isSite) {
  const archive = readdirSync(archives).find((name) => name.endsWith(".zip") && (name === "dpop-explorer-site.zip") === isSite);
  const folder = emptyFolder();
  execFileSync("bsdtar", ["-xf", path.join(archives, archive), "-C", folder]);
  return folder;
}

test("the binary's archive solves an example, and ends quietly when its reader has had enough", () => {
  const folder = unpack(false);
  const shell = (line) => execFileSync("bash", ["-o", "pipefail", "-c", line], { cwd: folder, encoding: "utf8" });
  assert.match(shell("./dpop --version; ./dpop --help; head -qn 2 LICENSE-*"), /^dpop \d+\.\d+\.\d+\n[^]*Examples:[^]*Apache License[^]*MIT License/);
  assert.match(shell("./dpop solve examples/triangle.lp"), /utility: 45/);
  assert.equal(shell("{ ./dpop trace examples/power-13.lp --algorithm odpop | head -c 9; } 2>&1"), "   1. 50 ");
});

test("web.config names each extension of the site that IIS does not know", () => {
  const folder = unpack(true);
  const known = [".config", ".css", ".html", ".js", ".png", ".svg", ".txt"];
  const config = readFileSync(path.join(folder, "web.config"), "utf8");
  execFileSync("xmllint", ["--noout", "-"], { input: config });
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const unknown = files.map((file) => path.extname(file.name)).filter((extension) => extension && !known.includes(extension));
  assert.ok(unknown.includes(".toml"));
  assert.deepEqual(unknown.filter((extension) => !config.includes(`<mimeMap fileExtension="${extension}"`)), []);
});

test("the site's archive works in a subfolder, and after a new build replaces it under a warm cache", async () => {
  const folder = unpack(true);
  const site = await serve(folder, { "cache-control": "max-age=3600" });
  const context = await browser.newContext({ serviceWorkers: "block" });
  const [page, forgotten] = [await context.newPage(), await context.newPage()];
  await forgotten.goto(site);
  await sees(forgotten, "Watch them solve it");
  await page.goto(site);
  await useEverything(page);

  const hash = rebuild(folder);
  const later = await context.newPage();
  await later.goto(site);
  await later.reload();
  await useEverything(later);
  assert.ok(later.workers().every((worker) => worker.url().endsWith(`?dpop-web-${hash}.js`)));

  // A tab that was open all the while keeps working.
  await useEverything(forgotten);
  await context.close();
});
