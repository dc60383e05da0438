// A slow machine must not change what a key does. The page counts on each event being handled, and
// drawn, before the browser goes on with it.

import assert from "node:assert/strict";
import { pageTest, triangle } from "./page.mjs";

/** Makes every piece of work look slow by the clock, and every timer late. */
function slowMachine() {
  const [now, setTimer] = [Date.now, window.setTimeout];
  let lead = 0;
  Date.now = () => now() + (lead += 20);
  window.setTimeout = (task, delay = 0, ...rest) => setTimer(task, delay + 200, ...rest);
}

async function busy(open, settings) {
  const user = await open(triangle, { before: slowMachine, ...settings });
  await user.reads("3 agents");
  return user;
}

pageTest("on a busy page, a key on the timeline steps once and does not also move the slider", async (open) => {
  const user = await busy(open);
  await user.press("End");
  await user.reads("is 45.");
  await user.page.getByRole("slider", { name: "Timeline" }).focus();
  await user.press("ArrowLeft", "ArrowLeft", "PageUp");
  await user.eventually(() => user.texts(".counter"), ["Step 21 of 24"]);
});

pageTest("on a busy page, every key on the drawing counts, and Delete removes one thing", async (open) => {
  const user = await busy(open);
  const agent = (name) => user.page.getByRole("button", { name: `Agent ${name}`, exact: true });
  const x = async () => Number((await user.box("The instance as text").inputValue()).match(/position\(a3,(-?\d+),/)?.[1]);
  await user.click("Draw");
  await agent("a3").focus();
  await user.press("ArrowLeft");
  await user.eventually(async () => Number.isInteger(await x()), true);
  const start = await x();
  await user.press("ArrowLeft", "ArrowLeft", "ArrowLeft");
  await user.eventually(x, start - 60);

  await user.press("Enter");
  await agent("a1").focus();
  await user.press("Delete");
  await agent("a1").waitFor({ state: "detached" });
  assert.deepEqual(await user.texts(".agent .name"), ["a2", "a3"]);
});

pageTest("on a busy page, pasted cells reach the grid", async (open) => {
  const user = await busy(open, { permissions: ["clipboard-read", "clipboard-write"] });
  await user.page.evaluate(() => navigator.clipboard.writeText("1\t2\n3\t4"));
  await user.click("Draw");
  await user.click("Constraint x1_cons_x2");
  await user.box("x1 = 0, x2 = 0").press("Control+v");
  await user.eventually(() => user.cells(), "1|2|3|4");
});
