// What a first visit downloads, and what it shows until the page has started.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { violations } from "./labels.mjs";
import { address, browser } from "./page.mjs";
import { gzippedSize, onRelease, root, serve, siteFolder, throttle } from "./site.mjs";

const isModule = (url) => url.pathname.endsWith(".wasm");
const sees = (page, text) => page.getByText(text).first().waitFor();

test("the site is one module, and at most 3 MB in all, gzipped", onRelease, () => {
  assert.equal(readdirSync(siteFolder, { recursive: true }).filter((name) => name.endsWith(".wasm")).length, 1);
  const bytes = gzippedSize(siteFolder);
  assert.ok(bytes > 500_000 && bytes <= 3_000_000, `${bytes} bytes`);
});

test("the loading screen says what the tool is, and how much of it has come from a compressing host", onRelease, async () => {
  const page = await browser.newPage({ viewport: { width: 390, height: 850 } });
  const modules = [];
  page.on("request", (request) => isModule(new URL(request.url())) && modules.push(request.url()));
  await page.addInitScript(() => {
    window.shown = new Set();
    const note = () => window.shown.add(document.querySelector(".loading progress")?.position);
    new MutationObserver(note).observe(document, { subtree: true, attributes: true });
  });
  await throttle(page, 3);
  await page.goto(await serve(siteFolder, { "content-encoding": "gzip" }), { waitUntil: "commit" });
  await sees(page, "watch agents solve it step by step");
  await sees(page, /Loading… [1-8]\d%/);
  await page.screenshot({ path: path.join(root, "target/screenshots/loading.png") });
  await sees(page, "Watch them solve it");
  const shares = (await page.evaluate(() => [...window.shown])).filter((share) => share >= 0);
  assert.ok(shares.length >= 10 && shares.every((share, at) => at === 0 || share > shares[at - 1]), String(shares));
  assert.ok(shares.filter((share) => share > 0.5 && share < 1).length >= 3, String(shares));
  assert.equal(modules.length, 1);
  assert.equal(await page.locator(".loading").count(), 0);
  await page.close();
});

test("from disk, without the module, or without WebAssembly, the page says what to do", async () => {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(path.join(siteFolder, "index.html")).href);
  await sees(page, "It must come from a web server, and not straight from disk");
  await page.route(isModule, (route) => route.fulfill({ status: 404 }));
  await page.goto(address);
  await page.getByRole("alert").getByText(/Check the connection.*answers 404/).waitFor();
  assert.deepEqual(await violations(page), []);
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto(address);
  await sees(page, "It needs WebAssembly, which this browser lacks");
  await page.close();
});

test("the page's text is set in the typefaces that it ships, and it has their licence", async () => {
  const page = await browser.newPage();
  await page.goto(address);
  await sees(page, "Watch them solve it");
  await page.getByRole("button", { name: "Draw", exact: true }).click();
  await page.locator(".editor pre span").first().waitFor();
  const session = await page.context().newCDPSession(page);
  await session.send("DOM.enable");
  await session.send("CSS.enable");
  const { root: top } = await session.send("DOM.getDocument");
  for (const [selector, family] of [[".modes button", "Inter"], [".editor pre span", "JetBrains Mono"]]) {
    const { nodeId } = await session.send("DOM.querySelector", { nodeId: top.nodeId, selector });
    const { fonts } = await session.send("CSS.getPlatformFontsForNode", { nodeId });
    assert.deepEqual(fonts.map((font) => [font.familyName, font.isCustomFont]), [[family, true]]);
  }
  assert.match(await page.content(), /The Inter Project Authors.*The JetBrains Mono Project Authors.*SIL OPEN FONT LICENSE/s);
  await page.close();
});
