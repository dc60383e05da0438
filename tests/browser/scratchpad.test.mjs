// The scratchpad with the central program, with an agent's, and with the user's own.

import assert from "node:assert/strict";
import { violations } from "./labels.mjs";
import { dpop, linkTo, pageTest } from "./page.mjs";

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

pageTest("the central program is saved, and runs in the scratchpad to the agents' optimum", async (open) => {
  for (const [screen, settings] of Object.entries({ laptop: {}, phone: PHONE })) {
    const user = await open(linkTo("triangle"), settings);
    await user.reads("3 agents seek");
    const [name, text] = await user.export("The instance as one ASP program", "Central program");
    assert.deepEqual([name.endsWith(".central.lp"), text], [true, dpop(["convert", "static/examples/triangle.lp", "--to", "central"])]);
    await user.click("File");
    await user.click(/^Export…/);
    await user.screenshot(`export ${screen}`);
    await user.click("Run in scratchpad");
    await user.sees("Optimization: -45. 1 optimal answer set.");
    await user.page.getByRole("region", { name: "Answer sets" }).getByText("assign(x1,1)").waitFor();
    assert.deepEqual(await violations(user.page), []);
    await user.screenshot(`central program ${screen}`);
  }
});

pageTest("the scratchpad starts empty, optimizes what is typed, and keeps it", async (open) => {
  const user = await open();
  const enter = async () => {
    await user.reads("3 agents seek");
    await user.click("File");
    await user.click(/^Scratchpad…/);
    await user.sees("Write any ASP program here");
  };
  await enter();
  assert.deepEqual([await user.box("The program").inputValue(), await user.texts("#scratchpad-report")], ["", [""]]);
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("empty scratchpad");
  await user.box("The program").fill("bus; taxi; tram. :~ taxi. [9] #minimize{ 2 : bus; 2 : tram }.");
  await user.press("Control+Enter");
  await user.sees("Optimization: 2. 2 optimal answer sets.");
  await user.page.reload();
  await enter();
  await user.sees("2 optimal answer sets.");
  await user.click("Clear");
  await user.eventually(() => user.texts("#scratchpad-report"), [""]);
});

pageTest("the scratchpad runs a changed program, shows its errors in place, and keeps the change", async (open) => {
  const link = linkTo("triangle", "--step", "util a2");
  const user = await open(link);
  const enter = async () => {
    await user.reads("a2 sends its UTIL message");
    await user.click("Program");
    await user.click("Open in scratchpad");
  };
  const run = async (text) => {
    await user.box("The program").fill(text);
    await user.press("Control+Enter");
  };
  await enter();
  await user.page.getByRole("region", { name: "Answer sets" }).getByText("table_max_a2(45,1)").waitFor();
  const original = await user.box("The program").inputValue();
  await run(`${original}\np(X) :- not q(X).`);
  await user.sees("unsafe");
  await user.page.locator("#scratchpad mark.error").waitFor();
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("scratchpad");
  await run("p(X) :- X = 1..99999, Y = 1..99999, Z = 1..99999, X*Y*Z < 0.");
  await user.sees("Running…");
  await user.click("Stop");
  await user.sees("Stopped.");
  await run(original.replace("table_max_a3(25,1,0)", "table_max_a3(70,1,0)"));
  await user.sees("table_max_a2(90,1)");
  await user.page.reload();
  await enter();
  await user.sees("table_max_a2(90,1)");
  await user.click("Back to the original");
  await user.eventually(() => user.box("The program").inputValue(), original);
});

pageTest("two tabs keep both their programs, and Clear can be undone", async (open) => {
  const enter = async (user) => {
    await user.reads("3 agents seek");
    await user.click("File");
    await user.click(/^Scratchpad…/);
    return user;
  };
  const one = await enter(await open());
  await one.box("The program").fill("shared.");
  const two = await enter(await open(linkTo("triangle"), { context: one.page.context() }));
  await two.box("The program").fill("two.");
  await one.box("The program").fill("one.");
  await one.click("Clear");
  await one.press("Control+z");
  assert.equal(await one.box("The program").inputValue(), "one.");
  await one.click("Clear");
  await one.click("Kept programs");
  assert.deepEqual((await one.texts("#scratchpad .entry > span")).map((text) => text.split(" ")[0]).sort(), ["one.", "two."]);
  assert.deepEqual(await violations(one.page), []);
  await one.screenshot("kept programs");
  await one.page.getByRole("group", { name: /^two/ }).getByRole("button", { name: "Open" }).click();
  await one.page.getByRole("region", { name: "Answer sets" }).getByText("two").waitFor();
});
