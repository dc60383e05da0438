import assert from "node:assert/strict";
import { dpop, pageTest, triangle } from "./page.mjs";

const follow = (user, name) => user.page.locator(".why").getByRole("button", { name, exact: true }).click();

pageTest("a number opens its arithmetic, and each term leads to a child's row or a constraint's cell", async (open) => {
  const user = await open();
  await user.advanceTo("a2 joins x1_cons_x2 and a3's table.");
  assert.deepEqual(await user.texts(".join th"), ["x1", "x2", "x1_cons_x2", "from a3", "sum", ""]);
  assert.deepEqual(await user.rows(".join"), ["0 0 5 16 21", "0 1 8 25 33", "1 0 20 25 45", "1 1 3 40 43"]);
  await user.advanceTo("a2 sends its UTIL message to a1.");
  await user.page.locator(".join tbody tr").nth(3).hover();
  await user.eventually(() => user.texts(".fact.linked"), ["table_max_a2(45,1)."]);
  await user.click("table_max_a2(45,1).");
  await user.sees("max(20 + 25, 3 + 40) = 45");
  assert.deepEqual(await user.texts(".join .selected td:last-child"), ["best", ""]);
  await user.page.mouse.move(0, 0);
  await user.screenshot("util");

  await follow(user, "3");
  await user.eventually(() => user.texts(".constraint-table .selected td"), ["1", "1", "3"]);
  await user.page.locator(".why").getByRole("button", { name: "40" }).press("Enter");
  await user.sees("max(20 + 20, 3 + 3) = 40");
  assert.equal(await user.inspector.locator(":focus").count(), 1);
  assert.deepEqual(await user.texts(".fact.selected"), ["table_max_a3(40,1,1)."]);
  await user.click("↑ Back to a2");
  await user.sees("max(20 + 25, 3 + 40) = 45");
});

pageTest("pruned rows are counted, can be shown, and say what forbids them", async (open) => {
  const user = await open();
  await user.example("Pruning");
  await user.advanceTo("a2 has only f to join.");
  await user.sees("3 of 9 kept");
  assert.deepEqual(await user.rows(".join"), ["0 0 0 0", "1 -1 2 2", "2 -2 4 4"]);
  await user.page.getByLabel("Show pruned rows").check();
  await user.eventually(async () => (await user.rows(".join")).slice(0, 3), ["0 -2 ✕ ✕ forbidden by f", "0 -1 ✕ ✕ forbidden by f", "0 0 0 0"]);
  await user.screenshot("pruned");

  await user.example("No solution");
  await user.advanceTo("a2's table is empty.");
  await user.eventually(() => user.texts(".why .reason"), ["x2 = red is forbidden by d12", "x2 = blue is forbidden by a3's table"]);
  await follow(user, "a3's table");
  await user.eventually(() => user.texts(".why .reason"), ["x3 = red is forbidden by d13", "x3 = blue is forbidden by d23"]);
  await follow(user, "d23");
  await user.eventually(() => user.texts(".constraint-table .selected td"), ["blue", "blue", "forbidden"]);
  await user.screenshot("why-not");
  await user.press("End");
  await user.sees("Where it failed: the join of a2");
  assert.deepEqual(await user.texts(".agent.failed .name"), ["a2"]);
});

pageTest("received values select the row, and the choice and its ties are marked", async (open) => {
  const user = await open();
  await user.example("A shared budget");
  await user.advanceTo("art chooses a = 1.");
  assert.deepEqual(await user.rows(".join"), ["0 0 11 11", "1 5 9 14 chosen", "2 8 6 14 tie"]);
  await user.advanceTo("law chooses l = 1.");
  assert.deepEqual(await user.texts(".fact.selected"), ["table_max_law(3,1,1)."]);
  assert.deepEqual(await user.texts(".agent .content"), ["a = 1", "b = 1", "l = 1"]);
  await user.screenshot("ties");
});

pageTest("a pinned agent shows its messages and what it waits for, step after step", async (open) => {
  const user = await open();
  await user.advanceTo("a2 passes the token to a3.");
  await user.click("Pin");
  await user.click("Messages");
  await user.advanceTo("a3 projects out x3.");
  await user.sees("Now: waiting for UTIL from a3");
  assert.deepEqual(await user.texts(".steps li"), ["Step 3: Token from a1", "Step 4: Token to a3", "Step 6: Token from a3", "Step 7: Token to a1"]);
  await user.click("Step 4: Token to a3");
  await user.reads("a2 passes the token to a3.");
});

pageTest("a program is highlighted, and is copied and saved whole even if it is shown in part", async (open) => {
  const user = await open(triangle, { permissions: ["clipboard-read", "clipboard-write"] });
  const text = "variable(x;y). value((x;y),1..60). constraint(f). scope(f,(x;y)). f(A*B,A,B) :- value(x,A), value(y,B).";
  await user.openFile({ name: "product.lp", text });
  await user.reads("2 agents");
  await user.advanceTo("x is a root");
  await user.click("Program");
  await user.sees("% … and 20 more facts");
  assert.ok((await user.texts(".code .predicate")).includes("table_row_x"));
  await user.screenshot("program");
  const [name, program] = await user.download(() => user.click("Download"));
  assert.deepEqual([name, JSON.parse(dpop(["asp", "-", "--json"], program)).models], ["x.util.lp", [["table_max_x(3600)"]]]);
  await user.click("Copy for clingo");
  await user.sees("Copied x.util.lp.");
  assert.equal(await user.page.evaluate(() => navigator.clipboard.readText()), program);
});
