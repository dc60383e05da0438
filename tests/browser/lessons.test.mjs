// What the lessons need a browser for. `each-lesson.test.mjs` walks their pages, and `web/src/lessons/tests` has their logic.

import assert from "node:assert/strict";
import { address, linkTo, pageTest } from "./page.mjs";

pageTest("a first visit leads to lesson 1, in which the learner tries first and is compared later", async (open) => {
  const user = await open(address);
  await user.click("Take the first lesson");
  await user.sees("What a DCOP is · 1 of 6");
  assert.equal(await user.page.evaluate(() => document.activeElement.textContent), "What a DCOP is · 1 of 6");
  const lesson = await user.page.locator(".lesson").boundingBox();
  const picture = await user.page.locator(".canvas").boundingBox();
  assert.ok(picture.x + picture.width <= lesson.x && picture.y === lesson.y);
  await user.click(/^Bakery/);
  await user.click(/^Bakery/);
  await user.sees("No single change helps");
  for (const page of [2, 3, 4]) {
    await user.click("Next");
    await user.sees(`${page} of 6`);
  }
  await user.sees("Your best was 4. The agents do better, with 2.");
});

/** Picks a lesson file whose only page asks for `request`. */
function upload(user, request) {
  const text = `title = "<b>Mine</b>"
    [[page]]
    instance = "variable(x). value(x,1..3). constraint(f). scope(f,x). f(A*A,A) :- value(x,A)."
    step = "end"
    text = "<img src=x> The best is ${request}."
    question = { text = "Which x?", answer = "{value x}" }`;
  // As Notepad can save it.
  const buffer = Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  return user.page.getByLabel("Try a lesson file").setInputFiles({ name: "mine.toml", mimeType: "text/plain", buffer });
}

pageTest("a lecturer's own lesson runs, its text stays text, and a fault in it is named", async (open) => {
  const user = await open(linkTo("tree"), { viewport: { width: 390, height: 850 } });
  await user.reads("5 agents seek");
  await user.click("Lessons");
  await user.sees("Pseudo-trees");
  await upload(user, "{value y}");
  await user.sees("mine.toml: page 1: in `{value y}`, `y` is not a variable");
  await upload(user, "{optimum}");
  await user.sees("<img src=x> The best is 9.");
  await user.sees("<b>Mine</b>");
  await user.sees("with a total utility of 9");
  await user.screenshot("lesson phone");
});

pageTest("a reload resumes the open lesson, Back turns to its instance, and closing keeps the focus", async (open) => {
  const user = await open();
  await user.example("A tree");
  await user.click("Lessons");
  await user.click(/^Facts, rules and pruning/);
  await user.sees("1 of 7");
  for (const page of [2, 3]) {
    await user.click("Next");
    await user.sees(`${page} of 7`);
  }
  await user.sees("The same as a table");
  await user.page.reload();
  await user.sees("Facts, rules and pruning · 3 of 7");
  await user.sees("The same as a table");
  assert.equal(await user.page.locator(".astray").count(), 0);
  await user.press("ArrowRight");
  await user.choose("Algorithm", "DPOP");
  await user.sees("This text is about another run");
  await user.click("Show again");
  await user.page.locator(".astray").waitFor({ state: "detached" });
  await user.page.goBack();
  await user.sees("Facts, rules and pruning · 2 of 7");
  await user.reads("a3 projects out");
  await user.page.goBack();
  await user.reads("5 agents seek");
  await user.page.locator(".lesson").waitFor({ state: "detached" });

  await user.click("Lessons");
  await user.click(/^Facts, rules and pruning · at page 2/);
  await user.page.getByRole("button", { name: "Close lesson" }).press("Enter");
  assert.equal(await user.page.evaluate(() => document.activeElement.textContent), "Lessons");
  await user.page.reload();
  await user.reads(/./);
  await user.page.waitForTimeout(1000);
  assert.equal(await user.page.locator(".lesson").count(), 0);
});
