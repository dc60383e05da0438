// What needs a real browser of the cases in web/src/app/tab/tests: its events, its focus and its storage.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { violations } from "./labels.mjs";
import { address, linkTo, pageTest, triangle } from "./page.mjs";
import { root } from "./site.mjs";

const TEXT = "The instance as text";

const drafts = (user) => user.page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes(".draft.")).map((key) => JSON.parse(localStorage[key]).lp));
const refusedBoxes = (user) => user.page.locator('input[aria-invalid="true"]').evaluateAll((all) => all.map((box) => box.value));

async function drawing(open, settings) {
  const user = await open(triangle, settings);
  await user.reads("3 agents");
  await user.click("Draw");
  return user;
}

async function halfType(user, name, text) {
  await user.box(name).click();
  await user.press("Control+a");
  await user.page.keyboard.type(text);
}

pageTest("Back while typing leaves the number in the drawing that it was typed in", async (open) => {
  const user = await drawing(open);
  await user.click("Clear");
  for (let agent = 0; agent < 2; agent++) await user.click("Add agent");
  // The triangle has no fourth constraint.
  for (let constraint = 0; constraint < 4; constraint++) {
    await user.click("Agent a1");
    await user.click("Add constraint");
  }
  await halfType(user, "x1 = 1", "88");
  await user.page.goBack();
  await user.page.getByRole("button", { name: "Agent a3" }).waitFor();
  assert.equal(await user.box(TEXT).inputValue(), readFileSync(`${root}/static/examples/triangle.lp`, "utf8"));
  assert.deepEqual((await drafts(user)).map((text) => text.includes("x1_pref_4(88,1)")), [true]);
  await user.page.goForward();
  await user.eventually(async () => (await user.box(TEXT).inputValue()).includes("x1_pref_4(88,1)"), true);
});

pageTest("a link that is followed while typing, and then Back, loses nothing", async (open) => {
  const [user, link] = [await drawing(open), linkTo("tree")];
  await user.type("Title", "Mine");
  await user.click("Constraint x1_cons_x2");
  await user.type("x1 = 0, x2 = 0", "1");
  await halfType(user, "x1 = 0, x2 = 1", "2");
  await user.page.evaluate((href) => (location.href = href), link);
  await user.reads("5 agents");
  await user.page.goBack();
  await user.click("Constraint x1_cons_x2");
  assert.equal(await user.cells(), "1|2|20|3");
});

pageTest("a half-typed parameter does not go with Back to another instance", async (open) => {
  const user = await open(linkTo("triangle", "--algorithm", "mgm"));
  await user.reads("3 agents");
  await user.page.evaluate((href) => (location.href = href), linkTo("tree", "--algorithm", "mgm"));
  await user.reads("5 agents");
  await user.click(/^Algorithm/);
  await halfType(user, "rounds", "7");
  await user.page.goBack();
  await user.reads("3 agents");
  await user.eventually(() => user.box("rounds").inputValue(), "50");
  await user.page.goForward();
  await user.reads("5 agents");
  await user.eventually(() => user.box("rounds").inputValue(), "7");
  await user.type("rounds", "50");
  await user.type("rounds", "1O");
  await user.page.goBack();
  await user.reads("3 agents");
  assert.deepEqual([await user.box("rounds").inputValue(), await refusedBoxes(user)], ["50", []]);

  // The click closes the menu before the refusal can be seen in it.
  await halfType(user, "rounds", "2O");
  await user.page.locator(".narration").click({ position: { x: 1200, y: 5 } });
  await user.sees("“2O” does not suit rounds, which is still 50.");
});

pageTest("a refused cell stays marked, and Run, Share and Export say so", async (open) => {
  const user = await drawing(open);
  await user.click("Constraint x1_cons_x2");
  await halfType(user, "x1 = 0, x2 = 0", "1O");
  await user.press("Tab", "6", "Tab");
  assert.deepEqual([await user.cells(), await refusedBoxes(user)], ["1O|6|20|3", ["1O"]]);
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("refused cell");
  await user.click(/^Share this/);
  await user.sees("One entry was refused, and is not in this link.");
  await user.click("Close");
  await user.click("File");
  await user.click(/^Export…/);
  await user.sees("One entry was refused, and is not in this export.");
  await user.download(() => user.click("XCSP"));
  await user.sees("One entry was refused, and is not in this file.");
  await user.click(/^Run/);
  await user.page.reload();
  await user.sees("One entry was refused, and is not in this run.");
  assert.deepEqual(await violations(user.page), []);
  await user.click("Mend it");
  await user.click("Show");
  await user.type("x1 = 0, x2 = 0", "10");
  assert.deepEqual([await refusedBoxes(user), await user.texts(".remark")], [[], []]);
});

pageTest("Share says which version it has while the text has an error", async (open) => {
  const user = await drawing(open);
  const text = await user.box(TEXT).inputValue();
  await user.box(TEXT).fill(`${text}variable(`);
  await user.click(/^Share this/);
  await user.sees("The text has an error. This link is of the drawing.");
  const before = await user.page.getByRole("textbox", { name: "Link" }).inputValue();
  await user.click("Close");
  // The click comes before the text has been read.
  await user.box(TEXT).fill(`${text}variable(q). value(q,1).`);
  await user.click(/^Share this/);
  await user.eventually(async () => (await user.page.getByRole("textbox", { name: "Link" }).inputValue()) !== before, true);
  assert.deepEqual(await user.texts("#share .left-out"), []);
});

pageTest("a slip of the hand removes nothing", async (open) => {
  const user = await drawing(open, { permissions: ["clipboard-read", "clipboard-write"] });
  await user.click("Constraint x1_cons_x2");
  for (const button of ["Forbid cell", "Zero"]) {
    await user.click(button);
    await user.press("Backspace", "Delete");
    assert.equal(await user.page.locator(".constraint").count(), 3);
  }
  await user.page.evaluate(() => navigator.clipboard.writeText("0\t2\n3\t4"));
  await halfType(user, "x1 = 0, x2 = 0", "77");
  await user.press("Control+v", "Tab");
  assert.equal(await user.cells(), "0|2|3|4");

  await user.click("Agent a1");
  for (let added = 0; added < 2; added++) await user.click("Add variable");
  await user.page.getByRole("button", { name: "Remove x4" }).dblclick();
  assert.equal(await user.page.locator(".variable-row").count(), 2);
  await user.click("Constraint x1_cons_x2");
  await user.press("Backspace");
  assert.equal(await user.page.locator(".constraint").count(), 2);
  await user.press("Control+z");
  await user.sees("Undid the removal of x1_cons_x2.");
});

pageTest("the bare address offers the way back to the draft and the lesson, and asks to keep them", async (open) => {
  const before = () => {
    navigator.storage.persist = async () => (window.hasAsked = true);
  };
  const user = await drawing(open, { before });
  assert.equal(await user.page.evaluate(() => window.hasAsked), undefined);
  await user.type("Title", "Mine");
  assert.equal(await user.page.evaluate(() => window.hasAsked), true);
  await user.click("Lessons");
  await user.click(/^Pseudo-trees/);
  await user.page.getByRole("region", { name: /^Lesson/ }).waitFor();

  const again = await open(address, { context: user.page.context() });
  await again.sees("Watch them solve it");
  assert.deepEqual(await violations(again.page), []);
  await again.screenshot("way back");
  // The offer outlasts a reload, as nothing has been done in this tab.
  await again.page.reload();
  await again.click(/^Your draft: Mine/);
  assert.equal(await again.box("Title").inputValue(), "Mine");
  const later = await open(address, { context: user.page.context() });
  await later.click("Your lesson: Pseudo-trees");
  await later.page.getByRole("region", { name: /^Lesson/ }).getByText("Pseudo-trees").first().waitFor();
});

pageTest("a panic is called our fault, and keeps the work", async (open) => {
  const { page: first } = await drawing(open);
  // This page is meant to have errors, so it is not one that `open` watches.
  const page = await first.context().newPage();
  await page.goto(linkTo("triangle"));
  await page.getByRole("button", { name: "Draw", exact: true }).click();
  const title = page.getByRole("textbox", { name: "Title" });
  await title.fill("First");
  await title.press("Enter");
  await title.fill("Last words");
  // Yew panics if it cannot set an attribute.
  await page.evaluate(() => {
    const { setAttribute } = Element.prototype;
    Element.prototype.setAttribute = () => {
      Element.prototype.setAttribute = setAttribute;
      throw new Error("no attribute");
    };
    [...document.querySelectorAll("button")].find((button) => button.textContent === "File").click();
  });
  await page.locator("#page[inert]").waitFor({ state: "attached" });
  await page.keyboard.press("Control+z");
  await page.setViewportSize({ width: 600, height: 800 });
  assert.match(await page.locator("body > .notice").textContent(), /^DPOP Explorer has stopped on a fault of ours/);
  await page.getByRole("button", { name: "Reload" }).click();
  assert.equal(await title.inputValue(), "Last words");
});

pageTest("Generate keeps what is ticked in Compare", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Compare");
  for (const name of ["DSA", "MGM"]) await user.page.getByRole("checkbox", { name, exact: true }).check();
  await user.page.getByRole("checkbox", { name: "AFB", exact: true }).uncheck();
  const ticked = () => user.page.locator(".contenders label:has(:checked)").allTextContents();
  const before = await ticked();
  await user.click("File");
  await user.click(/^Generate…/);
  await user.page.getByRole("dialog").getByLabel("Kind").selectOption({ index: 2 });
  await user.click("Generate");
  await user.page.waitForFunction(() => history.state?.[1]?.includes("colouring-1"));
  await user.sees("Finished: 8 runs.");
  assert.deepEqual(await ticked(), before);
});
