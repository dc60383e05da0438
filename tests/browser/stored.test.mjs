// What users have in their browsers opens for ever. Each sample holds entries of the local storage.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { address, linkTo, pageTest, triangle } from "./page.mjs";
import { root } from "./site.mjs";

function stored(name) {
  const entries = JSON.parse(readFileSync(`${root}/tests/frozen/${name}`, "utf8"));
  const localStorage = Object.entries(entries).map(([key, value]) => ({ name: key, value }));
  return { storageState: { cookies: [], origins: [{ origin: new URL(address).origin, localStorage }] } };
}

// Version 1 asked the same questions under every algorithm, and forgot a root with its agents.
for (const flags of [[], ["--algorithm", "dpop"], ["--algorithm", "afb", "--root", "x3"]]) {
  pageTest(`an exercise of version 1 goes on with the half-filled table (${flags.join(" ")})`, async (open) => {
    const user = await open(linkTo("triangle", ...flags), stored("v1-exercise.json"));
    await user.reads("3 agents seek");
    await user.click("Practise");
    for (let visit = 0; visit < 2; visit++) {
      await user.sees("Question 10 of 20");
      await user.sees("Fill in a1's table.");
      assert.equal(await user.page.getByLabel("x2 = 0, x3 = 0").first().inputValue(), "17");
      await user.page.waitForTimeout(600);
      await user.page.reload();
    }
  });
}

pageTest("a scratchpad of version 1 has its changed program", async (open) => {
  const user = await open(linkTo("triangle", "--step", "util a2"), stored("v1-scratchpad.json"));
  await user.reads("a2 sends its UTIL message");
  await user.click("Program");
  await user.click("Open in scratchpad");
  await user.sees("table_max_a2(90,1)");
  assert.match(await user.box("The program").inputValue(), /^% Büro\n/);
});

pageTest("lessons of version 1 are finished, or go on at their page", async (open) => {
  const user = await open(triangle, stored("v1-bookmarks.json"));
  await user.click("Lessons");
  await user.page.getByRole("button", { name: /^What a DCOP is.*✓ finished/ }).waitFor();
  await user.click(/^Pseudo-trees · at page 3/);
  await user.reads("a3 finds a back edge to hub");
});

pageTest("a lesson of version 1 that was left open is offered again", async (open) => {
  const user = await open(address, stored("v1-open-lesson.json"));
  await user.click(/^Your lesson: /);
  await user.page.getByRole("region", { name: /^Lesson/ }).waitFor();
});
