// Decks of slides, the worksheet, and the picture as TikZ.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { emptyFolder } from "./copies.mjs";
import { branching } from "./instances.mjs";
import { violations } from "./labels.mjs";
import { User, dpop, linkTo, pageTest } from "./page.mjs";
import { findPaperFaults, findSlideFaults } from "./printed.mjs";

/** Opens an exported page from disk, on a projector. */
async function show(user, html) {
  const [file, page] = [path.join(emptyFolder(), "saved.html"), await user.page.context().newPage()];
  writeFileSync(file, html);
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(pathToFileURL(file).href);
  assert.deepEqual(faults, []);
  return new User(page);
}

const deckOf = async (user) => show(user, (await user.export("The run", "Slides"))[1]);

pageTest("a deck has each step with its table, follows keys and a remote, and prints a slide to a page", async (open) => {
  const user = await open();
  await user.reads("3 agents seek");
  const deck = await deckOf(user);
  const shown = () => deck.page.locator(".slide:visible").evaluateAll((all) => all.map((slide) => slide.id));
  for (const [key, step] of [["ArrowLeft", 1], ["ArrowRight", 2], ["PageDown", 3], [" ", 4], ["PageUp", 3], ["End", 24], ["ArrowRight", 24], ["Home", 1]]) {
    await deck.press(key);
    assert.deepEqual(await shown(), [`step-${step}`]);
  }
  await deck.screenshot("slides first");
  const sending = await deck.page.locator(".slide", { hasText: "a3 sends its UTIL message" }).getAttribute("id");
  await deck.page.evaluate((id) => (location.hash = id), sending);
  await deck.page.reload();
  assert.deepEqual(await deck.rows(".current"), ["0 0 16", "0 1 25", "1 0 25", "1 1 40"]);
  await deck.screenshot("slides util");
  assert.deepEqual(await violations(deck.page), []);
  const pdf = (await deck.page.pdf({ preferCSSPageSize: true })).toString("latin1");
  assert.deepEqual(pdf.match(/\/MediaBox \[[^\]]*\]/g), Array(24).fill("/MediaBox [0 0 960 540]"));
  await deck.page.setViewportSize({ width: 1024, height: 768 });
  assert.deepEqual(await deck.page.locator(".current").boundingBox(), { x: 0, y: 96, width: 1024, height: 576 });
});

pageTest("a phase or a range is chosen in the dialog, and a wrong range is named", async (open) => {
  const user = await open();
  await user.reads("3 agents seek");
  async function save(steps, range = []) {
    await user.click("File");
    await user.click(/^Export…/);
    await user.select("Steps for the slides", steps);
    for (const [at, text] of range.entries()) await user.box(["From step", "To step"][at]).fill(text);
    await user.screenshot("slides dialog");
    await user.click("Slides");
  }
  const ids = ([, html]) => [...html.matchAll(/id="step-(\d+)"/g)].map((found) => Number(found[1]));
  assert.deepEqual(ids(await user.download(() => save("VALUE"))), [19, 20, 21, 22, 23]);
  assert.deepEqual(ids(await user.download(() => save("A range", ["3", "5"]))), [3, 4, 5]);
  await save("A range", ["3", "99"]);
  await user.sees("There are no steps 3 to 99");
  await save("A range", ["x", "5"]);
  await user.sees("From step: “x” is not a whole number.");
});

pageTest("no type is too small and nothing is cut off, on any slide or page of any algorithm", async (open) => {
  const names = dpop(["algorithms"]).match(/^[a-z][\w-]+(?=\s)/gm);
  assert.equal(names.length, 15);
  const user = await open();
  for (const [example, algorithm] of [...names.map((name) => ["back-edges", name]), ["meetings", "asp-dpop"], ["colouring", "max-sum"], ["power-13", "asp-dpop"]]) {
    await user.page.goto(linkTo(example, "--algorithm", algorithm, "--step", "end"));
    await user.page.reload();
    await user.settles();
    const deck = await deckOf(user);
    assert.deepEqual([example, algorithm, ...(await deck.page.evaluate(findSlideFaults))], [example, algorithm]);
    const ids = await deck.page.locator(".slide").evaluateAll((all) => all.map((slide) => slide.id));
    await deck.page.evaluate((id) => (location.hash = id), ids[Math.min(Math.floor(ids.length * 0.6), 60)]);
    await deck.screenshot(`slides ${example} ${algorithm}`);
    await deck.page.close();
    const hasWorksheet = !["meetings", "power-13"].includes(example);
    for (const kind of hasWorksheet ? ["Worked solution", "Blank worksheet"] : ["Worked solution"]) {
      const paper = await show(user, (await user.export("The whole run", kind))[1]);
      assert.deepEqual([example, algorithm, ...(await paper.page.evaluate(findPaperFaults))], [example, algorithm]);
      await paper.page.close();
    }
  }
});

pageTest("a long run of many agents is thinned, says so, and shows the agent that acts", async (open) => {
  const user = await open();
  await user.openFile({ name: "tree.lp", text: branching(200) });
  await user.reads("200 agents");
  const deck = await deckOf(user);
  await user.sees(/Thinned to 300 of [\d,]+ steps/);
  assert.equal(await deck.page.locator(".slide", { hasText: "Thinned to 300" }).count(), 300);
  const unseen = await deck.page.locator(".slide").evaluateAll((all) => all.filter((slide) => {
    const actor = /^x\d+/.exec(slide.querySelector("footer").textContent)?.[0];
    return actor && ![...slide.querySelectorAll("svg text")].some((text) => text.textContent === actor);
  }).map((slide) => slide.id));
  assert.deepEqual(unseen, []);
  await deck.press("End", ...Array(100).fill("ArrowLeft"));
  await deck.screenshot("slides many");
});

pageTest("the worksheet has the tables without their numbers, and the picture saves as TikZ", async (open) => {
  const user = await open(linkTo("triangle", "--step", "util a2"));
  await user.reads("a2 sends its UTIL message");
  const [name, tikz] = await user.export("The picture", "TikZ");
  // Three agents, and the halo of the one that acts.
  assert.deepEqual([name, tikz.match(/circle\[/g).length], ["step-15.tex", 4]);
  const sheet = await show(user, (await user.export("The whole run", "Blank worksheet"))[1]);
  assert.ok((await sheet.page.locator("td:empty").count()) > 30);
  assert.doesNotMatch(await sheet.page.locator("body").innerText(), /\b45\b/);
  await sheet.screenshot("worksheet", { fullPage: true });
  await user.page.goto(linkTo("chain", "--algorithm", "max-sum", "--param", "rounds=1", "--step", "end"));
  await user.reads("may not be");
  await (await show(user, (await user.export("The whole run", "Worked solution"))[1])).screenshot("worked-solution max-sum", { fullPage: true });
});
