// What of Practise needs a browser. Its logic is tested in `web/src/practise` and `web/src/questions`.

import assert from "node:assert/strict";
import { labelFaults, violations } from "./labels.mjs";
import { linkTo, pageTest } from "./page.mjs";

function asks(user, question) {
  return user.page.locator('[aria-label="Question"][aria-busy="false"] h2', { hasText: question }).waitFor();
}

/** Presses a key until the control with this name has the focus. */
async function tabTo(user, name, key = "Tab") {
  const focused = () => {
    const control = document.activeElement;
    return control.matches("input, button") && (control.ariaLabel ?? control.closest("label, button").textContent);
  };
  for (let presses = 0; presses < 80; presses++) {
    if ((await user.page.evaluate(focused)) === name) return;
    await user.press(key);
  }
  assert.fail(`${key} does not reach ${name}`);
}

/** Ticks these radio buttons or check boxes with the keyboard. */
async function tick(user, names) {
  const radios = await user.page.locator('.answer [type="radio"]').evaluateAll((all) => all.map((radio) => radio.parentElement.textContent));
  for (const name of names) {
    // Tab stops at a group's first button, and the arrows go on from there.
    await tabTo(user, radios[0] ?? name);
    await user.press("Space", ...Array(Math.max(0, radios.indexOf(name))).fill("ArrowDown"));
  }
}

/** Types texts with the keyboard, by the names of their boxes. */
async function fillIn(user, texts) {
  for (const [name, text] of Object.entries(texts)) {
    await tabTo(user, name);
    await user.press("Control+a");
    await user.page.keyboard.type(text);
  }
}

/** Gives an answer, which is names to tick or texts to type, and has it checked. */
async function answer(user, given) {
  if (!Array.isArray(given)) await fillIn(user, given);
  else await tick(user, given);
  await user.press("Enter");
}

async function dropPhase(user, name) {
  await tabTo(user, name, "Shift+Tab");
  await user.press("Space");
}

async function solve(user, question, picks) {
  await asks(user, question);
  await answer(user, picks);
  await user.sees("✓ Right.");
  await tabTo(user, "Next question");
  await user.press("Enter");
  await user.page.locator('[aria-label="Question"] h2:focus').waitFor();
  await user.page.locator(".verdict").waitFor({ state: "detached" });
}

async function skip(user) {
  await user.click("Skip");
  await user.sees("The answer, which earns no credit.");
  await user.click("Next question");
  await user.page.locator(".hint").waitFor({ state: "detached" });
}

pageTest("each kind of answer is given by keyboard alone, with a mistake and a hint, and the end is kept", async (open) => {
  const user = await open();
  await user.reads("3 agents seek");
  await tabTo(user, "Practise");
  await user.press("Enter");
  await solve(user, "Which agent becomes the root?", ["a1"]);
  await solve(user, "a1 has the token", ["a2"]);
  await solve(user, "reached a2", ["None"]);

  await dropPhase(user, "Pseudo-tree");
  await asks(user, "a3's separator");
  assert.doesNotMatch(await user.page.locator("main").textContent(), /separator \{|induced width|largest message/);
  await solve(user, "a3's separator", ["x1", "x2"]);
  await solve(user, "constraints does a3", ["x1_cons_x3", "x2_cons_x3"]);
  await solve(user, "Fill in a3's table", { "x1 = 0, x2 = 0": "16", "x1 = 0, x2 = 1": "25", "x1 = 1, x2 = 0": "25", "x1 = 1, x2 = 1": "40" });
  await asks(user, "row of a3's table as a fact");
  const cells = (await user.rows(".materials"))[0].split(" ");
  await solve(user, "as a fact", { "The fact": `table_max_a3(${cells.pop()},${cells.join(",")}).` });
  await solve(user, "a2's separator", ["x1"]);
  await solve(user, "constraints does a2", ["x1_cons_x2"]);

  await asks(user, "Fill in a2's table");
  assert.doesNotMatch(await user.page.locator("main").innerText(), /\b(33|45)\b/);
  await answer(user, { "x1 = 0": "8", "x1 = 1": "45" });
  await user.sees("you forgot a3's table. Without it, max(5, 8) = 8.");
  for (const [button, words] of [["Hint", /Hint 1\. .*Try each choice of x2\./], ["Another hint", /Hint 2\. .*x2 = 1 gives 8 \+ 25 = 33/]]) {
    await tabTo(user, button);
    await user.page.locator(".buttons.fresh").waitFor({ state: "detached" });
    await user.press("Enter");
    await user.sees(words);
  }
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("practise mistake");

  await dropPhase(user, "UTIL");
  await solve(user, "What does a1 choose?", ["x1 = 1"]);
  await solve(user, "What does a2 choose?", ["x2 = 0"]);
  await solve(user, "What does a3 choose?", ["x3 = 0"]);

  // This exercise, and then all three that have been begun.
  const scores = ["Choosing values 3 0 0", "Total 3 0 0"];
  scores.push("Depth-first search 2 0 0", "Back edges 1 0 0", "Separators 2 0 0", "Constraints 2 0 0", "UTIL rows 1 0 0", "Rows as facts 1 0 0", "Choosing values 3 0 0", "Total 12 0 0");
  await asks(user, "How it went");
  assert.deepEqual(await user.rows(".closing"), scores);
  assert.deepEqual(await violations(user.page), []);
  await user.screenshot("practise summary");
  await user.page.reload();
  await asks(user, "How it went");
  assert.deepEqual(await user.rows(".closing"), scores);

  await tabTo(user, "Another like this");
  await user.press("Enter");
  await asks(user, "choose?");
  await user.click("Explore");
  await user.sees("A fresh exercise");
  await user.reads("3 variables and 3 constraints");
});

pageTest("answers are given on the graph, and the run goes on from a tied choice", async (open) => {
  const user = await open(linkTo("triangle", "--practise", "tree"));
  const check = async (question, target, words) => {
    await asks(user, question);
    if (target) await user.page.locator(target).dispatchEvent("keydown", { key: "Enter" });
    await user.click("Check");
    await user.sees(words);
    await user.click("Next question");
  };
  await asks(user, "Which agent becomes the root?");
  await user.page.locator('.agent[data-target="2"] .body').click();
  await check("the root", null, "a3 ties with a1 and a2. The run goes on from your choice.");
  await check("a3 has the token", '.agent[data-target="1"] .body', "a2 ties with a1");
  await asks(user, "reached a2");
  await user.page.getByLabel("None").check();
  await check("reached a2", null, "a2 has no back edge");
  await check("a2 has the token", '.agent[data-target="0"] .body', "a1 is the only unvisited neighbour");
  await asks(user, "reached a1");
  assert.equal(await user.page.locator(".edge.back").count(), 0);
  const edge = await user.page.locator('.reach[data-target="2"]').boundingBox();
  await user.page.mouse.click(edge.x + edge.width / 2, edge.y + edge.height / 2);
  await user.page.locator(".edge.picked").waitFor();
  await user.screenshot("practise back edge");
  await check("reached a1", null, "a1 has a back edge to a3");
  await user.sees("Question 6 of 7");
});

pageTest("a shared exercise has only its phases, also on a phone", async (open) => {
  const lecturer = await open(linkTo("meetings", "--practise", "tree,util,value"));
  await asks(lecturer, "the root");
  await lecturer.page.getByRole("checkbox", { name: "Pseudo-tree" }).uncheck();
  await asks(lecturer, "lab's separator");
  const student = await open(await lecturer.share(), { viewport: { width: 390, height: 850 }, colorScheme: "dark" });
  for (const question of ["lab's separator", "constraints does lab"]) {
    await asks(student, question);
    assert.deepEqual(await labelFaults(student.page, false), []);
    await skip(student);
  }
  await asks(student, "these rows of lab's table");
  const table = { "9 10": "10", "9 11": "9", "10 9": "9", "10 11": "8", "11 9": "5", "11 10": "5" };
  for (const row of await student.rows(".answer")) {
    const name = row.replace(/(\d+) (\d+)/, "t_demo = $1, s_test = $2");
    await (table[row] ? student.box(name).fill(table[row]) : student.page.getByLabel(`${name} is forbidden`).check());
  }
  await student.click("Check");
  await student.sees("✓ Right.");
  assert.deepEqual(await violations(student.page), []);
  await student.screenshot("practise dark phone");
});

pageTest("a second tab follows the work, and a reload shows an answer that is not checked yet", async (open) => {
  const link = linkTo("triangle", "--practise", "util");
  const user = await open(link);
  const second = await open(link, { context: user.page.context() });
  await second.sees("Question 1 of");
  await skip(user);
  await asks(user, "constraints does a3");
  await skip(user);
  await second.sees("Question 3 of");

  const forbidden = user.page.getByLabel("x1 = 1, x2 = 1 is forbidden");
  await user.box("x1 = 0, x2 = 1").fill("25");
  await forbidden.check();
  await user.page.reload();
  await asks(user, "Fill in a3's table");
  assert.equal(await user.box("x1 = 0, x2 = 1").inputValue(), "25");
  assert.ok(await forbidden.isChecked());

  await user.click("Start again");
  await second.sees("Question 1 of");
  await user.click("Undo start again");
  await user.sees("Question 3 of");
});

pageTest("Skip shows the answer, and the end has a total and leads to the weak skill's lesson", async (open) => {
  const user = await open(linkTo("triangle", "--practise", "value"));
  await solve(user, "a1", ["x1 = 1"]);
  await asks(user, "a2");
  await user.click("Skip");
  await user.page.locator(".hint", { hasText: "x2 = 0" }).waitFor();
  assert.ok(await user.page.getByRole("radio", { name: "x2 = 0" }).isChecked());
  await user.click("Next question");
  await solve(user, "a3", ["x3 = 0"]);
  await user.sees("You had 2 of 3 right, 2 at once.");
  await user.screenshot("practise total");
  await user.click("Lesson: VALUE");
  await user.sees("VALUE: decisions go down · 1 of 6");
});
