// The manual, and the ways to it from the site, a frame, the single file and a SCORM package.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { click, emptyFolder, sees } from "./copies.mjs";
import { violations } from "./labels.mjs";
import { User, address, browser, linkTo, pageTest } from "./page.mjs";
import { archives, root, serve, serveCourse, siteFolder } from "./site.mjs";
import { setHomework } from "./student.mjs";

const MANUAL = `${address}manual/`;
const PHONE = { viewport: { width: 390, height: 844 } };
const SINGLE_FILE = pathToFileURL(path.join(archives, "dpop-explorer.html")).href;
const PAGES = readdirSync(path.join(siteFolder, "manual")).filter((name) => name.endsWith(".html"));
const COURSE = `<!doctype html><script src="scorm12.js"></script><script>
  window.API = new Scorm12API({ logLevel: 5 });
  API.loadFromJSON({ cmi: { core: { student_id: "7", student_name: "Seven" } } });
</script><iframe src="index.html" width="1200" height="700"></iframe>`;

const triangle = linkTo("triangle");
const exercise = linkTo("triangle", "--practise", "tree");

/** An empty tab in a profile of its own. An error in any tab of that fails the test. */
async function newTab(context, settings = {}) {
  const profile = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block", ...settings });
  const faults = [];
  profile.on("weberror", (fault) => faults.push(fault.error().message));
  profile.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.after(async () => {
    await profile.close();
    assert.deepEqual(faults, []);
  });
  return profile.newPage();
}

/** Waits until the window shows this heading. */
async function showsHeading(tab, name) {
  const heading = await tab.getByRole("heading", { name, exact: true }).elementHandle();
  await tab.waitForFunction((element) => {
    const { top } = element.getBoundingClientRect();
    return top >= 0 && top < innerHeight;
  }, heading);
}

/** Follows a link in `place`, which is `page` or a frame in it, to a new tab that shows `heading`. */
async function follow(page, label, heading, place = page) {
  const opening = page.context().waitForEvent("page");
  await place.getByRole("link", { name: label }).click();
  const tab = await opening;
  await showsHeading(tab, heading);
  return tab;
}

async function openHelp(page) {
  await page.locator(".narration").waitFor();
  await page.keyboard.press("?");
}

pageTest("Help leads to the manual, whose pages lead to each other and back", async (open) => {
  const { page } = await open(triangle);
  await openHelp(page);
  assert.deepEqual(await violations(page), []);
  await new User(page).screenshot("help");
  const tab = await follow(page, "Open the manual", "DPOP Explorer manual");
  assert.equal(tab.url(), `${MANUAL}index.html`);
  await tab.getByRole("link", { name: "The ASP language" }).click();
  await tab.getByRole("main").getByRole("link", { name: "scratchpad" }).first().click();
  await showsHeading(tab, "The scratchpad");
  assert.equal(await tab.locator("[aria-current=page]").textContent(), "Teaching with it");
  await tab.getByRole("link", { name: "Open DPOP Explorer" }).click();
  await tab.locator(".app").waitFor();
});

pageTest("each place that takes a syntax leads to its part of the manual, and keeps what was typed", async (open) => {
  const user = await open(triangle);
  const { page } = user;
  await user.click("File");
  await user.click(/^Scratchpad…/);
  await user.box("The program").fill("half(typed");
  await follow(page, "The ASP language", "The ASP language");
  assert.equal(await user.box("The program").inputValue(), "half(typed");
  await user.click("Close");

  await user.click("File");
  await user.click(/^Generate…/);
  await follow(page, "About these instances", "Generated instances");
  await user.click("Close");

  await user.click("Lessons");
  await follow(page, "How to write a lesson", "Writing a lesson");
  await user.click("Close");

  await user.click("Compare");
  await user.click("A sweep");
  await follow(page, "About sweeps", "Compare");
  await page.getByRole("checkbox", { name: "DSA", exact: true }).check();
  await follow(page, "About parameters", "Parameters");
  // At the end of the form, the Run button covers no control.
  await page.getByRole("region", { name: "Settings" }).evaluate((side) => side.scrollTo(0, side.scrollHeight));
  assert.deepEqual(await violations(page), []);
});

pageTest("homework leads to the manual, and its package carries that", async (open) => {
  const user = await open(exercise);
  await user.sees("Which agent becomes the root?");
  await user.click("Homework…");
  await follow(user.page, "How to set homework", "Setting it");
  await user.click("Close");
  await setHomework(user, "Trees");
  const assignment = await open(await user.box("Link to the assignment").inputValue());
  await follow(assignment.page, "How marking works", "Marking");

  const folder = emptyFolder();
  const [, zip] = await user.download(() => user.click("Save as a SCORM package"), null);
  execFileSync("bsdtar", ["-xf", "-", "-C", folder], { input: zip });
  cpSync(`${root}/node_modules/scorm-again/dist/scorm12.js`, path.join(folder, "scorm12.js"));
  writeFileSync(path.join(folder, "course.html"), COURSE);
  const course = await serve(folder);
  const page = await user.page.context().newPage();
  await page.goto(`${course}course.html`);
  await sees(page.frameLocator("iframe"), "Question 1 of");
  const tab = await follow(page, "How homework works", "Doing it", page.frameLocator("iframe"));
  assert.equal(tab.url(), `${course}manual.html#homework--doing-it`);
});

test("the single file carries the manual", async (context) => {
  const page = await newTab(context, { offline: true });
  await page.goto(SINGLE_FILE + new URL(triangle).hash);
  await openHelp(page);
  const tab = await follow(page, "How to write an instance", "Instance files (.lp)");
  await tab.locator("#formats").getByRole("link", { name: "ASP program", exact: true }).click();
  await showsHeading(tab, "The ASP language");
  await page.close();
  await tab.reload();
  await showsHeading(tab, "The ASP language");
  assert.equal(await tab.locator(".scroller").first().evaluate((box) => getComputedStyle(box).overflowX), "auto");
});

/** The frame of a course page that embeds the site, with a program in the scratchpad. */
async function scratchpadInFrame(page, sandbox) {
  const embedded = linkTo("triangle", "--step", "util a2").replace("#", "?embed#");
  await page.goto(await serveCourse(`<iframe src="${embedded}" sandbox="${sandbox}" width="1200" height="800"></iframe>`));
  const frame = page.frameLocator("iframe");
  await sees(frame, "a2 sends its UTIL message");
  await click(frame, "Program");
  await click(frame, "Open in scratchpad");
  return frame;
}

test("an embedded page opens the manual in a tab, or else gives its address", async (context) => {
  const page = await newTab(context);
  await follow(page, "The ASP language", "The ASP language", await scratchpadInFrame(page, "allow-scripts allow-same-origin allow-popups"));

  // Chromium logs the refusal as an error.
  const strict = await browser.newPage();
  context.after(() => strict.close());
  const frame = await scratchpadInFrame(strict, "allow-scripts allow-same-origin");
  await frame.getByRole("link", { name: "The ASP language" }).click();
  assert.match(await frame.getByRole("dialog").getByRole("alert").textContent(), new RegExp(`allow-popups.* ${MANUAL}language.html$`));
});

test("the manual follows the theme that was chosen in the page", async (context) => {
  const tab = await newTab(context, { colorScheme: "light" });
  const scheme = () => tab.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
  await tab.goto(MANUAL);
  assert.equal(await scheme(), "light");
  const user = new User(await tab.context().newPage());
  await user.page.goto(triangle);
  await user.choose("View", "Dark");
  await user.eventually(scheme, "dark");
  await tab.reload();
  assert.equal(await scheme(), "dark");
});

for (const [screen, settings] of Object.entries({ "light desk": {}, "dark phone": { ...PHONE, colorScheme: "dark" } })) {
  test(`every page fits, meets WCAG 2.2 AA and asks only its own host: ${screen}`, async (context) => {
    const tab = await newTab(context, settings);
    const requests = [];
    tab.on("request", (request) => requests.push(request.url()));
    assert.ok(PAGES.length > 10);
    for (const name of PAGES) {
      await tab.goto(MANUAL + name);
      assert.ok(await tab.evaluate(() => document.documentElement.scrollWidth <= innerWidth), name);
      await new User(tab).screenshot(`manual ${name} ${screen}`);
      assert.deepEqual(await violations(tab), [], name);
    }
    assert.deepEqual(requests.filter((url) => !url.startsWith(MANUAL)), []);
  });
}

test("on a phone the keys scroll a wide table, and the header leads to the contents", async (context) => {
  const tab = await newTab(context, PHONE);
  await tab.goto(`${MANUAL}comparison.html#random-graphs`);
  await tab.keyboard.press("Tab");
  await tab.keyboard.press("ArrowRight");
  await tab.waitForFunction(() => document.activeElement.querySelector(":scope > table") && document.activeElement.scrollLeft > 0);
  await tab.getByRole("link", { name: "Contents" }).click();
  await tab.getByRole("navigation").getByRole("link", { name: "Hosting" }).click();
  await showsHeading(tab, "Hosting");
});
