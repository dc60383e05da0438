import assert from "node:assert/strict";
import { dpop, pageTest } from "./page.mjs";

const edges = (user) => Promise.all(["tree", "back"].map((kind) => user.page.locator(`.edge.${kind}`).count()));

pageTest("the arrow keys step through the paper's example, fact for fact", async (open) => {
  const user = await open();
  await user.press("ArrowRight");
  await user.reads("a1 becomes the root.");
  await user.press("ArrowLeft");
  await user.reads("3 agents seek the highest total utility.");
  assert.deepEqual(await user.texts(".counter"), ["Step 1 of 24"]);
  assert.deepEqual(await edges(user), [0, 0]);
  await user.screenshot("first");

  await user.advanceTo("a1 passes the token to a2.");
  assert.deepEqual([await edges(user), await user.texts(".message")], [[1, 0], ["token · a1"]]);
  assert.deepEqual((await user.rows(".panel")).slice(0, 2), ["a2 2 chosen", "a3 2 not visited"]);
  await user.advanceTo("a3 finds a back edge to a1.");
  assert.deepEqual(await edges(user), [2, 1]);
  await user.screenshot("back-edge");
  await user.advanceTo("a2 returns the token to a1.");
  assert.deepEqual(await user.texts(".message"), ["token · a1, a2, a3"]);

  await user.advanceTo("a3 sends its UTIL message to a2.");
  assert.deepEqual(await user.texts(".panel h2"), ["Agent a3"]);
  assert.deepEqual(await user.rows(".util"), ["0 0 16", "0 1 25", "1 0 25", "1 1 40"]);
  assert.deepEqual(await user.texts(".fact"), [
    "table_max_a3(16,0,0).",
    "table_max_a3(25,0,1).",
    "table_max_a3(25,1,0).",
    "table_max_a3(40,1,1).",
    "table_info(a3,a1,x1,0,1).",
    "table_info(a3,a2,x2,0,1).",
  ]);
  await user.advanceTo("a2 sends its UTIL message to a1.");
  assert.deepEqual(await user.texts(".panel h2"), ["Agent a2"]);
  assert.deepEqual(await user.texts(".fact"), ["table_max_a2(33,0).", "table_max_a2(45,1).", "table_info(a2,a1,x1,0,1)."]);

  await user.advanceTo("a2 sends a VALUE message to a3.");
  assert.equal((await user.texts(".code"))[0], "solution(a1,x1,1).\nsolution(a2,x2,0).");
  await user.screenshot("value");

  await user.advanceTo("The highest total utility is 45.");
  assert.deepEqual(await user.texts(".agent .content"), ["x1 = 1", "x2 = 0", "x3 = 0"]);
  const rows = await user.rows(".panel");
  for (const row of ["x1 a1 1", "x2 a2 0", "x3 a3 0", "x2_cons_x3 5 45 x2 = 0, x3 = 0", "total 45", "tree messages 4", "UTIL messages 2", "VALUE messages 2"]) {
    assert.ok(rows.includes(row), row);
  }
  await user.screenshot("last");
});

pageTest("the buttons, the timeline and Play all move through the run", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  const at = (step) => user.page.getByText(`Step ${step} of 24`).waitFor();
  for (const [button, step] of [["Next", 2], ["Last step", 24], ["Back", 23], ["First step", 1], [/^2 UTIL/, 8]]) {
    await user.click(button);
    await at(step);
  }
  const timeline = user.page.getByRole("slider", { name: "Timeline" });
  await timeline.click({ position: { x: (await timeline.boundingBox()).width - 3, y: 12 } });
  await at(24);
  await user.press("ArrowLeft", "ArrowLeft", "PageUp");
  await at(21);
  await user.page.getByRole("combobox", { name: "Speed" }).selectOption("4×");
  await user.click("Play");
  await at(24);
  await user.page.getByRole("combobox", { name: "Speed" }).blur();
  await user.click(/^3 VALUE/);
  await user.press("Space");
  await at(24);
  await user.page.getByRole("button", { name: "Play" }).waitFor();
});

pageTest("going back shows exactly what going forward did", async (open) => {
  const user = await open();
  const screen = async () => {
    await user.settles();
    return user.page.locator("main").evaluate((main) => main.textContent + [...main.querySelectorAll("svg *")].map((part) => part.getAttribute("class")));
  };
  const forward = [];
  for (let step = 0; step < 24; step++) {
    forward.push(await screen());
    await user.press("ArrowRight");
  }
  for (const expected of forward.reverse()) {
    assert.equal(await screen(), expected);
    await user.press("ArrowLeft");
  }
});

pageTest("steps come by message or by phase, and ? lists the keys", async (open) => {
  const user = await open();
  const after = async (key) => {
    await user.press(key);
    return (await user.texts(".narration strong"))[0];
  };
  await user.reads("3 agents");
  assert.equal(await user.page.locator('.narration[aria-live="polite"]').count(), 1);
  for (const words of ["a1 becomes the root.", "a3's separator is x1 and x2.", "a1 chooses x1 = 1."]) assert.equal(await after("Shift+ArrowRight"), words);
  await user.select("Size of a step", "By message");
  for (const words of ["a2 sends its UTIL message to a1.", "a3 sends its UTIL message to a2.", "a2 returns the token to a1."]) assert.equal(await after("PageUp"), words);
  assert.equal(await after("PageDown"), "a3 sends its UTIL message to a2.");
  await user.press("?");
  await user.page.getByRole("dialog").getByText("Next phase, previous phase").waitFor();
  await user.screenshot("keys");
});

pageTest("messages travel and the drawing glides into a tree, unless motion is to be reduced", async (open) => {
  for (const reducedMotion of ["no-preference", "reduce"]) {
    const user = await open(undefined, { reducedMotion });
    // Every motion takes an hour, so that none can be over before it is seen.
    await user.page.addStyleTag({ content: ":root { --glide: 3600s; } .message.sent > g { animation-duration: 3600s; }" });
    const moving = () => user.page.evaluate(() => document.getAnimations().map((one) => one.animationName ?? one.transitionProperty));
    await user.advanceTo("a2 passes the token to a3.");
    assert.equal((await moving()).includes("travel"), reducedMotion !== "reduce");
    await user.advanceTo("a3's separator");
    const glides = (await moving()).filter((what) => what === "d");
    assert.equal(glides.length, reducedMotion === "reduce" ? 0 : 3);
  }
});

pageTest("another heuristic or root changes the width and the tables, but not the answer", async (open) => {
  const user = await open();
  await user.example("The cost of back edges");
  await user.reads("5 agents seek");
  assert.doesNotMatch((await user.texts(".legend"))[0], /width|message/);
  await user.advanceTo("separator");
  await user.sees("induced width 2");
  await user.press("Home");
  await user.choose("Options", "In declared order");
  await user.sees("induced width 4 (was 2)");
  await user.sees("largest message 81 rows (was 9)");
  await user.screenshot("wide-tree");
  await user.click(/^hub\./);
  await user.click("Look inside hub");
  await user.click("Make root");
  await user.sees("induced width 2 (was 4)");
  await user.advanceTo("hub becomes the root. It was picked by hand.");
  await user.click(/^Options/);
  await user.select("Root", "a4");
  await user.reads("a4 becomes the root.");
  await user.click("Last step");
  await user.reads("The highest total utility is 24.");
});

pageTest("the schedule, the encoding and the agents can be switched", async (open) => {
  const user = await open();
  await user.example("Meetings");
  await user.click(/^tutor\./);
  await user.click("Look inside tutor");
  await user.click("What it knows");
  await user.sees("t_free(0,A,B) :- apart(A,B).");
  assert.doesNotMatch((await user.texts(".code"))[0], /s_free|test\(\d/);
  await user.choose("Options", "Expanded into facts");
  await user.click(/^tutor\./);
  await user.click("Look inside tutor");
  await user.sees("t_free(0,9,10).");
  await user.choose("Options", "One per variable");
  await user.choose("Options", "Overlapping");
  await user.reads("6 agents");
  const trace = dpop(["trace", "static/examples/meetings.lp", "--encoding", "facts", "--agents", "variables", "--seed", "8"]);
  const headlines = [...trace.matchAll(/^ *\d+\. (.*)$/gm)].map((match) => match[1]);
  assert.ok(headlines.findIndex((words) => words.includes("separator")) < headlines.findLastIndex((words) => words.includes("token")));
  for (const headline of headlines) {
    assert.deepEqual(await user.texts(".narration strong"), [headline]);
    await user.press("PageDown");
  }
});

pageTest("a term explains itself on hover and on focus", async (open) => {
  const user = await open();
  await user.advanceTo("That makes it a pseudo-parent of a3.");
  const [tooltip, term] = [user.page.getByRole("tooltip"), (text) => user.page.locator(".narration .term", { hasText: text })];
  await term("pseudo-parent").hover();
  await tooltip.getByText("higher up the same branch").waitFor();
  await user.screenshot("term");
  await user.press("Escape");
  await tooltip.waitFor({ state: "hidden" });
  await user.advanceTo("a3's separator");
  await term("separator").focus();
  await tooltip.getByText("the columns of its table").waitFor();
});

pageTest("the Algorithm menu says what the algorithm is, and the first step what the names mean", async (open) => {
  const user = await open();
  await user.reads("3 agents seek");
  await user.click(/^Algorithm/);
  await user.sees(/^ASP-DPOP: .*logic program/);
  await user.press("Escape");
  await user.example("The 13-bus power network");
  await user.sees("what it generates (g650), what load it serves (l650)");
});
