// The other algorithms in Explore.

import assert from "node:assert/strict";
import { violations } from "./labels.mjs";
import { address, dpop, linkTo, pageTest } from "./page.mjs";

pageTest("each algorithm is picked from the menu, and ends at the optimum", async (open) => {
  const user = await open();
  for (const name of ["DPOP", "H-DPOP", "PH-DPOP", "ODPOP", "AFB", "SyncBB"]) {
    const trace = dpop(["trace", "static/examples/triangle.lp", "--algorithm", name.toLowerCase()]);
    const headlines = [...trace.matchAll(/^ *\d+\. (.*)$/gm)].map((match) => match[1]);
    await user.choose("Algorithm", name);
    await user.sees(`: ${name}`);
    await user.reads(/./);
    await user.press("Home");
    await user.sees(`Step 1 of ${headlines.length}`);
    await user.press("End");
    await user.reads("The highest total utility is 45.");
  }
  await user.choose("Algorithm", "ASP-DPOP");
  await user.reads("is 45.");
  assert.deepEqual(await user.texts(".agent .name"), ["a1", "a2", "a3"]);
});

pageTest("a message is shown as a matrix, a diagram, a GOOD, or a partial assignment", async (open) => {
  const cases = [
    ["meetings", "dpop", "util lab", "matrix of 9 cells", ["t_demo = 9 −∞ 10 9", "t_demo = 10 9 −∞ 8", "t_demo = 11 5 5 −∞"], ["--agents", "owners"]],
    ["triangle", "odpop", "ask x2 2", "may reach 60", ["x1_cons_x2 20 its own constraint", "from x3 ≤ 40 no better than its latest GOOD", "sum ≤ 60 only a bound"]],
    ["triangle", "afb", "solution x3 1", "loss of 15", ["x1 x1 = 1 1 0", "x2 x2 = 0 1 0", "x3 x3 = 0 1 15", "in all   15"]],
    // A choice is shown with the step that it comes from, which is not the agent's latest.
    ["triangle", "odpop", "choose x3", "x3 chooses", ["x3 0", "x1 1", "x2 0", "x1_cons_x3 20 its own constraint", "x2_cons_x3 5 its own constraint", "sum 25 known"]],
    ["triangle", "afb", "choose x2", "x2 chooses", ["x2 0", "x1 x1 = 1 1 0", "x2 x2 = 0 1 0", "x3 x3 = 0 1 15"]],
    ["colouring", "h-dpop", "util vic", "9 edges", ["red green 0", "red blue 1", "green red 0"]],
  ];
  for (const [example, algorithm, step, words, rows, flags = []] of cases) {
    const user = await open(linkTo(example, "--algorithm", algorithm, "--step", step, ...flags));
    await user.reads(words);
    assert.deepEqual((await user.rows(".panel")).slice(0, rows.length), rows);
    assert.equal(await user.page.locator(".panel .picture path").count(), algorithm === "h-dpop" ? 9 : 0);
    assert.deepEqual(await violations(user.page), []);
    await user.screenshot(`algorithm ${algorithm}`);
  }
});

pageTest("users' text stays text in a diagram", async (open) => {
  const lp = `variable(x;y). value((x;y),("<i>";"&")). label(x,"<b>x"). constraint(f). scope(f,(x;y)). f(1,"<i>","&"). f(2,"&","&").`;
  const user = await open(dpop(["link", "-", "--base", address, "--algorithm", "h-dpop", "--step", "util y"], lp).trim());
  await user.reads("decision diagram");
  assert.deepEqual(await user.texts(".picture text"), ["<i>", "&", "<b>x"]);
});

pageTest("a long search has a gap in its trace, and a matrix that cannot fit is refused", async (open) => {
  const user = await open(linkTo("power-13", "--algorithm", "afb"));
  await user.sees(/Searching: [\d,]+ messages so far/);
  await user.reads("50 agents seek");
  await user.press("End");
  await user.reads("The search reached the time limit of 10 s");
  const [, total] = (await user.texts(".narration"))[0].match(/had sent ([\d,]+) messages/);
  await user.sees(`${total} messages so far`);
  await user.press("ArrowLeft");
  await user.reads("The trace leaves out");
  assert.deepEqual(await user.texts(".panel h2"), ["The problem"]);

  const wide = dpop(["generate", "random", "--variables", "14", "--p1", "1"]);
  const other = await open(dpop(["link", "-", "--base", address, "--algorithm", "dpop", "--step", "end"], wide).trim());
  await other.reads("could have 13,060,694,016 rows. So no table was begun.");
});

pageTest("a parameter is set in the menu, travels in a link, and reaches Compare", async (open) => {
  const flags = ["--algorithm", "syncbb", "--step", "forward x3 1"];
  const user = await open(dpop(["link", "tests/instances/bnb-adopt.lp", "--base", address, ...flags]).trim());
  await user.reads("The cost so far is 5, and this adds 10, which makes 15.");
  assert.deepEqual((await user.rows(".panel")).slice(0, 2), ["0 5 5 5 15", "1 10 4 5 19"]);
  await user.screenshot("algorithm syncbb");
  await user.inspector.getByRole("button", { name: "10", exact: true }).click();
  await user.inspector.getByRole("heading", { name: /f13/ }).waitFor();

  await user.click(/^Algorithm/);
  await user.select("value-order", "best-first");
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("parameters");
  await user.press("Escape");
  const other = await open(await user.share());
  await other.reads("x3 tries x3 = 0");
  await other.press("End");
  await other.reads("7 FORWARD");

  await other.click("Compare");
  await other.sees("Finished: 7 runs.");
  await other.page.getByRole("checkbox", { name: "SyncBB" }).check();
  await other.select("value-order", "best-first");
  await other.click("Run");
  await other.sees("Finished: 8 runs.");
  assert.match((await other.rows(".results"))[7], /^SyncBB 12 4 – – – 26 /);
  await other.screenshot("compare parameters");
  await other.click("Explore SyncBB");
  await other.reads("4 agents seek");
  await other.press("End");
  await other.reads("7 FORWARD");
});
