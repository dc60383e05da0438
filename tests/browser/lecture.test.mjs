// What a lecturer does with the picture: colours, the line, pseudocode, the tree, the divider, full screen.

import assert from "node:assert/strict";
import { labelFaults, violations } from "./labels.mjs";
import { address, dpop, linkTo, pageTest } from "./page.mjs";
import { SCREENS } from "./view.mjs";

const style = (user, selector, name) => user.page.locator(selector).evaluateAll((all, property) => all.map((one) => getComputedStyle(one)[property]), name);
const boxes = (user, selector) => user.page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
const dozen = (...flags) => dpop(["link", "-", "--base", address, ...flags], dpop(["generate", "colouring", "--variables", "12"])).trim();

pageTest("an agent has its value's colour and its text, and hard constraints are marked", async (open) => {
  const user = await open(linkTo("colouring", "--step", "end"));
  await user.reads("is 2.");
  const [fills, values] = [await style(user, ".agent .body", "fill"), await user.texts(".agent .content")];
  const strongest = (fill) => ["red", "green", "blue"][fill.match(/\d+/g).map(Number).reduce((best, part, at, all) => (part > all[best] ? at : best), 0)];
  assert.deepEqual(fills.map(strongest), values);
  assert.equal(await user.page.locator(".viewport .hard").count(), 9);
  await user.sees("hard constraint");
  await user.click("Draw");
  assert.equal(await user.page.locator(".constraint.forbidding").count(), 9);

  const other = await open(linkTo("triangle", "--step", "end"), SCREENS.presenter);
  await other.reads("is 45.");
  const [one, zero, same] = await style(other, ".agent .body", "fill");
  assert.ok(one !== zero && zero === same);
  assert.deepEqual(await other.texts(".agent .content"), ["x1 = 1", "x2 = 0", "x3 = 0"]);
  assert.equal(await other.page.locator(".hard").count(), 0);
});

pageTest("a dozen agents use the width, and the acting agent's back edges stand out", async (open) => {
  const user = await open(dozen("--step", "separator a8"), SCREENS.projector);
  await user.reads("a8's separator");
  const [agents, [frame]] = [await boxes(user, ".agent .body"), await boxes(user, ".frame")];
  assert.ok(Math.max(...agents.map((one) => one.right)) - Math.min(...agents.map((one) => one.left)) > 0.9 * frame.width);
  assert.deepEqual([new Set(await style(user, ".back.near", "opacity")), new Set(await style(user, ".back.far", "opacity"))], [new Set(["1"]), new Set(["0.35"])]);
  assert.equal(await user.page.locator(".overview").count(), 0);

  await user.choose("View", "Presenter size");
  await user.page.locator(".overview").waitFor();
  assert.deepEqual(await labelFaults(user.page), []);
  assert.ok((await user.texts(".agent.acting .content")).includes("x8"));
  await user.click("Fit");
  await user.page.locator(".overview").waitFor({ state: "detached" });
});

pageTest("a search is drawn along its line, with the bound and a look for each kind of message", async (open) => {
  const looks = new Set();
  for (const [step, label, bound] of [["order x1 1", "ORDER", "∞"], ["extend x1 1", "CPA · loss 0", "∞"], ["bound x1 1", "FB_CPA · loss 0", "∞"], ["estimate x2 1", "FB_ESTIMATE · 12", "∞"], ["solution x3 1", "NEW_SOLUTION", "15"], ["terminate x1 1", "TERMINATE", "15"]]) {
    const user = await open(linkTo("triangle", "--algorithm", "afb", "--step", step));
    await user.sees(`bound ${bound}`);
    assert.deepEqual(await user.texts(".message.label"), [label]);
    const agents = await boxes(user, ".agent .body");
    assert.ok(agents.every((one, at) => at === 0 || (one.left > agents[at - 1].right && Math.abs(one.top - agents[0].top) < 3)));
    looks.add(`${(await style(user, ".viewport .flight", "stroke"))[0]}`).add((await style(user, ".viewport .flight", "strokeDasharray"))[0]);
    await user.page.context().close();
  }
  assert.equal(looks.size, 12);

  // Tasmania searches by itself, and its bound is 0.
  const user = await open(linkTo("colouring", "--algorithm", "afb", "--step", "choose nt"));
  await user.reads("NT chooses");
  assert.deepEqual(await user.texts(".standing"), ["bound 2"]);
});

pageTest("the pseudocode has the step's line lit", async (open) => {
  const user = await open(linkTo("triangle", "--algorithm", "syncbb", "--step", "forward x2 1"), SCREENS.presenter);
  await user.reads("sends FORWARD");
  assert.equal(await user.page.locator(".pseudocode").count(), 0);
  await user.choose("Algorithm", "Show the pseudocode");
  assert.deepEqual(await user.texts(".pseudocode [aria-current]"), ["  otherwise send it FORWARD, and wait"]);
  await user.press("ArrowRight");
  assert.deepEqual(await user.texts(".pseudocode [aria-current]"), ["  otherwise, if last in line, keep it as the best solution"]);
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("pseudocode");
  await user.press("p");
  assert.equal(await user.page.locator(".pseudocode").count(), 0);
});

pageTest("choosing a candidate sends the token there, and the tree survives a link and another algorithm", async (open) => {
  const user = await open(linkTo("back-edges", "--step", "root hub"));
  const pick = (name) => user.inspector.getByRole("button", { name, exact: true }).click();
  await user.reads("hub becomes the root");
  await pick("a2");
  await user.reads("a2 becomes the root. It was picked by hand.");
  await user.press("ArrowRight");
  await user.reads("a2 passes the token to hub");
  await pick("a1");
  await user.reads("a2 passes the token to a1");

  const link = await user.share();
  for (const button of ["Draw", "Agent a1", "Remove agent", "Undo", "Explore"]) await user.click(button);
  await user.advanceTo("a2 passes the token to a1");

  const other = await open(link);
  await other.reads("a2 passes the token to a1");
  await other.choose("Algorithm", "SyncBB");
  await other.reads("x2 passes the token to x1");
  await other.click(/^Options/);
  await other.click("Forget that order");
  await other.press("Home", "ArrowRight");
  await other.reads("h becomes the root");
  await other.click(/^x4\./);
  await other.click("Make root");
  await other.choose("Algorithm", "ASP-DPOP");
  await other.reads("a4 becomes the root");
});

pageTest("the divider is dragged or moved by keys, and full screen has no menus", async (open) => {
  const user = await open(linkTo("triangle"), SCREENS.projector);
  await user.reads("3 agents seek");
  const edge = async () => Math.round((await boxes(user, ".panel"))[0].left);
  await user.page.mouse.move(await edge(), 300);
  await user.page.mouse.down();
  await user.page.mouse.move(512, 300, { steps: 3 });
  await user.page.mouse.up();
  assert.equal(await edge(), 512);
  await user.page.getByRole("separator").press("ArrowRight");
  assert.deepEqual([await edge(), await user.texts(".counter")], [550, ["Step 1 of 24"]]);

  const state = async () => [await user.page.evaluate(() => document.fullscreenElement !== null), await user.page.getByRole("button", { name: /^(File|Options)/ }).count()];
  await user.click("View");
  await user.click(/^Full screen/);
  await user.eventually(state, [true, 0]);
  await user.press("ArrowRight");
  await user.reads("becomes the root");
  await user.screenshot("full screen");
  await user.press("f");
  await user.eventually(state, [false, 2]);
});

pageTest("a table takes one Tab, and the arrows reach its last row and its numbers", async (open) => {
  const user = await open(linkTo("back-edges", "--step", "project a3"));
  await user.reads("a3 projects out");
  const focused = () => user.page.evaluate(() => document.activeElement.closest("tr")?.textContent.slice(0, 3));
  await user.page.getByRole("group", { name: "Join table" }).focus();
  await user.press("ArrowDown", "ArrowDown");
  assert.equal(await focused(), "001");
  await user.press("End");
  await user.eventually(focused, "222");
  await user.press("ArrowRight", "Enter");
  await user.page.locator(".constraint-table .selected").waitFor();
  assert.equal(await user.page.locator('table :is(button, tr):not([tabindex="-1"]):is(button, [tabindex]), .fact[aria-pressed]:not([tabindex="-1"])').count(), 0);
  await user.reads("a3 projects out");
});
