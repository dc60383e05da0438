// The service worker, and the site as one file.

import assert from "node:assert/strict";
import { appendFileSync, cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { click, copyOfSite, emptyFolder, rebuild, sees, useEverything } from "./copies.mjs";
import { browser, dpop } from "./page.mjs";
import { archives, root, serve } from "./site.mjs";

/** A copy of the site on a host of its own, and a browser that has not been there. */
async function hosted(context, headers = { "cache-control": "no-store" }) {
  const [folder, network, profile] = [copyOfSite(), { isDown: false }, await browser.newContext({ reducedMotion: "reduce" })];
  context.after(() => profile.close());
  const site = await serve(folder, headers, network);
  async function visit(address = site) {
    const page = await profile.newPage();
    await page.goto(address);
    return page;
  }
  return { folder, network, site, visit };
}

async function until(page, condition, argument) {
  for (let tries = 0; !(await page.evaluate(condition, argument)); tries++) {
    assert.ok(tries < 300, `never came true: ${condition}`);
    await page.waitForTimeout(100);
  }
}

/** Waits until the worker that has the build with this hash is in charge. */
const isKept = (page, hash = "") => until(page, async (wanted) => {
  const { active, installing, waiting } = (await navigator.serviceWorker.getRegistration()) ?? {};
  const isOwn = navigator.serviceWorker.controller?.scriptURL === new URL("service-worker.js", location.href).href;
  return (await caches.keys()).some((name) => name.includes(wanted)) && isOwn && active?.state === "activated" && !installing && !waiting;
}, hash);
const buildOf = (page) => page.locator("link[rel=modulepreload]").getAttribute("href");
const cacheNames = (page) => page.evaluate(() => caches.keys());

test("after one visit everything works without a network, and the site can be installed", async (context) => {
  const { network, site, visit } = await hosted(context);
  const first = await visit();
  await isKept(first);
  const session = await first.context().newCDPSession(first);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  assert.deepEqual(installabilityErrors.filter((error) => error.errorId !== "in-incognito"), []);
  assert.deepEqual((await session.send("Page.getAppManifest")).errors, []);

  network.isDown = true;
  await useEverything(first);
  await useEverything(await visit());
  await sees(await visit(dpop(["link", "static/examples/chain.lp", "--base", `${site}index.html?from=mail`, "--algorithm", "max-sum", "--step", "round 2"]).trim()), "After round 2");
  const homework = await visit(site + readFileSync(`${root}/tests/frozen/v1-homework.link`, "utf8").replace(/^[^#]*/, ""));
  const [download] = await Promise.all([homework.waitForEvent("download"), click(homework, "Save as a SCORM package")]);
  assert.equal(download.suggestedFilename(), "homework-scorm.zip");
});

test("the manual is kept without being opened, and so is a later one", async (context) => {
  const { folder, network, site, visit } = await hosted(context, { "cache-control": "max-age=3600" });
  await isKept(await visit());
  network.isDown = true;
  await sees(await visit(`${site}manual/`), "DPOP Explorer manual");
  await sees(await visit(`${site}manual/hosting?from=mail`), "Without a network");
  const tab = await visit(`${site}manual/language.html#safety`);
  assert.equal(await tab.locator(":target").textContent(), "Safety");
  assert.equal(await tab.locator(".sidebar").evaluate((list) => getComputedStyle(list).position), "sticky");

  network.isDown = false;
  const file = path.join(folder, "manual/language.html");
  writeFileSync(file, readFileSync(file, "utf8").replace("</h1>", "</h1><p>A later edition</p>"));
  const hash = rebuild(folder);
  await sees(await visit(`${site}manual/language.html`), "A later edition");
  await isKept(await visit(), hash);
  network.isDown = true;
  await sees(await visit(`${site}manual/language.html`), "A later edition");
});

test("a kept site that had no manual gets one", async (context) => {
  const { folder, network, site, visit } = await hosted(context);
  rebuild(folder, "0");
  rmSync(path.join(folder, "manual"), { recursive: true });
  const script = path.join(folder, "service-worker.js");
  writeFileSync(script, readFileSync(script, "utf8").replace(/"manual":\[[^\]]*\]/, '"manual":[]'));
  await isKept(await visit());

  rmSync(folder, { recursive: true });
  const hash = rebuild(copyOfSite(folder));
  await sees(await visit(`${site}manual/`), "DPOP Explorer manual");
  await isKept(await visit(), hash);
  network.isDown = true;
  await sees(await visit(`${site}manual/page.html`), "Browsers");
});

test("a host that hangs is waited for once, and not again for each lesson", async (context) => {
  const { network, visit } = await hosted(context);
  const page = await visit();
  await isKept(page);
  network.isSilent = true;
  await click(page, "Lessons");
  await page.getByRole("button", { name: /^What a DCOP is/ }).waitFor({ timeout: 60_000 });
  // A file that was waited for has taken the service worker's whole patience of 3 s.
  const waits = await page.evaluate(() => performance.getEntriesByType("resource").filter((file) => file.name.includes("/lessons/")).map((file) => file.duration >= 2900));
  assert.deepEqual([waits.length, waits.filter(Boolean).length], [12, 1]);
});

test("an update is taken whole, keeps the work, and leaves an open tab its own build", async (context) => {
  const { folder, network, visit } = await hosted(context, { "cache-control": "max-age=3600" });
  const [old, worker] = [await visit(), await visit()];
  await isKept(old);
  await click(worker, "Practise");
  await click(worker, "Hint");
  await sees(worker, "Hint 1.");
  await worker.close();

  // The host has the new page, and not yet its module.
  const hash = rebuild(folder);
  const module = path.join(folder, `dpop-web-${hash}_bg.wasm`);
  renameSync(module, `${module}.partial`);
  const early = await visit();
  await useEverything(early);
  assert.equal(await buildOf(early), await buildOf(old));
  await early.close();

  renameSync(`${module}.partial`, module);
  const later = await visit();
  assert.ok((await buildOf(later)).includes(hash));
  await isKept(later, hash);
  await later.close();
  network.isDown = true;
  const offline = await visit();
  assert.ok((await buildOf(offline)).includes(hash));
  await click(offline, "Practise");
  await sees(offline, "Hint 1.");
  assert.ok(offline.workers().every((one) => one.url().includes(hash)));
  await useEverything(old);

  await Promise.all([old.close(), offline.close()]);
  network.isDown = false;
  await until(await visit(), async () => (await caches.keys()).length === 1);
});

test("a site that had no service worker gets one, and a lesson that the host adds is kept too", async (context) => {
  const { folder, network, visit } = await hosted(context);
  // As in 0.1.0: other hashes, no manifest and no worker.
  rebuild(folder, "0");
  rmSync(path.join(folder, "service-worker.js"));
  writeFileSync(path.join(folder, "index.html"), readFileSync(path.join(folder, "index.html"), "utf8").replace(/<link rel="manifest"[^>]*>/, ""));
  const before = await visit();
  await useEverything(before);
  assert.deepEqual(await cacheNames(before), []);

  copyOfSite(folder);
  await isKept(await visit());
  cpSync(`${root}/static/lesson-template.toml`, path.join(folder, "lessons/week 5.toml"));
  appendFileSync(path.join(folder, "lessons/index.txt"), "missing.toml\nweek 5.toml\n");
  await until(await visit(), async () => (await (await caches.match("lessons/index.txt")).text()).includes("week 5"));
  network.isDown = true;
  const offline = await visit();
  await click(offline, "Lessons");
  await click(offline, /^My lesson/);
  await sees(offline, "If all take 0, they get 7.");
});

test("it touches no other page, cache or copy of the site", async (context) => {
  const { folder, network, site, visit } = await hosted(context);
  copyOfSite(path.join(folder, "2025"));
  writeFileSync(path.join(folder, "notes.html"), "<p>Notes</p>");
  const inner = await visit(`${site}2025/`);
  await isKept(inner);
  await inner.evaluate(() => caches.open("the course's own").then(() => {}));
  const others = await cacheNames(inner);
  await inner.close();
  const outer = await visit();
  await isKept(outer);
  const hash = rebuild(folder);
  await outer.reload();
  await isKept(outer, hash);
  await outer.reload();
  await until(outer, async () => (await caches.keys()).length === 3);
  assert.deepEqual((await cacheNames(outer)).filter((name) => !name.includes(hash)), others);
  assert.equal(await outer.evaluate(async () => (await navigator.serviceWorker.ready).scope), site);
  assert.equal((await outer.goto(`${site}notes.html`)).fromServiceWorker(), false);
  network.isDown = true;
  await assert.rejects(outer.reload());
  await useEverything(await visit(`${site}2025/`));
});

test("the single file runs from disk with its workers, lessons, links and downloads, and may reach nothing", async (context) => {
  const file = path.join(emptyFolder(), "on a stick.html");
  cpSync(path.join(archives, "dpop-explorer.html"), file);
  const [profile, address, faults] = [await browser.newContext({ offline: true }), pathToFileURL(file).href, []];
  context.after(() => profile.close());
  const page = await profile.newPage();
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(address) || faults.push(request.url()));
  await page.goto(address);
  await useEverything(page);
  await page.goto(dpop(["link", "static/examples/triangle.lp", "--base", address, "--step", "util a2"]).trim());
  await sees(page, "a2 sends its UTIL message");
  await click(page, "File");
  await Promise.all([page.waitForEvent("download"), click(page, "Save as .lp")]);
  await sees(page, "Saved link.lp.");
  await click(page, /^Share/);
  await sees(page, "Others can paste it on their own copy");
  assert.deepEqual(faults, []);
  const policy = await page.locator("meta[http-equiv]").getAttribute("content");
  const sources = policy.split(";").flatMap((directive) => directive.trim().split(" ").slice(1));
  assert.match(policy, /^default-src 'none'; script-src 'sha256-[^']+' blob: 'wasm-unsafe-eval';/);
  assert.deepEqual(sources.filter((source) => !/^('none'|'sha256-.*|'wasm-unsafe-eval'|'unsafe-inline'|blob:|data:)$/.test(source)), []);
});
