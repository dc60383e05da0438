// The first screen, the values that a user tries, and the board. `web/src/app/tab/tests/trying.rs` has their logic.

import assert from "node:assert/strict";
import { labelFaults, violations } from "./labels.mjs";
import { address, linkTo, pageTest } from "./page.mjs";
import { SCREENS } from "./view.mjs";

const total = async (user) => (await user.texts(".score b"))[0];

/** Runs in the page. Everything that a pointer or the Tab key can stop at, but for the agents. */
function countControls() {
  const controls = document.querySelectorAll('button, a[href], input, select, textarea, summary, [tabindex="0"]:not(.agent *)');
  return [...controls].filter((control) => control.checkVisibility({ visibilityProperty: true })).length;
}

for (const screen of ["laptop", "presenter", "phone"]) {
  pageTest(`a first visit has few controls and no terms, and answers each click (${screen})`, async (open) => {
    const user = await open(address, SCREENS[screen]);
    await user.eventually(() => total(user), "7");
    assert.ok((await user.page.evaluate(countControls)) <= 16);
    assert.doesNotMatch(await user.page.locator("main").innerText(), /DCOP|ASP|UTIL|tree|constraint|utility|agent|variable/i);
    assert.equal(await user.page.locator(".primary:visible").count(), 1);
    assert.deepEqual(await violations(user.page), []);
    assert.deepEqual(await labelFaults(user.page), []);
    assert.deepEqual(await user.texts(".score-number.clash"), ["7"]);
    assert.equal(await user.page.locator(".score-number").count(), 8);

    await user.click(/^Bakery/);
    await user.eventually(() => user.texts(".score-number.clash"), ["9"]);
    await user.page.getByRole("button", { name: /^Bakery/ }).press("Space");
    await user.eventually(() => total(user), "4");
    await user.sees("No single change helps, yet it can be lower.");
    await user.screenshot(`first screen ${screen}`);
  });
}

pageTest("“Watch them solve it” plays to the end, which compares the user's best", async (open) => {
  const user = await open(address);
  await user.page.clock.install();
  await user.page.reload();
  await user.click(/^Library/);
  await user.eventually(() => total(user), "8");
  await user.click("Watch them solve it");
  await user.reads("passes the token");
  await user.page.clock.runFor(29_000);
  await user.reads("The lowest total cost is 2.");
  await user.sees("Your best was 7. The agents do better, with 2.");
  assert.deepEqual(await violations(user.page), []);
  await user.click("Try again");
  await user.eventually(() => total(user), "8");
});

pageTest("queens are placed on a chessboard, which follows a search to “Solved”", async (open) => {
  const user = await open(linkTo("queens", "--algorithm", "syncbb"));
  await user.eventually(() => total(user), "6");
  for (const [row, column] of [1, 3, 0, 2].entries()) {
    if (column > 0) await user.page.locator(`.panel .square[data-target="square ${row} ${column}"]`).click();
  }
  await user.sees("Solved");
  assert.deepEqual(await violations(user.page), []);

  await user.click("Board");
  await user.page.getByRole("button", { name: "q1 = 2" }).press("Enter");
  await user.eventually(() => user.page.locator(".attack").count(), 3);
  await user.advanceTo("q2");
  await user.page.locator(".canvas .acting-row").waitFor({ state: "attached" });
  await user.press("End");
  await user.reads("Solved: no constraint is broken.");
  await user.sees("You solved it. So did the agents.");
  assert.equal(await user.page.locator(".canvas .piece").count(), 4);
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("board of queens");

  const other = await open(await user.share());
  await other.page.getByRole("group", { name: "The board: q1 = 2, q2 = 4, q3 = 1, q4 = 3" }).waitFor();
});

pageTest("an agent with several variables and no board has a slider for each", async (open) => {
  const user = await open();
  const text = "agent(a;b). variable(x;y;z). owner(a,(x;y)). owner(b,z). value(x,1..5). value(y,10..20). value(z,0..1). constraint(f). scope(f,(x;y;z)). f(A*B+C,A,B,C) :- value(x,A), value(y,B), value(z,C).";
  await user.openFile({ name: "team.lp", text });
  await user.reads("2 agents seek");
  await user.click(/^a\. x = 1/);
  await user.page.getByRole("slider", { name: "Value of y" }).press("ArrowRight");
  await user.eventually(() => total(user), "11");
  await user.click("Look inside a");
  await user.sees("Agent a");
  await user.click("↑ Back to the problem");
  await user.eventually(() => total(user), "11");
});

pageTest("the token, the messages and the tree move, unless reduced motion is asked for", async (open) => {
  for (const [reducedMotion, moves] of [["no-preference", true], ["reduce", false]]) {
    const user = await open(linkTo("triangle", "--step", "util a3"), { reducedMotion });
    await user.reads("a3 sends");
    const motion = () => {
      const style = (selector) => getComputedStyle(document.querySelector(selector));
      return [style(".message.sent > g").animationDuration, style(".agent").transitionDuration, style(".edge").transitionDuration];
    };
    assert.deepEqual((await user.page.evaluate(motion)).map((time) => parseFloat(time) > 0), [moves, moves, moves]);
  }
});

pageTest("a problem that takes long to solve can be tried first", async (open) => {
  const user = await open();
  const lines = ["variable(q(1..14)). value(Q,1..14) :- variable(Q).", "safe(D,A,B) :- D = 1..13, A = 1..14, B = 1..14, A != B, |A-B| != D."];
  for (let a = 1; a <= 14; a++) {
    for (let b = a + 1; b <= 14; b++) lines.push(`constraint(c${a}_${b}). scope(c${a}_${b},(q(${a});q(${b}))). c${a}_${b}(0,A,B) :- safe(${b - a},A,B).`);
  }
  await user.openFile({ name: "queens.lp", text: lines.join("\n") });
  await user.click("Try it yourself first");
  await user.eventually(() => total(user), "91");
  await user.click("Board");
  await user.page.locator('.square[data-target="square 0 2"]').click();
  await user.eventually(() => total(user), "79");
  await user.screenshot("tried before a long run");
  await user.click("Next");
  await user.sees("Solving…");
});
