// The page in Firefox. Playwright drives only its own build of that, so this file uses Puppeteer.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { archives, locate, root, serve, serveCourse } from "./site.mjs";

test("in Firefox the page opens, steps, draws, shares, practises and compares", async (context) => {
  const browser = await launch({ browser: "firefox", executablePath: locate("firefox-esr"), timeout: 120_000, extraPrefsFirefox: { "ui.prefersReducedMotion": 1 } });
  context.after(() => browser.close());
  const [page, faults] = [await browser.newPage(), []];
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => faults.push(error.message));
  await page.setViewport({ width: 1440, height: 900 });
  const sees = (text) => page.waitForFunction((wanted) => document.body.innerText.includes(wanted), {}, text);
  const click = (text) => page.locator(`::-p-xpath(//button[normalize-space()="${text}"])`).click();
  mkdirSync(`${root}/target/screenshots`, { recursive: true });
  const screenshot = (name) => page.screenshot({ path: `${root}/target/screenshots/firefox ${name}.png` });

  await page.goto(await serve());
  await sees("interference in all");
  await (await page.$('[aria-label^="Bakery"]')).click();
  await sees("Your best was 7.");
  await screenshot("first screen");
  await click("Examples");
  await page.locator("::-p-xpath(//button[contains(., 'triangle')])").click();
  await sees("3 agents seek");
  await page.keyboard.press("ArrowRight");
  await sees("a1 becomes the root");
  await page.keyboard.press("End");
  await sees("The total of 45, constraint by constraint");
  await screenshot("explore");

  await click("Draw");
  const canvas = await (await page.waitForSelector(".draw .viewport")).boundingBox();
  await page.mouse.click(canvas.x + 120, canvas.y + 120);
  await page.waitForFunction(() => document.querySelectorAll(".draw .agent").length === 4);
  const [from, to] = await page.$$eval(".draw .agent .body", (all) => [all[3], all[0]].map((body) => body.getBoundingClientRect()).map(({ x, y, width }) => [x + width / 2, y + width / 2]));
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 8 });
  await page.mouse.up();
  await sees("Remove constraint");
  await screenshot("draw");

  await click("Explore");
  await sees("4 variables and 4 constraints");
  await click("Share");
  const link = await page.locator('#share [aria-label="Link"]').map((box) => box.value).wait();
  await page.goto("about:blank");
  await page.goto(link);
  await sees("4 variables and 4 constraints");
  await click("Practise");
  await sees("Which agent becomes the root?");
  await click("Compare");
  await sees("Finished: 7 runs.");
  await screenshot("compare");
  assert.deepEqual(faults, []);
});

test("in Firefox the page works in a frame that may only run scripts, and names what it lacks", async (context) => {
  const browser = await launch({ browser: "firefox", executablePath: locate("firefox-esr"), timeout: 120_000, extraPrefsFirefox: { "ui.prefersReducedMotion": 1 } });
  context.after(() => browser.close());
  const [page, site] = [await browser.newPage(), await serve(undefined, { "access-control-allow-origin": "*" })];
  page.setDefaultTimeout(90_000);
  await page.setViewport({ width: 1440, height: 900 });
  await page.goto(await serveCourse(`<iframe src="${site}" sandbox="allow-scripts" width="1400" height="850"></iframe>`));
  const frame = await page.waitForFrame((one) => one.url().startsWith(site));
  const sees = (text) => frame.waitForSelector(`::-p-xpath(//body[contains(., "${text}")])`);
  const click = (text) => frame.locator(`::-p-xpath(//button[normalize-space()="${text}"][not(ancestor::dialog[not(@open)])])`).click();

  await sees("Watch them solve it");
  await click("Practise");
  await sees("Which agent becomes the root?");
  await click("Check");
  await sees("Not finished.");
  await click("File");
  await click("Save as .lp");
  await sees("If nothing arrives, this frame's sandbox lacks “allow-downloads”.");
  await click("Copy the file's text");
  await sees("Copied");
  assert.equal(await frame.$(".toast"), null);
});

test("in Firefox the single file runs from disk, and the site works without a network", async (context) => {
  const browser = await launch({ browser: "firefox", executablePath: locate("firefox-esr"), timeout: 120_000 });
  context.after(() => browser.close());
  const [page, network] = [await browser.newPage(), { isDown: false }];
  page.setDefaultTimeout(90_000);
  await page.setViewport({ width: 1440, height: 900 });
  const sees = (text) => page.waitForFunction((wanted) => document.body.innerText.includes(wanted), {}, text);
  const click = (text) => page.locator(`::-p-xpath(//button[normalize-space()="${text}"])`).click();
  const site = await serve(undefined, { "cache-control": "no-store" }, network);
  await page.goto(site);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  network.isDown = true;
  const fragment = readFileSync(`${root}/tests/frozen/v1-plain.link`, "utf8").replace(/^[^#]*/, "").trim();
  for (const address of [pathToFileURL(`${archives}/dpop-explorer.html`).href, site]) {
    await page.goto(address + fragment);
    await sees("a2 sends its UTIL message");
    await click("Practise");
    await sees("Which agent becomes the root?");
    await click("Lessons");
    await sees("What a DCOP is");
  }
});
