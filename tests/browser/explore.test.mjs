import assert from "node:assert/strict";
import { address, pageTest } from "./page.mjs";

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
  assert.deepEqual(await edges(user), [1, 0]);
  await user.advanceTo("a3 finds a back edge to a1.");
  assert.deepEqual(await edges(user), [2, 1]);
  await user.screenshot("back-edge");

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
  assert.equal((await user.texts(".code"))[0], "solution(a1,x1,1).\nsolution(a2,x2,0).\n");
  await user.screenshot("value");

  await user.advanceTo("The highest total utility is 45.");
  assert.deepEqual(await user.texts(".agent .content"), ["x1 = 1", "x2 = 0", "x3 = 0"]);
  const rows = await user.rows(".panel");
  for (const row of ["x1 a1 1", "x2 a2 0", "x3 a3 0", "total  45", "tree messages 4", "UTIL messages 2", "VALUE messages 2"]) {
    assert.ok(rows.includes(row), row);
  }
  await user.screenshot("last");
});

pageTest("a number opens its arithmetic, and leads down to the child's row", async (open) => {
  const user = await open();
  await user.advanceTo("a2 sends its UTIL message to a1.");
  await user.click("table_max_a2(45,1).");
  await user.page.getByText("max(20 + 25, 3 + 40) = 45").waitFor();
  await user.screenshot("util");
  await user.page.locator(".formula").getByRole("button", { name: "40" }).click();
  await user.page.getByText("max(20 + 20, 3 + 3) = 40").waitFor();
  await user.click("Program");
  await user.inspector.getByText("table_row_a3(U,X1,X2) :-").waitFor();
  await user.screenshot("program");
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
  await user.click("Back");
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

pageTest("each example runs to its answer", async (open) => {
  const user = await open();
  const answers = [
    ["A tree", "is 25."],
    ["Map colouring", "is 1."],
    ["Meetings", "is 13."],
    ["A power line", "is 0."],
    ["No solution", "The problem has no solution."],
  ];
  for (const [title, answer] of answers) {
    await user.click("Examples");
    await user.click(new RegExp(`^${title}`));
    await user.inspector.getByRole("heading", { name: title }).waitFor();
    await user.screenshot(`${title} first`);
    await user.press("End");
    await user.reads(answer);
    await user.screenshot(`${title} last`);
  }
});

pageTest("another root gives another tree and the same answer", async (open) => {
  const user = await open();
  await user.advanceTo("a1 becomes the root.");
  await user.click("ASP-DPOP");
  await user.page.getByRole("combobox", { name: "Root" }).selectOption("a3");
  await user.click("Last step");
  await user.reads("The highest total utility is 45.");
  assert.equal(await user.page.getByRole("button", { name: /^a3\. x3 = 0\. root/ }).count(), 1);
});

pageTest("a phone needs no sideways scrolling", async (open) => {
  const user = await open(address, { viewport: { width: 390, height: 800 }, colorScheme: "dark" });
  await user.advanceTo("a3 sends its UTIL message to a2.");
  assert.equal(await user.page.evaluate(() => document.documentElement.scrollWidth), 390);
  await user.screenshot("phone");
});
