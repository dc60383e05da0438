// Local search, Max-Sum, ADOPT, ABT and MB-DPOP in Explore, Compare and Practise.

import assert from "node:assert/strict";
import { branching } from "./instances.mjs";
import { dpop, linkTo, pageTest } from "./page.mjs";

const solved = (example, ...flags) => JSON.parse(dpop(["solve", `static/examples/${example}.lp`, "--json", ...flags]));

pageTest("a seeded run has the terminal's totals round by round, both ways, and is never called optimal", async (open) => {
  for (const algorithm of ["dsa", "mgm", "mgm2", "max-sum"]) {
    const flags = ["--algorithm", algorithm, "--seed", "5", "--param", "rounds=4"];
    const { history, utility } = solved("triangle", ...flags);
    const user = await open(linkTo("triangle", ...flags, "--step", "round 0"));
    await user.reads("At the start");
    await user.select("Size of a step", "By round");
    for (const [at, total] of history.entries()) {
      await user.click(/^Next/);
      await user.reads(`After round ${at + 1}, the total utility is ${total}.`);
    }
    await user.click(/^Back/);
    await user.reads(`After round 3, the total utility is ${history[2]}.`);
    await user.sees("optimum 45");
    assert.equal((await user.rows(".panel")).at(-1), `total ${history[2]}`);
    await user.screenshot(`course ${algorithm} round`);
    await user.click("Last step");
    await user.reads(`a total utility of ${utility}, which may not be the highest`);
  }
});

pageTest("the picture shows what each algorithm is about", async (open) => {
  const cases = [
    ["colouring", ["mgm", "--param", "start=first"], "wins its neighbourhood", [".badge.strong", ".edge.clash"]],
    ["colouring", ["dsa", "--param", "start=first"], "After round 1", [".badge"]],
    ["triangle", ["max-sum"], "After round 1", [".factor"]],
    ["triangle", ["max-sum"], "The factor x1_cons", [".vector", ".factor.sending", ".factor-name"]],
    ["colouring", ["max-sum"], "The factor", [".vector", ".factor.forbidding"]],
    ["triangle", ["adopt"], "COST", [".badge"]],
    ["meetings", ["abt"], "ignores every", [".badge"]],
    ["back-edges", ["mb-dpop", "--param", "k=1"], "round", [".cut"]],
  ];
  for (const [at, [example, flags, words, marks]] of cases.entries()) {
    const user = await open(linkTo(example, "--algorithm", ...flags));
    await user.advanceTo(words);
    await user.screenshot(`course picture ${at} ${flags[0]}`);
    assert.ok(!(await user.texts(".viewport .badge")).includes(""));
    for (const mark of marks) assert.ok(await user.page.locator(`.viewport ${mark}`).count(), `${flags[0]}: ${mark}`);
  }
});

pageTest("while every round is forbidden, the chart counts the violations, and those come first", async (open) => {
  const user = await open(linkTo("colouring", "--algorithm", "mgm", "--param", "start=first", "--step", "round 1"));
  await user.reads("After round 1");
  await user.page.getByRole("img", { name: "Chart: Violated constraints by round" }).waitFor();
  const forbidden = (await user.rows(".panel")).slice(0, -1).map((row) => row.includes("∞"));
  assert.ok(forbidden.includes(true) && forbidden.includes(false));
  assert.deepEqual(forbidden, forbidden.toSorted().reverse());
  await user.screenshot("course violations");
});

pageTest("starting values are set by clicking agents, and can trap MGM but not MGM-2", async (open) => {
  const user = await open(linkTo("local-optima", "--algorithm", "mgm", "--param", "start=first", "--step", "end"));
  await user.reads("a total cost of 18");
  await user.press("Home");
  // The agent keeps the focus while the run for its new value is made.
  await user.page.getByRole("button", { name: /^(a|x)2\. / }).press("Enter");
  await user.sees("The search starts from there.");
  await user.page.getByRole("button", { name: /x2 = 1/ }).and(user.page.locator(":focus")).waitFor();
  await user.click(/x4 = 0/);
  await user.eventually(() => user.texts(".score b"), ["19"]);
  await user.settles();
  await user.screenshot("course starting values");
  await user.press("End");
  await user.reads("a total cost of 19");
  await user.click(/^Algorithm/);
  assert.equal(await user.box("start").inputValue(), "x1=0,x2=1,x3=0,x4=1");
  await user.page.getByLabel("MGM-2", { exact: true }).click();
  await user.reads(/a total cost of 1[28]/);
});

pageTest("a thousand agents get through their rounds, and the long trace is cut short", async (open) => {
  const text = branching(1000);
  const user = await open();
  user.page.setDefaultTimeout(120_000);
  await user.openFile({ name: "wide.lp", text });
  await user.reads("1,000 agents");
  for (const [algorithm, title] of [["dsa", "DSA"], ["max-sum", "Max-Sum"]]) {
    await user.choose("Algorithm", title);
    await user.page.locator(".phases", { hasText: /round/i }).waitFor();
    await user.sees(`Algorithm: ${title}`);
    await user.settles();
    await user.click("Last step");
    const { utility } = JSON.parse(dpop(["solve", "-", "--json", "--algorithm", algorithm], text));
    await user.reads(`a total utility of ${utility}, which may not be the highest`);
    assert.ok(Number(await user.page.getByRole("slider").first().getAttribute("max")) < 6000);
    await user.click("First step");
  }
});

pageTest("the menus group algorithms by family, and Compare draws the curves", async (open) => {
  const user = await open();
  await user.click(/^Algorithm/);
  const family = () => user.page.getByRole("group", { name: "Local search" }).locator("label").allTextContents();
  await user.eventually(family, ["DSA", "MGM", "MGM-2"]);
  await user.screenshot("course menu");
  await user.press("Escape");
  await user.click("Compare");
  await user.eventually(family, ["DSA", "MGM", "MGM-2"]);
  for (const name of ["DSA", "MGM", "Max-Sum"]) await user.page.getByLabel(name, { exact: true }).check();
  await user.page.locator(".start button").click();
  await user.page.getByRole("button", { name: "Explore Max-Sum" }).waitFor();
  await user.sees("optimum 45");
  await user.sees("45, unproven");
  await user.screenshot("course compare");
});

pageTest("MGM, Max-Sum and SyncBB can be practised, and a reload keeps the choice", async (open) => {
  const user = await open();
  await user.click("Practise");
  for (const [algorithm, question] of [["MGM", /gain in round|move in round/], ["Max-Sum", "Which vector"], ["SyncBB", "extend the path"]]) {
    await user.select("Algorithm to practise", algorithm);
    await user.sees(question);
    await user.screenshot(`course practise ${algorithm}`);
  }
  await user.page.reload();
  await user.sees("extend the path");
});

pageTest("Practise follows a change of algorithm in Explore, and otherwise keeps its own choice", async (open) => {
  const user = await open(linkTo("triangle", "--algorithm", "mgm"));
  await user.reads("3 agents seek");
  await user.click("Practise");
  await user.sees("gain in round");
  await user.select("Algorithm to practise", "SyncBB");
  await user.click("Explore");
  await user.click("Practise");
  await user.sees("extend the path");
  await user.click("Explore");
  await user.choose("Algorithm", "DPOP");
  await user.click("Practise");
  await user.sees("Which agent becomes the root?");
});

pageTest("a search's last bound is called a loss beside the total, and a line has no parents", async (open) => {
  const user = await open(linkTo("triangle", "--algorithm", "syncbb", "--step", "end"));
  await user.reads("The highest total utility is 45.");
  assert.deepEqual(await user.texts(".standing"), ["loss: bound 15"]);
  await user.sees("The search counts losses");
  await user.press("ArrowLeft");
  await user.reads("x3 chooses");
  assert.deepEqual(await user.texts(".panel .subtitle"), ["owns x3"]);
});
