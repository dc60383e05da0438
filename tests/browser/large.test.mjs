import assert from "node:assert/strict";
import { tall, wide } from "./instances.mjs";
import { pageTest } from "./page.mjs";

pageTest("a chain of 10,000 agents and terms nested to the limit overflow no stack", async (open) => {
  const user = await open();
  const links = Array.from({ length: 9999 }, (_, at) => `constraint(f${at}). scope(f${at},x(${at};${at + 1})). f${at}(1,0,1;1,1,0).`);
  const deep = `constraint(g). scope(g,x(0)). g(${"(1+".repeat(190)}A${")".repeat(190)},A) :- value(x(0),A).`;
  const text = ["variable(x(0..9999)). value(X,0..1) :- variable(X).", deep, ...links].join("\n");
  user.page.setDefaultTimeout(180_000);
  await user.openFile({ name: "chain.lp", text });
  await user.reads("10,000 agents seek");
  await user.press("End");
  await user.reads("The highest total utility is 10190.");
});

pageTest("a long solve shows its progress, and Stop ends it", async (open) => {
  const user = await open();
  await user.openFile(wide(3000, "A*B*C*D < 0"));
  await user.sees(/z is computing its table. Done: 0 of 4 tables, with 0 rows. Memory: [\d.]+ [KM]B/);
  await user.screenshot("solving");
  await user.click("Stop");
  await user.sees("For a quicker run, try");
  await user.click("Examples");
  await user.click(/^A tree/);
  await user.reads("5 agents");
});

pageTest("the memory limit is an ordinary end of the run", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click(/^Options/);
  await user.select("Memory limit", "64 MB");
  await user.openFile(wide(400, "D = 1"));
  await user.reads("4 agents");
  await user.press("End");
  await user.reads("z reached the memory limit of 64 MB.");
  await user.reads("Try programs as messages, another root or heuristic, another algorithm, or a higher limit.");
  await user.screenshot("limit");
});

pageTest("a worker that dies leaves a page that says what to try, and solves again", async (open) => {
  const user = await open();
  await user.advanceTo("a3 sends its UTIL message");
  await Promise.all(user.page.workers().map((worker) => worker.evaluate(() => void setTimeout(() => postMessage("garbled"))).catch(() => {})));
  await user.sees("Try a lower memory limit");
  await user.click("Solve again");
  await user.reads("a3 sends its UTIL message");
});

pageTest("a table of ten million rows scrolls to any row, and is filtered by value", async (open) => {
  const user = await open();
  user.page.setDefaultTimeout(120_000);
  await user.openFile({ name: "tall.lp", text: tall(7) });
  await user.reads("2 agents seek");
  await user.advanceTo("low sends its UTIL message");
  await user.sees("rows 1 to 10 of 10,000,000");
  const table = user.page.getByRole("group", { name: "UTIL table" });
  const first = async () => (await user.rows(".util"))[0];
  const scroll = (share) => table.evaluate((rows, to) => (rows.scrollTop = to * (rows.scrollHeight - rows.clientHeight)), share);

  await scroll(0.5);
  await user.eventually(first, "4 9 9 9 9 9 5 54");
  await table.hover({ position: { x: 100, y: 120 } });
  await user.page.mouse.wheel(0, 5 * 28);
  await user.eventually(first, "5 0 0 0 0 0 0 5");
  assert.equal((await user.texts(".fact"))[0], "table_max_low(5,5,0,0,0,0,0,0).");
  await scroll(1);
  await user.sees("rows 9,999,991 to 10,000,000 of 10,000,000");
  assert.equal((await user.rows(".util")).at(-1), "9 9 9 9 9 9 9 63");

  await user.box("Filter by b").fill("3, 4");
  await user.box("Filter by g").fill("7..9");
  await user.sees("rows 1 to 10 of 600,000 matching");
  assert.equal(await first(), "0 3 0 0 0 0 7 10");
  await user.screenshot("ten-million");
  await user.box("Filter by utility").fill("58..");
  await user.eventually(() => user.rows(".util"), ["9 4 9 9 9 9 9 58"]);
  await user.click("table_max_low(58,9,4,9,9,9,9,9).");
  await user.sees("max(9 + 4 + 9 + 9 + 9 + 9 + 9) = 58");
});
