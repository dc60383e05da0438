// Compare and Generate.

import assert from "node:assert/strict";
import { violations } from "./labels.mjs";
import { address, dpop, pageTest } from "./page.mjs";

/** The rows of a CSV text without the timings, which vary. */
const counts = (csv) => csv.trim().split(/\r?\n/).map((line) => line.split(",").toSpliced(-5, 3).slice(1).join(" "));

pageTest("all algorithms stand side by side on the open instance, and a row opens in Explore", async (open) => {
  const user = await open();
  await user.example("Meetings");
  await user.click("Compare");
  await user.sees("Finished: 7 runs.");
  const [name, csv] = await user.download(() => user.click("Save CSV"));
  assert.deepEqual([name, counts(csv)], ["comparison.csv", counts(dpop(["compare", "static/examples/meetings.lp", "--csv"]))]);
  const rows = await user.rows(".results");
  assert.ok(rows.length === 7 && rows[0].startsWith("ASP-DPOP (rules) 13 3 15 45 27 8 2 "), rows[0]);
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("compare instance");

  await user.click("Explore ODPOP");
  await user.reads("6 agents seek");
  await user.sees(": ODPOP");
  await user.click("Compare");
  await user.sees("Finished: 7 runs.");
  assert.deepEqual(await user.rows(".results"), rows);
  await user.click("Examples");
  await user.click(/^No solution/);
  await user.reads("3 agents seek");
  await user.click("Compare");
  await user.eventually(async () => (await user.rows(".results")).filter((row) => row.includes("no solution")).length, 7);
});

pageTest("a sweep goes on past a limit, is exported, and opens from a link", async (open) => {
  const user = await open(address, { colorScheme: "dark" });
  await user.reads("3 agents seek");
  await user.click("Compare");
  await user.click("A sweep");
  await user.box("Values").fill("4, many");
  await user.click("Run");
  await user.sees("Values: “many” is not a number.");
  for (const [label, text] of [["Values", "4, 22"], ["Seeds", "2"], ["Time limit (s)", "20"]]) await user.box(label).fill(text);
  for (const name of ["PH-DPOP", "ODPOP"]) await user.page.getByRole("checkbox", { name }).uncheck();
  await user.click("Run");
  await user.sees("Finished: 16 runs.");
  assert.deepEqual((await user.rows(".results")).filter((row) => !row.includes("2 of 2")), ["22 DPOP 0 of 2, out of memory 22 – – – – – –"]);
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("compare sweep");

  const figure = user.page.getByRole("figure", { name: "Solved (%)" });
  const heights = await figure.locator("title").evaluateAll((titles) => ["DPOP at 22: 0", "AFB at 22: 100"].map((text) => titles.find((title) => title.textContent === text).parentNode.getBoundingClientRect().y));
  assert.ok(heights[0] > heights[1] + 100, `0% is drawn at ${heights[0]}, and 100% at ${heights[1]}`);
  const [name, svg] = await user.download(() => figure.getByRole("button", { name: "SVG" }).click());
  const titles = await user.page.evaluate((text) => [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("title")].map((title) => title.textContent), svg);
  assert.ok(name === "solved.svg" && titles.includes("DPOP at 22: 0") && titles.includes("AFB at 22: 100"), `${name} ${titles}`);

  const [, csv] = await user.download(() => user.click("Save CSV"));
  const link = await user.share();
  const optima = (text) => text.trim().split(/\r?\n/).slice(1).map((line) => line.split(",").slice(0, 12).join(" "));
  assert.deepEqual(optima(csv), optima(dpop(["compare", link, "--csv", "--memory-limit", "1G"])));
  const reader = await open(link, { viewport: { width: 390, height: 850 } });
  await reader.sees("Finished: 16 runs.");
  assert.equal(await reader.box("Values").inputValue(), "4, 22");
  await reader.screenshot("compare phone");
  await reader.click("Explore H-DPOP at 22");
  await reader.reads("22 agents seek");

  // What is generated from here is compared at once by the four that are ticked, and not hidden behind the sweep.
  await user.click("File");
  await user.click(/^Generate…/);
  await user.page.getByRole("dialog").getByLabel("Kind").selectOption("Graph colouring");
  await user.click("Generate");
  await user.sees("Finished: 4 runs.");
});

pageTest("results arrive as they finish, Stop keeps them, and the rest can follow", async (open) => {
  const user = await open();
  await user.example("The 13-bus power network");
  await user.click("Compare");
  await user.sees("Run 7 of 7: AFB");
  await user.click("Stop");
  await user.sees("Stopped after 6 of 7 runs.");
  assert.equal((await user.rows(".results")).length, 6);
  await user.click("Go on");
  await user.sees("Finished: 7 runs.");
  assert.match((await user.rows(".results"))[6], /^AFB out of time/);
});

pageTest("Generate gives the terminal's instance of each kind, and names a bad parameter", async (open) => {
  const user = await open();
  await user.reads("3 agents seek");
  for (const [kind, title] of [["random", "Random graph"], ["power", "Power network"], ["colouring", "Graph colouring"], ["meetings", "Meeting scheduling"]]) {
    await user.click("File");
    await user.click(/^Generate…/);
    await user.select("Kind", title);
    await user.box("Seed").fill("7");
    if (kind === "power") {
      await user.type("Buses", "14");
      await user.sees("there must be 13, 34 or 37 buses");
      assert.deepEqual(await violations(user.page), []);
      await user.screenshot("generate");
      await user.box("Buses").fill("13");
    }
    await user.click("Generate");
    const text = dpop(["generate", kind, "--seed", "7"]);
    await user.sees(text.match(/title\("(.*)"\)/)[1]);
    await user.click("File");
    assert.deepEqual(await user.download(() => user.click("Save as .lp")), [`${kind}-7.lp`, text]);
  }
});
