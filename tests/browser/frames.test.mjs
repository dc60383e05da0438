// The page in a frame of another origin, with and without each flag of a sandbox.

import assert from "node:assert/strict";
import { test } from "node:test";
import { withLinkOf } from "./instances.mjs";
import { violations } from "./labels.mjs";
import { User, address, browser, dpop, linkTo, pageTest, triangle } from "./page.mjs";
import { serve, serveCourse } from "./site.mjs";

const FLAGS = ["scripts", "same-origin", "downloads", "popups", "popups-to-escape-sandbox"];
const PHONE = { viewport: { width: 390, height: 844 } };
const SAFARI = { userAgent: "Mozilla/5.0 (Macintosh) AppleWebKit/605.1.15 Version/17.0 Safari/605.1.15" };
const PROGRAM = "table_max_a2";

const step = linkTo("triangle", "--step", "util a2");
const embedded = (link) => link.replace("#", "?embed#");

/** A frame whose sandbox has all that the page can use, except for `lacking`. It never has forms or modals. */
function sandboxed(link, ...lacking) {
  const flags = FLAGS.filter((flag) => !lacking.includes(flag)).map((flag) => `allow-${flag}`);
  return `<iframe src="${link}" title="DPOP Explorer" sandbox="${flags.join(" ")}" style="width: 100%; height: 96vh; border: 0"></iframe>`;
}

/** The user of the frame in a course page. `tab` is that page, and `downloads` has the names of all that arrive. */
async function visit(context, frame, settings = {}) {
  const profile = await browser.newContext({ viewport: { width: 1440, height: 900 }, reducedMotion: "reduce", ...settings });
  const [tab, faults, downloads] = [await profile.newPage(), [], []];
  context.after(async () => {
    await profile.close();
    assert.deepEqual(faults, []);
  });
  tab.on("filechooser", () => {});
  tab.on("pageerror", (error) => faults.push(error.message));
  tab.on("download", (download) => downloads.push(download.suggestedFilename()));
  await tab.goto(await serveCourse(frame));
  const inner = await (await tab.locator("iframe").elementHandle()).contentFrame();
  // These belong to the tab.
  Object.assign(inner, { keyboard: tab.keyboard, waitForEvent: tab.waitForEvent.bind(tab) });
  return Object.assign(new User(inner), { tab, downloads });
}

/** What the clipboard holds, as a paste into the course page shows. */
async function pasted({ tab }) {
  await tab.evaluate(() => document.body.appendChild(document.createElement("textarea")).focus());
  await tab.keyboard.press("Control+v");
  const text = await tab.locator("textarea").inputValue();
  await tab.locator("textarea").evaluate((box) => box.remove());
  return text;
}

async function openTab(user, place = user.page) {
  const [tab] = await Promise.all([user.tab.context().waitForEvent("page"), place.getByRole("link", { name: "Open in a tab" }).click()]);
  return new User(tab);
}

async function program(user) {
  await user.reads("a2 sends its UTIL message");
  await user.click("Program");
  await user.settles();
}

const obstacle = (user, name) => user.page.getByRole("dialog", { name });

pageTest("the snippet allows the clipboard", async (open) => {
  const user = await open();
  await user.click("Share this step");
  assert.match(await user.box("Embedding snippet").inputValue(), /^<iframe src="[^"#]*\?embed#v1[^"]*" [^>]*allow="clipboard-write"/);
});

for (const allow of ["clipboard-write", ""]) {
  test(`a frame with allow="${allow}" copies a program`, async (context) => {
    const user = await visit(context, sandboxed(embedded(step)).replace("<iframe", `<iframe allow="${allow}"`));
    await program(user);
    await user.click("Copy for clingo");
    await user.sees(/^Copied /);
    assert.match(await pasted(user), new RegExp(PROGRAM));
  });
}

test("a copy that is refused in every way names the permission", async (context) => {
  const user = await visit(context, sandboxed(embedded(step)));
  await program(user);
  await user.page.evaluate(() => void (document.execCommand = () => false));
  await user.click("Copy for clingo");
  await obstacle(user, "Not copied").getByText('allow="clipboard-write"').waitFor();
});

test("without allow-forms and allow-modals, each form works by its button and by Enter", async (context) => {
  const user = await visit(context, sandboxed(triangle));
  const isClosed = () => user.page.locator("dialog[open]").waitFor({ state: "detached" });
  await user.reads("3 agents");
  await user.click("Help");
  await user.click("Close");
  await isClosed();
  assert.equal((await user.export("The instance", ".lp"))[0], "link.lp");
  await isClosed();
  await user.sees("Saved link.lp.");

  await user.click("Practise");
  await user.sees("Which agent becomes the root?");
  await user.click("Check");
  await user.sees("Not finished.");
  await user.page.getByRole("radio", { name: "a1" }).check();
  await user.page.getByRole("radio", { name: "a1" }).press("Enter");
  await user.sees("✓ Right.");
  await user.click("Next question");
  await user.page.locator(".verdict").waitFor({ state: "detached" });

  await user.click("Lessons");
  await user.click(/^What a DCOP is/);
  for (let page = 1; page < 5; page++) await user.click("Next");
  await user.box("Your answer").fill("1");
  await user.click("Check");
  await user.sees("✕ Not yet.");
  await user.type("Your answer", "9");
  await user.sees("✓ Right.");
  await user.click("Close lesson");

  await user.click("Compare");
  await user.sees("Finished: 7 runs.");
  await user.page.getByRole("checkbox", { name: "AFB", exact: true }).uncheck();
  await user.click("Run");
  await user.sees("Finished: 6 runs.");

  await user.click("Draw");
  await user.type("Title", "Mine");
  await user.click("File");
  await user.click(/^Generate…/);
  await user.type("Seed", "x");
  await user.sees("is not a whole number");
  await user.box("Seed").fill("2");
  await user.click("Generate");
  await isClosed();
  await user.click("File");
  await user.click(/^Recent drafts/);
  await user.click("Delete");
  await user.click("Restore");
  await user.click("Open");
  await isClosed();
  await user.eventually(() => user.box("Title").inputValue(), "Mine");
});

test("without allow-downloads, no way of saving says Saved, and each names the flag", async (context) => {
  const user = await visit(context, sandboxed(triangle, "downloads"));
  const refused = async (name, ...clicks) => {
    for (const click of clicks) await user.click(click);
    await obstacle(user, "Not saved").getByText(`${name} cannot be saved, because this frame's sandbox lacks “allow-downloads”.`).waitFor();
    assert.equal(await user.page.getByText(/^Saved/).count(), 0);
    await obstacle(user, "Not saved").getByRole("button", { name: "Close" }).click();
  };
  await user.page.locator(".narration").click();
  await user.advanceTo("a2 sends its UTIL message");
  await program(user);
  await refused("link.lp", "File", "Save as .lp");
  for (const [button, name] of [["XCSP", "link.xml"], ["SVG", "link.svg"], ["PNG", "link.png"], ["Worked solution", "the-papers-triangle-asp-dpop-solution.html"]]) {
    await refused(name, "File", /^Export…/, button);
  }
  await refused(".lp", "Download");
  await user.click("Open in scratchpad");
  await user.page.locator("#scratchpad").getByRole("button", { name: "Download" }).click();
  await refused(".lp");
  await user.click("Close");
  await user.click("Compare");
  await user.sees("Finished: 7 runs.");
  await refused("comparison.csv", "Save CSV");
  await refused(".svg", "SVG");
  assert.deepEqual(user.downloads, []);
});

test("a file that cannot be saved can be copied, or saved from a tab", async (context) => {
  const user = await visit(context, sandboxed(embedded(step), "downloads"), PHONE);
  await program(user);
  await user.click("Download");
  await obstacle(user, "Not saved").waitFor();
  await user.screenshot("frame without downloads");
  assert.deepEqual(await violations(user.page), []);
  await user.click("Copy the file's text");
  await user.sees("Copied");
  const text = await pasted(user);
  assert.match(text, new RegExp(PROGRAM));
  const other = await openTab(user, obstacle(user, "Not saved"));
  await program(other);
  assert.equal((await other.download(() => other.click("Download")))[1], text);
  await other.sees(/^Saved /);
  assert.equal(await other.page.evaluate(() => window.opener), null);
});

for (const [kind, settings, title] of [["tells", {}, "Not saved"], ["does not tell", SAFARI, "Did the file arrive?"]]) {
  test(`a tab that stays in the sandbox does not say Saved, in a browser that ${kind}`, async (context) => {
    const user = await visit(context, sandboxed(embedded(step), "downloads", "popups-to-escape-sandbox"), settings);
    await program(user);
    await user.click("Download");
    await obstacle(user, title).getByText("this frame's sandbox lacks “allow-downloads”").waitFor();
    const other = await openTab(user, obstacle(user, title));
    await program(other);
    await other.click("Download");
    await obstacle(other, title).getByText("allow-popups-to-escape-sandbox").waitFor();
    assert.equal(await other.page.getByText(/^Saved/).count(), 0);
  });
}

test("without allow-popups, the way to a tab names the flag and gives the link", async (context) => {
  const user = await visit(context, sandboxed(embedded(step), "popups"));
  await user.reads("a2 sends its UTIL message");
  await user.click("Last step");
  // Nor may it fill the screen, which must not be an error.
  await user.press("f", "f");
  await user.page.getByRole("link", { name: "Open in a tab" }).click();
  await obstacle(user, "No tab was opened").getByText("lacks “allow-popups”").waitFor();
  await user.screenshot("frame without popups");
  await user.click("Copy link");
  await user.sees("Copied");
  await user.tab.goto(await pasted(user));
  await new User(user.tab).reads("is 45.");
});

test("the way to a tab offers the file if the link would be too long", async (context) => {
  const [user, file] = [await visit(context, sandboxed(embedded(step))), withLinkOf(3_000_000)];
  await user.reads("a2 sends its UTIL message");
  await user.paste(file.text);
  await user.reads("2 agents");
  await user.page.getByRole("link", { name: "Open in a tab" }).click();
  await user.sees("not every browser opens one of over 2 MB");
  assert.equal((await user.download(() => user.click("Save the file instead")))[1], file.text);
});

test("without allow-same-origin, the page works if its host lets anyone read it", async (context) => {
  const host = await serve(undefined, { "access-control-allow-origin": "*" });
  const user = await visit(context, sandboxed(step.replace(address, host), "same-origin"));
  await program(user);
  const [, text] = await user.download(() => user.click("Download"));
  assert.match(dpop(["asp", "-"], text), /table_max_a2\(33,0\)/);
  await obstacle(user, "Did the file arrive?").getByRole("button", { name: "Close" }).click();
  await user.click("Practise");
  await user.sees("Which agent becomes the root?");
  await user.click("Draw");
  await user.type("Title", "Mine");
  await user.page.getByRole("alert").getByText("lacks “allow-same-origin”").waitFor();
  await user.click("Lessons");
  await user.sees("What a DCOP is");
});

test("without allow-same-origin on any other host, the page names the flag and opens a tab", async (context) => {
  const user = await visit(context, sandboxed(embedded(step), "same-origin"), PHONE);
  await user.page.getByRole("alert").getByText("lacks “allow-same-origin”").waitFor();
  assert.equal(await user.page.getByText("connection").count(), 0);
  assert.equal(await user.box("Link for a new tab").inputValue(), step);
  await user.screenshot("frame without an origin");
  assert.deepEqual(await violations(user.page), []);
  await (await openTab(user)).reads("a2 sends its UTIL message");
});

test("without allow-scripts, the page names the flag", async (context) => {
  const user = await visit(context, sandboxed(embedded(step), "scripts"));
  assert.match(await user.page.locator(".loading").innerText(), /lacks “allow-scripts”/);
});
