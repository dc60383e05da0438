// The scratchpad with the central program, with an agent's, and with the user's own. `web/src/scratchpad/tests` has its logic.

import assert from "node:assert/strict";
import { violations } from "./labels.mjs";
import { dpop, linkTo, pageTest } from "./page.mjs";

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

const answerSets = (user) => user.page.getByRole("region", { name: "Answer sets" });

async function openOwnProgram(user) {
  await user.reads("3 agents seek");
  await user.click("File");
  await user.click(/^Scratchpad…/);
  await user.sees("Write any ASP program here");
}

async function openProgramOfA2(user) {
  await user.reads("a2 sends its UTIL message");
  await user.click("Program");
  await user.click("Open in scratchpad");
}

async function run(user, text) {
  await user.box("The program").fill(text);
  await user.press("Control+Enter");
}

pageTest("the central program is saved, and runs in the scratchpad to the agents' optimum", async (open) => {
  for (const [screen, settings] of Object.entries({ laptop: {}, phone: PHONE })) {
    const user = await open(linkTo("triangle"), settings);
    await user.reads("3 agents seek");
    const [name, text] = await user.export("The instance as one ASP program", "Central program");
    assert.ok(name.endsWith(".central.lp"), name);
    assert.equal(text, dpop(["convert", "static/examples/triangle.lp", "--to", "central"]));
    await user.click("File");
    await user.click(/^Export…/);
    await user.screenshot(`export ${screen}`);
    await user.click("Run in scratchpad");
    await user.sees("Optimization: -45. 1 optimal answer set.");
    await answerSets(user).getByText("assign(x1,1)").waitFor();
    assert.deepEqual(await violations(user.page), []);
    await user.screenshot(`central program ${screen}`);
  }
});

pageTest("the scratchpad runs a changed program, shows its errors in place, and keeps the change", async (open) => {
  const user = await open(linkTo("triangle", "--step", "util a2"));
  await openProgramOfA2(user);
  await answerSets(user).getByText("table_max_a2(45,1)").waitFor();
  const original = await user.box("The program").inputValue();
  await run(user, `${original}\np(X) :- not q(X).`);
  await user.sees("unsafe");
  await user.page.locator("#scratchpad mark.error").waitFor();
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("scratchpad");
  await run(user, "p(X) :- X = 1..99999, Y = 1..99999, Z = 1..99999, X*Y*Z < 0.");
  await user.sees("Running…");
  await user.click("Stop");
  await user.sees("Stopped.");
  await run(user, original.replace("table_max_a3(25,1,0)", "table_max_a3(70,1,0)"));
  await user.sees("table_max_a2(90,1)");
  await user.page.reload();
  await openProgramOfA2(user);
  await user.sees("table_max_a2(90,1)");
  await user.click("Back to the original");
  await user.eventually(() => user.box("The program").inputValue(), original);
});

pageTest("the scratchpad starts empty, two tabs keep both their programs, and a key undoes Clear", async (open) => {
  const one = await open();
  await openOwnProgram(one);
  assert.equal(await one.box("The program").inputValue(), "");
  assert.deepEqual(await one.texts("#scratchpad-report"), [""]);
  assert.deepEqual(await violations(one.page), []);
  await one.screenshot("empty scratchpad");

  await one.box("The program").fill("shared.");
  const two = await open(linkTo("triangle"), { context: one.page.context() });
  await openOwnProgram(two);
  await two.box("The program").fill("two.");
  await one.box("The program").fill("one.");
  await one.click("Clear");
  await one.press("Control+z");
  assert.equal(await one.box("The program").inputValue(), "one.");
  await one.click("Clear");
  await one.click("Kept programs");
  const entries = await one.texts("#scratchpad .entry > span");
  assert.deepEqual(entries.map((text) => text.split(" ")[0]).sort(), ["one.", "two."]);
  assert.deepEqual(await violations(one.page), []);
  await one.screenshot("kept programs");
  await one.page.getByRole("group", { name: /^two/ }).getByRole("button", { name: "Open" }).click();
  await answerSets(one).getByText("two").waitFor();
});
