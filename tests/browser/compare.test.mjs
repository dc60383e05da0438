// What Compare and Generate need a browser or the terminal for. Their logic is tested in `web/src/compare` and `web/src/generate`.

import assert from "node:assert/strict";
import { violations } from "./labels.mjs";
import { dpop, pageTest, triangle } from "./page.mjs";

function cellsOf(csv) {
  const lines = csv.trim().split(/\r?\n/);
  return lines.map((line) => line.split(","));
}

/** The rows of a CSV text without the file's name, and without the timings, which vary. */
function counts(csv) {
  return cellsOf(csv).map((cells) => cells.toSpliced(-5, 3).slice(1).join(" "));
}

/** The rows of a sweep's CSV text, as far as they say what was run and what it found. */
function optima(csv) {
  const rows = cellsOf(csv).slice(1);
  return rows.map((cells) => cells.slice(0, 12).join(" "));
}

/** How far down the page a chart draws the point with this title. */
function heightOf(figure, text) {
  return figure.locator("title").evaluateAll((titles, wanted) => {
    const point = titles.find((title) => title.textContent === wanted).parentNode;
    return point.getBoundingClientRect().y;
  }, text);
}

/** Runs in the page. */
function titlesIn(svg) {
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
  return [...picture.querySelectorAll("title")].map((title) => title.textContent);
}

pageTest("all algorithms stand side by side on the open instance, a row opens in Explore, and a run can be stopped", async (open) => {
  const user = await open();
  await user.example("Meetings");
  await user.click("Compare");
  await user.sees("Finished: 7 runs.");
  const [name, csv] = await user.download(() => user.click("Save CSV"));
  assert.equal(name, "comparison.csv");
  assert.deepEqual(counts(csv), counts(dpop(["compare", "static/examples/meetings.lp", "--csv"])));
  const rows = await user.rows(".results");
  assert.equal(rows.length, 7);
  assert.ok(rows[0].startsWith("ASP-DPOP (rules) 13 3 15 45 27 8 2 "), rows[0]);
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("compare instance");

  await user.click("Explore ODPOP");
  await user.reads("6 agents seek");
  await user.sees(": ODPOP");

  // AFB runs until its time limit on this one.
  await user.example("The 13-bus power network");
  await user.click("Compare");
  await user.sees("Run 7 of 7: AFB");
  await user.click("Stop");
  await user.sees("Stopped after 6 of 7 runs.");
  await user.click("Go on");
  await user.sees("Run 7 of 7: AFB");
});

pageTest("a sweep goes on past a limit, is exported, and opens from a link", async (open) => {
  const user = await open(triangle, { colorScheme: "dark" });
  await user.reads("3 agents seek");
  await user.click("Compare");
  await user.click("A sweep");
  await user.box("Values").fill("4, many");
  await user.click("Run");
  await user.sees("Values: “many” is not a number.");
  await user.box("Values").fill("4, 22");
  await user.box("Seeds").fill("2");
  await user.box("Time limit (s)").fill("20");
  for (const name of ["PH-DPOP", "ODPOP"]) await user.page.getByRole("checkbox", { name }).uncheck();
  await user.click("Run");
  await user.sees("Finished: 16 runs.");
  const rows = await user.rows(".results");
  assert.deepEqual(rows.filter((row) => !row.includes("2 of 2")), ["22 DPOP 0 of 2, out of memory 22 – – – – – –"]);
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("compare sweep");

  const figure = user.page.getByRole("figure", { name: "Solved (%)" });
  const none = await heightOf(figure, "DPOP at 22: 0");
  const all = await heightOf(figure, "AFB at 22: 100");
  assert.ok(none > all + 100, `0% is drawn at ${none}, and 100% at ${all}`);
  const [name, svg] = await user.download(() => figure.getByRole("button", { name: "SVG" }).click());
  assert.equal(name, "solved.svg");
  const titles = await user.page.evaluate(titlesIn, svg);
  assert.ok(titles.includes("DPOP at 22: 0") && titles.includes("AFB at 22: 100"), String(titles));

  const [, csv] = await user.download(() => user.click("Save CSV"));
  const link = await user.share();
  assert.deepEqual(optima(csv), optima(dpop(["compare", link, "--csv", "--memory-limit", "1G"])));
  const reader = await open(link, { viewport: { width: 390, height: 850 } });
  await reader.sees("Finished: 16 runs.");
  await reader.screenshot("compare phone");
  await reader.click("Explore H-DPOP at 22");
  await reader.reads("22 agents seek");
});

pageTest("Generate gives the terminal's instance of each kind, and names a bad parameter", async (open) => {
  const user = await open();
  await user.reads("3 agents seek");
  const titles = { random: "Random graph", power: "Power network", colouring: "Graph colouring", meetings: "Meeting scheduling" };
  for (const [kind, title] of Object.entries(titles)) {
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
