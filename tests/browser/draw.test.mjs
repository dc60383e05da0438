import assert from "node:assert/strict";
import { pageTest, triangle } from "./page.mjs";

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
  await user.type("Domain of x4", "0..2");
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
      await user.type(`x${a} = ${x}, x${b} = ${y}`, String(utility));
    }
  }
  await user.screenshot("draw-constraint");

  await drag(user, corners[0], corners[2]);
  await user.type("x1 = 1, x3 = 0", "");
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
  await user.type("Domain of x1", "5..1");
  await user.page.getByRole("alert").getByText("`5..1` is not a range").waitFor();
  assert.equal(await user.page.getByRole("textbox", { name: "Domain of x1" }).inputValue(), "5..1");
  await user.press("Escape");
  assert.equal(await user.box("Domain of x1").inputValue(), "0..1");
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
  await user.type("x2 = 1", "100");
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
  await user.type("Domain of x1", "a");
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

pageTest("the keyboard alone draws, moves, renames, deletes and runs", async (open) => {
  const user = await open();
  const reach = async (name) => {
    const isThere = () => user.page.evaluate((wanted) => (document.activeElement.ariaLabel ?? document.activeElement.textContent) === wanted, name);
    for (let tabs = 0; tabs < 120 && !(await isThere()); tabs++) await user.press("Tab");
    assert.ok(await isThere(), name);
  };
  const press = async (name, ...keys) => {
    await reach(name);
    await user.press(...keys);
  };
  await user.reads("3 agents");
  await press("Draw", "Enter");
  await press("Clear", "Enter");
  await press("The agents and their constraints", "n", "n", "n");
  await press("Agent a3", "Delete");
  await reach("Agent a1");
  const [x, y] = await centre(user, "a1");
  await user.press("ArrowUp", "ArrowLeft");
  assert.deepEqual((await centre(user, "a1")).map(Math.round), [x - 20, y - 20].map(Math.round));
  await user.press("s");
  assert.equal(Math.round((await centre(user, "a1"))[1]), Math.round(y - 100));
  await user.press("0", "c");
  await press("Agent a2", "c");
  await press("x1 = 0, x2 = 0", "9", "x", "ArrowDown", "4", "ArrowRight", "6", "ArrowUp", "2", "Enter");
  await press("Name of the constraint", "g", "Enter");
  assert.match(await user.box("The instance as text").inputValue(), /\ng\(2,0,1\)\. g\(4,1,0\)\. g\(6,1,1\)\.\n$/);
  await press("Run ▶", "Enter", "End");
  await user.reads("The highest total utility is 6.");
});

pageTest("fingers draw, pan and pinch on a phone", async (open) => {
  const user = await open(triangle, { viewport: { width: 390, height: 850 }, hasTouch: true, isMobile: true });
  const session = await user.page.context().newCDPSession(user.page);
  const swipe = async (...fingers) => {
    const at = (share) => fingers.map(([[x, y], [toX, toY]], id) => ({ id, x: x + share * (toX - x), y: y + share * (toY - y) }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
    for (const share of [0.3, 0.6, 1, 1]) await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(share) });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  const places = async () => [...(await centre(user, "a1")), ...(await centre(user, "a2"))].map(Math.round);
  await user.reads("3 agents");
  await user.click("Draw");
  await user.click("Clear");
  for (const x of [100, 290]) await user.page.touchscreen.tap(x, 250);
  await swipe([[100, 250], [290, 250]]);
  await user.click("Different");
  await user.type("x1 = 1, x2 = 0", "3");
  await swipe([[200, 400], [210, 450]]);
  await user.eventually(places, [110, 300, 300, 300]);
  await swipe([[105, 420], [155, 420]], [[305, 420], [255, 420]]);
  await user.eventually(places, [158, 360, 253, 360]);
  await user.screenshot("phone-draw");
  await user.click(/^Run/);
  await user.click("Last step");
  await user.reads("The highest total utility is 3.");
});

pageTest("agents get variables, names and constraints of any arity, and are tidied up", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Draw");
  await user.click("Agent a1");
  await user.type("Name of the agent", "Room A");
  await user.click("Add variable");
  await user.type("Name of x4", "colour");
  await user.type("Domain of colour", "red, green");
  for (const name of ["colour", "x3"]) await user.page.getByRole("checkbox", { name }).check();
  await user.click("Add constraint");
  await user.type("x1 = 1, colour = green, x3 = 0", "-7");
  await user.click("Agent a2");
  await user.click("Add constraint");
  const shapes = await user.page.locator(".constraint .shape").evaluateAll((all) => all.map((shape) => shape.getAttribute("d")));
  assert.deepEqual([shapes.length, new Set(shapes).size], [5, 3]);

  const before = await centre(user, "a2");
  await drag(user, before, [120, 200]);
  await user.click("Tidy up");
  await user.eventually(async () => /position\(a2,-147,85\)/.test(await user.box("The instance as text").inputValue()), true);
  await user.click("Done");
  await user.select("Objective", "Minimize the total cost");
  await user.click("Undo");
  await user.click("Redo");
  await user.screenshot("draw-arities");
  await user.click(/^Run/);
  await user.advanceTo("Room A chooses x1 = 1 and colour = red.");
  await user.press("End");
  await user.reads("The lowest total cost is 9.");
});

pageTest("a click stays a click while a message appears or its target is deleted", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Draw");
  await user.click("Agent a2");
  await user.box("Domain of x2").fill("1..2");
  const place = await centre(user, "a3");
  await user.page.mouse.click(...place, { delay: 150 });
  await user.sees("This dropped 4 numbers");
  assert.deepEqual([await user.texts(".panel h2"), await centre(user, "a3")], [["Agent a3"], place]);
  await user.page.mouse.down();
  await user.press("Delete");
  await user.page.mouse.up();
  await user.click("Add agent");
  await drag(user, await centre(user, "a3"), await centre(user, "a1"));
  await user.press("5", "Enter");
  assert.equal(await user.box("x1 = 0, x3 = 1").inputValue(), "5");
});

pageTest("a map of six regions takes 17 clicks and drags, with its colours typed once", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Draw");
  await user.click("Clear");
  await user.page.evaluate(() => addEventListener("pointerdown", () => (window.presses = (window.presses ?? 0) + 1)));
  const places = [[150, 380], [330, 220], [360, 450], [600, 230], [680, 450], [520, 660]];
  for (const [at, place] of places.entries()) {
    await user.page.mouse.click(...place);
    if (at > 0) continue;
    await user.box("Domain of x1").click();
    await user.type("Domain of x1", "red, green, blue");
  }
  for (const [at, border] of ["12", "13", "23", "24", "34", "35", "36", "45", "56"].entries()) {
    await drag(user, await centre(user, `a${border[0]}`), await centre(user, `a${border[1]}`));
    if (at === 0) await user.click("Different");
  }
  assert.equal(await user.page.evaluate(() => window.presses), 17);
  assert.equal(await user.cells(), "|0|0|0||0|0|0|");
  await user.screenshot("map drawn");
  await user.click(/^Run/);
  await user.press("End");
  await user.reads("x1 = blue, x2 = green, x3 = red, x4 = blue, x5 = green and x6 = blue");
});

pageTest("several agents and constraints are changed, moved and removed at once", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Draw");
  const text = () => user.box("The instance as text").inputValue();
  await user.click("Agent a1");
  await user.page.getByRole("button", { name: "Agent a3", exact: true }).click({ modifiers: ["Shift"] });
  await user.sees("2 selected");
  await user.type("Domain of all selected", "0..2");
  assert.deepEqual((await text()).match(/value\(x\d,[^)]*\)/g), ["value(x1,0..2)", "value(x2,0..1)", "value(x3,0..2)"]);
  const gaps = async () => (await Promise.all(["a2", "a3"].map((name) => centre(user, name)))).map(([x], at) => Math.round(x) + at);
  const [before, [x, y]] = [await gaps(), await centre(user, "a1")];
  await drag(user, [x, y], [x + 40, y]);
  assert.deepEqual(await gaps(), [before[0], before[1] + 40]);
  await user.screenshot("several");

  await user.click("All constraints");
  await user.click("Equal");
  await user.click("Done");
  await user.click("Constraint x1_cons_x3");
  assert.equal(await user.cells(), "5||||3||||0");
  await user.click("Select several");
  await user.click("Agent a2");
  await user.click("Remove them");
  assert.deepEqual([await user.texts(".agent .name"), await user.page.locator(".constraint").count()], [["a1", "a3"], 0]);
  await user.click("Undo");
  assert.equal(await user.page.locator(".constraint").count(), 3);
});

pageTest("a reload keeps the cell that is being typed", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("Draw");
  for (const [cell, text, cells] of [["x1 = 0, x2 = 1", "77", "5|77|20|3"], ["x1 = 1, x2 = 1", "-4", "5|77|20|-4"]]) {
    await user.click("Constraint x1_cons_x2");
    await user.box(cell).click();
    await user.page.keyboard.type(text);
    await user.page.reload();
    await user.click("Constraint x1_cons_x2");
    assert.equal(await user.cells(), cells);
  }
});
