import assert from "node:assert/strict";
import { violations } from "./labels.mjs";
import { address, dpop, pageTest } from "./page.mjs";

const DESK = { viewport: { width: 1280, height: 720 } };
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
const RADIOS = `agent(a1;a2;a3). position(a1,0,0). position(a2,300,0). position(a3,150,200).
variable(x1;x2;x3). value((x1;x2;x3),1..4). owner(a1,x1). owner(a2,x2). owner(a3,x3).`;

async function drawing(open, text, settings) {
  const user = await open(dpop(["link", "-", "--base", address], text).trim(), settings);
  await user.page.locator(".narration strong").waitFor();
  await user.click("Draw");
  return user;
}

async function connect(user, ...agents) {
  for (const [at, name] of agents.entries()) {
    const { x, y, width, height } = await user.page.getByRole("button", { name: `Agent ${name}`, exact: true }).boundingBox();
    await user.page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
    await (at === 0 ? user.page.mouse.down() : user.page.mouse.up());
  }
}

for (const [screen, settings] of [["desk", DESK], ["phone", PHONE]]) {
  pageTest(`a formula shows its table and its rule, repeats, and applies to a selection (${screen})`, async (open) => {
    const user = await drawing(open, RADIOS, settings);
    await user.screenshot(`formula none ${screen}`);
    await connect(user, "a1", "a2");
    await user.type("Formula", "abs(x1 - x9) >= 2");
    await user.page.getByRole("alert").getByText("At character 10, no variable or value is called `x9`.").waitFor();
    assert.equal(await user.box("Formula").getAttribute("aria-invalid"), "true");
    await user.screenshot(`formula refused ${screen}`);

    await user.type("Formula", "abs(x1 - x2) >= 2");
    assert.deepEqual(await user.rows(".preview"), ["1 ✕ ✕ 0 0", "2 ✕ ✕ ✕ 0", "3 0 ✕ ✕ ✕", "4 0 0 ✕ ✕"]);
    assert.deepEqual(await user.texts(".formula-meaning .code"), ["x1_cons_x2(0,A,B) :-\n    value(x1,A), value(x2,B), |A - B| >= 2."]);
    assert.deepEqual(await violations(user.page), []);
    await user.screenshot(`formula ${screen}`);
    await connect(user, "a2", "a3");
    assert.equal(await user.box("Formula").inputValue(), "abs(x2 - x3) >= 2");

    await user.click("Select several");
    await user.click("All constraints");
    await user.type("Formula of all selected", "3*x1 - x2");
    await user.screenshot(`formula several ${screen}`);
    await user.click("Done");
    await user.click("3*x2 - x3");
    await user.click("Edit as a table");
    assert.deepEqual([await user.box("Formula").inputValue(), (await user.cells()).slice(0, 9)], ["", "2|1|0|-1|"]);
    await user.click("Done");
    await user.click("3*x1 - x2");
    await user.click("Edit as a rule");
    assert.match(await user.box("Rule").inputValue(), /^x1_cons_x2\(3\*A - B,A,B\)/);
    await user.click(/^Run/);
    await user.click("Last step");
    await user.reads("The highest total utility is 19.");
  });

  pageTest(`a drag between agents with several variables asks which (${screen})`, async (open) => {
    const user = await drawing(open, `${RADIOS} variable(y). value(y,1..4). owner(a2,y). variable(v(1..8)). value(v(1..8),0..1). owner(a3,v(1..8)).`, settings);
    await connect(user, "a2", "a1");
    await user.sees("Which variables?");
    assert.deepEqual(await user.texts(".pairs button"), ["x1 and x2", "x1 and y"]);
    assert.deepEqual(await violations(user.page), []);
    await user.screenshot(`which variables ${screen}`);
    await user.click("Cancel");
    for (const name of ["a1", "a2"]) await user.page.getByRole("button", { name: `Agent ${name}`, exact: true }).press("c");
    await user.press("Tab", "Enter");
    await user.sees("Constraint x1_cons_y");
    await connect(user, "a1", "a2");
    assert.deepEqual(await user.texts(".pairs button"), ["x1 and x2", "x1 and y (has one)"]);
    await user.press("Escape");
    await user.sees("The problem");

    await connect(user, "a2", "a3");
    await user.click("y and …");
    await user.click("y and v(8)");
    await user.type("Formula", "y * `v(8)`");
    assert.deepEqual(await user.rows(".preview"), ["1 0 1", "2 0 2", "3 0 3", "4 0 4"]);
  });
}

pageTest("formulas over a million values each do not hold the page up", async (open) => {
  const user = await drawing(open, RADIOS, DESK);
  await user.click("Select several");
  await user.click("All agents");
  await user.type("Domain of all selected", "1..1000000");
  await user.click("Done");
  const start = Date.now();
  await user.type("New constraint", "x1 / x2");
  await user.sees("It needs a table of over 20000 combinations");
  await user.type("New constraint", "abs(x1 - x2) >= 2");
  await user.click("abs(x1 - x2) >= 2");
  await user.sees("The same as an ASP rule");
  assert.ok(Date.now() - start < 10_000, `${Date.now() - start} ms`);
  await user.screenshot("formula huge");
});

// An action is a click, a drag, or a text that is typed and entered. A click into a box counts too.
pageTest("five people and three meetings take 48 actions", async (open) => {
  const user = await drawing(open, RADIOS, DESK);
  await user.click("Clear");
  await user.page.evaluate(() => {
    window.actions = { presses: 0, entries: 0 };
    addEventListener("pointerdown", () => window.actions.presses++, true);
    addEventListener("keydown", (event) => event.key === "Enter" && window.actions.entries++, true);
  });
  const enter = async (text) => {
    await user.page.keyboard.type(text);
    await user.press("Enter");
  };
  const enterIn = async (box, text) => {
    await user.page.getByRole("textbox", { name: box }).click();
    await enter(text);
  };

  const people = [
    ["Ann", [200, 200], "plan", "demo"],
    ["Bob", [560, 200], "plan", "review"],
    ["Cy", [380, 170], "plan"],
    ["Dee", [220, 500], "review", "demo"],
    ["Eve", [540, 500], "review", "demo"],
  ];
  for (const [person, place, first, second] of people) {
    await user.page.mouse.click(...place);
    await enterIn("Name of the agent", person);
    if (person === "Ann") await enterIn(/^Domain of/, "9..11");
    await enterIn(/^Name of x/, `${person} ${first}`);
    if (!second) continue;
    await user.click("Add variable");
    await enter(`${person} ${second}`);
  }
  await enterIn("New constraint", "Ann plan == Bob plan == Cy plan");
  await enter("Bob review == Dee review == Eve review");
  await enter("Ann demo == Dee demo == Eve demo");
  for (const [person, , first, second] of people) {
    if (second) await enter(`${person} ${first} != ${person} ${second}`);
  }
  for (const wish of ["3 if Ann plan == 9 else 0", "4 if Bob review == 9 else 0", "Cy plan - 9", "2 if Dee demo > Dee review else 0", "11 - Eve demo"]) {
    await enter(wish);
  }
  assert.deepEqual(await user.page.evaluate(() => window.actions), { presses: 21, entries: 27 });
  await user.screenshot("timetable");

  await user.click("Done");
  await user.screenshot("timetable whole");
  await user.click(/^Run/);
  await user.page.locator(".narration strong").waitFor();
  await user.press("End");
  // The review at 9, the demo at 10 and the planning at 11 give 0 + 4 + 2 + 2 + 1.
  await user.reads("The highest total utility is 9.");
});
