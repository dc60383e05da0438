import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pageTest, triangle } from "./page.mjs";
import { root } from "./site.mjs";

async function drawing(open, settings) {
  const user = await open(triangle, settings);
  await user.reads("3 agents");
  await user.click("Draw");
  return user;
}

pageTest("the grid forbids and restores a cell, takes a paste, and has presets", async (open) => {
  const user = await drawing(open, { permissions: ["clipboard-read", "clipboard-write"] });
  const paste = async (text) => {
    await user.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await user.box("x1 = 0, x2 = 0").press("Control+v");
  };
  await user.click("Constraint x1_cons_x2");
  await user.box("x1 = 1, x2 = 0").click();
  await user.click("Forbid cell");
  assert.equal(await user.cells(), "5|8||3");
  await user.click("Forbid cell");
  assert.equal(await user.cells(), "5|8|20|3");

  await paste("x1;x2 = 1;x2 = 0\r\n0;1,5;2\r\n1;;-4,25\r\n");
  await user.eventually(() => user.cells(), "2|1.5|-4.25|");
  await paste("1\t2\n3\tmany");
  await user.page.getByRole("alert").getByText("line 2, column 2: “many” is not a number").waitFor();
  assert.equal(await user.cells(), "2|1.5|-4.25|");
  await user.screenshot("paste-refused");

  await user.click("Different");
  assert.equal(await user.cells(), "|1.5|-4.25|");
  await user.click("Agent a2");
  await user.type("Domain of x2", "1..2");
  await user.click("Constraint x1_cons_x2");
  assert.equal(await user.cells(), "1.5|0||0");
  await user.click("Equal");
  assert.equal(await user.cells(), "||0|");
  await user.click("Random");
  assert.match(await user.cells(), /^\d\|\d\|\d\|\d$/);
});

pageTest("a rule shows its errors in place and its table as it is typed", async (open) => {
  const user = await drawing(open);
  await user.click("Constraint x1_cons_x2");
  await user.click("Rule");
  await user.eventually(() => user.rows(".preview"), ["0 0 0", "1 0 0"]);
  await user.box("Rule").fill("x1_cons_x2(A+Bonus,A,B) :- value(x1,A), value(x2,B).");
  await user.sees("`Bonus` is unsafe");
  assert.deepEqual(await user.texts(".content mark.error"), ["Bonus"]);
  await user.screenshot("rule-error");
  await user.click("Agent a1");
  await user.click("Constraint x1_cons_x2");
  await user.click("Table");
  await user.click("Rule");
  assert.match(await user.box("Rule").inputValue(), /Bonus/);
  await user.click(/^Run/);
  await user.page.getByRole("alert").getByText("A rule is not in this run.").waitFor();
  await user.click("Draw");
  await user.page.getByText("A rule is not in this run.").waitFor({ state: "detached" });
  await user.type("Name of the constraint", "renamed");
  await user.sees("Constraint renamed");
  assert.match(await user.box("Rule").inputValue(), /Bonus/);
  await user.type("Name of the constraint", "x1_cons_x2");
  await user.sees("Constraint x1_cons_x2");

  await user.box("Rule").fill("x1_cons_x2(100*B+A,A,B) :- value(x1,A), value(x2,B), A <= B.");
  await user.eventually(() => user.rows(".preview"), ["0 0 100", "1 ✕ 101"]);
  await user.sees("3 of 4 combinations allowed");
  await user.click(/^Run/);
  await user.press("End");
  await user.reads("The highest total utility is 141.");
  await user.click("Draw");
  await user.click("Table");
  assert.equal(await user.cells(), "0|100||101");
});

pageTest("the text and the drawing follow each other, and an error destroys neither", async (open) => {
  const user = await drawing(open);
  const [text, names] = [user.box("The instance as text"), () => user.texts(".agent .name")];
  const original = readFileSync(`${root}/static/examples/triangle.lp`, "utf8");
  const more = "% Mine.\nvariable(y). value(y,(low;high)).\n";
  await text.fill(original + more);
  await user.eventually(names, ["a1", "a2", "a3", "y"]);
  await user.click("Constraint x1_cons_x3");
  await user.type("x1 = 1, x3 = 0", "21");
  const edited = await text.inputValue();
  assert.ok(edited.includes("x1_cons_x3(8,0,1). x1_cons_x3(21,1,0). x1_cons_x3(3,1,1).") && edited.includes(more), edited);

  const broken = `${edited}variable(z) value(z,1).\n`;
  await text.fill(broken);
  await user.eventually(() => user.texts(".source mark.error"), ["value"]);
  await user.click("Add agent");
  await user.page.getByRole("alert").getByText("The drawing waits for the text.").waitFor();
  assert.deepEqual([await text.inputValue(), await names()], [broken, ["a1", "a2", "a3", "y"]]);
  await user.screenshot("text-error");
  await user.click(/^Run/);
  await user.sees("The text has an error. This run is of the drawing.");
  await user.press("End");
  await user.reads("is 46.");

  await user.click("Draw");
  await user.click("Revert the text");
  assert.equal(await text.inputValue(), edited);
  await user.click("Undo");
  assert.equal(await text.inputValue(), broken);
  await text.fill(broken.replace("(z) ", "(z). "));
  await user.eventually(names, ["a1", "a2", "a3", "y", "z"]);
});

pageTest("Tab goes through the grid's cells, and leaves it at the end or after Escape", async (open) => {
  const user = await drawing(open);
  const isInGrid = () => user.page.evaluate(() => document.activeElement.closest(".utilities") !== null);
  await user.click(/^Constraint x1_cons_x2/);
  await user.box("x1 = 0, x2 = 0").click();
  await user.press("Control+a", "3", "Tab", "Tab", "4", "Shift+Tab", "7", "Tab", "Tab", "1", "Tab");
  assert.deepEqual([await user.cells(), await isInGrid()], ["3|7|4|1", false]);
  assert.match(await user.box("The instance as text").inputValue(), /x1_cons_x2\(7,0,1\)/);
  await user.box("x1 = 0, x2 = 1").click();
  await user.press("9", "Escape", "Tab");
  assert.deepEqual([await user.cells(), await isInGrid()], ["3|7|4|1", false]);
});
