import assert from "node:assert/strict";
import { pageTest } from "./page.mjs";

async function centre(user, name) {
  const { x, y, width, height } = await user.page.getByRole("button", { name: `Agent ${name}`, exact: true }).boundingBox();
  return [x + width / 2, y + height / 2];
}

async function drag(user, from, to) {
  await user.page.mouse.move(...from);
  await user.page.mouse.down();
  await user.page.mouse.move(...to, { steps: 4 });
  await user.page.mouse.up();
}

async function type(user, label, text) {
  await user.page.getByRole("textbox", { name: label, exact: true }).fill(text);
  await user.press("Enter");
}

pageTest("a four-agent graph is drawn with the mouse, and solved", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Draw");
  await user.click("Clear");
  const corners = [[250, 250], [600, 250], [600, 550], [250, 550], [420, 700]];
  for (const corner of corners) await user.page.mouse.click(...corner);
  await user.press("Delete");
  assert.deepEqual(await user.texts(".agent .name"), ["a1", "a2", "a3", "a4"]);

  await user.page.mouse.click(...corners[3]);
  await type(user, "Domain of x4", "0..2");
  await user.screenshot("draw-agent");

  // A ring. Every cell that is not set here stays 0, and an empty one is forbidden.
  const ring = [
    [1, 2, { "0 1": 5, "1 0": 4 }],
    [2, 3, { "0 0": 3, "1 1": 1 }],
    [3, 4, { "0 2": 6, "1 0": 2 }],
    [1, 4, { "1 2": 7, "0 2": "" }],
  ];
  for (const [a, b, cells] of ring) {
    await drag(user, await centre(user, `a${a}`), await centre(user, `a${b}`));
    for (const [values, utility] of Object.entries(cells)) {
      const [x, y] = values.split(" ");
      await type(user, `x${a} = ${x}, x${b} = ${y}`, String(utility));
    }
  }
  await user.screenshot("draw-constraint");

  await drag(user, corners[0], corners[2]);
  await type(user, "x1 = 1, x3 = 0", "");
  await user.click("Remove constraint");
  await drag(user, corners[2], [700, 620]);
  assert.deepEqual((await centre(user, "a3")).map(Math.round), [700, 620]);

  await user.click(/^Run/);
  await user.reads("The problem has 4 variables and 4 constraints.");
  await user.press("End");
  await user.reads("The highest total utility is 20. It is reached with x1 = 1, x2 = 0, x3 = 0 and x4 = 2.");
  await user.screenshot("drawn-solved");
});

pageTest("a refused edit says why, keeps the typed text and changes nothing", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Draw");
  await user.click("Agent a1");
  await type(user, "Domain of x1", "5..1");
  await user.page.getByRole("alert").getByText("`5..1` is not a range").waitFor();
  assert.equal(await user.page.getByRole("textbox", { name: "Domain of x1" }).inputValue(), "5..1");
  await user.click("Constraint x1_cons_x2");
  await user.page.getByRole("textbox", { name: "x1 = 1, x2 = 0" }).fill("twenty");
  await user.click(/^Run/);
  await user.page.getByRole("alert").getByText("x1_cons_x2: “twenty” is not a number").waitFor();
  await user.press("End");
  await user.reads("is 45.");
});

pageTest("a drawing survives a reload, and the opening of something else", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Draw");
  await user.click("Agent a2");
  await user.click("Add constraint");
  await type(user, "x2 = 1", "100");
  const link = await user.share();
  await user.page.waitForFunction((expected) => location.href === expected, link);
  await user.page.reload();
  await user.page.getByRole("button", { name: "Constraint x2_pref" }).waitFor();

  await user.click("Examples");
  await user.click(/^A tree/);
  await user.reads("5 agents");
  await user.press("Control+z", "End");
  await user.reads("The highest total utility is 143.");
});

pageTest("Ctrl+Z in a field undoes the edit, and not just its text", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Draw");
  await user.click("Agent a1");
  await type(user, "Domain of x1", "a");
  await user.page.getByText("This dropped 8 numbers").waitFor();
  await user.press("Control+z");
  assert.equal(await user.page.getByRole("textbox", { name: "Domain of x1" }).inputValue(), "0..1");
  await user.click(/^Run/);
  await user.press("End");
  await user.reads("is 45.");
});

pageTest("added agents stay in view, and the browser's Back button returns to the drawing", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Draw");
  for (let added = 0; added < 9; added++) await user.click("Add agent");
  const canvas = await user.page.getByRole("region", { name: "Drawing" }).boundingBox();
  for (let agent = 1; agent <= 12; agent++) {
    const [x, y] = await centre(user, `a${agent}`);
    assert.ok(x > 0 && x < canvas.width && y > canvas.y && y < canvas.y + canvas.height, `a${agent}`);
  }
  await user.click("Examples");
  await user.click(/^A tree/);
  await user.reads("5 agents");
  await user.page.goBack();
  await user.page.getByRole("button", { name: "Agent a12" }).waitFor();
  await user.page.goForward();
  await user.reads("5 agents");
});
