// What of setting, doing and marking homework needs a browser. Its logic is tested in `web/src/homework`.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { emptyFolder } from "./copies.mjs";
import { violations } from "./labels.mjs";
import { address, dpop, linkTo, pageTest } from "./page.mjs";
import { FROZEN_FRAGMENT, frozen, place, setHomework, skipRest, tryEach } from "./student.mjs";

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };
const NAME = "=1+1 <b>Zoë</b>";

async function drop(user, files) {
  await user.page.evaluate((all) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of all) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]));
}

pageTest("a lecturer sets two problems, a student does them on a phone, and the marks agree everywhere", async (open) => {
  const lecturer = await open(linkTo("triangle", "--practise", "util"));
  await lecturer.sees("Question 1 of 10");
  await lecturer.click("Homework…");
  await lecturer.sees("1. The paper's triangle: DPOP (UTIL)");
  await lecturer.page.getByLabel("Also ask for rows as ASP facts").uncheck();
  await lecturer.click("Make the link");
  await lecturer.sees("Give it a title");
  await lecturer.click("Add another problem");
  await lecturer.click("Examples");
  await lecturer.click(/^A tree/);
  await lecturer.select("Algorithm to practise", "SyncBB");
  await lecturer.sees("extend the path");
  const link = await setHomework(lecturer, "Week <5>");
  await lecturer.screenshot("homework link");
  assert.deepEqual(await violations(lecturer.page), []);

  const student = await open(link, PHONE);
  await student.sees("suits homework and not exams");
  await student.screenshot("homework welcome");
  assert.deepEqual(await violations(student.page), []);
  await student.click("Begin");
  await student.sees("Type your name or number");
  await student.type("Your name or number", NAME);
  await student.sees("Question 1 of 8");
  assert.deepEqual(await student.page.getByRole("button", { name: /Explore|Hint|Share|File/ }).count(), 0);
  let asked = await skipRest(student.page);
  await student.click("Next problem");
  await student.sees("extend the path");
  await student.screenshot("homework question");
  const points = await tryEach(student.page);
  asked += 1 + (await skipRest(student.page));
  await student.sees(`Your total is ${points} of ${asked} points`);
  await student.screenshot("homework end");
  assert.deepEqual(await violations(student.page), []);
  const [name, handIn] = await student.download(() => student.click("Save the hand-in"));
  assert.deepEqual([name, await student.box("The hand-in").inputValue()], ["hand-in-1-1-b-Zoë-b.txt", handIn]);

  // The explorer knows the assignments that were set in this browser.
  await lecturer.click("Close");
  await drop(lecturer, { "a.txt": handIn, "b.txt": handIn, "c.txt": handIn.slice(0, 120), "d.txt": frozen("hand-ins.txt").split("\n\n")[0] });
  await lecturer.sees("1 student marked");
  const [row] = await lecturer.rows('[aria-label="The students"]');
  assert.ok(row.startsWith(`${NAME} ${points} ${asked} `), row);
  assert.match((await lecturer.texts(".caution li")).join("|"), /^b.txt: it repeats .*\|c.txt: it is damaged.*\|d.txt: it is for another assignment, “Week 5”.$/);
  const [, csv] = await lecturer.download(() => lecturer.click("Save as CSV"));
  assert.equal(csv.slice(1), dpop(["mark", link, "-", "--csv"], handIn).replace(",standard input,", ",a.txt,"));
  assert.ok(csv.includes(`\r\n'${NAME},`));
  await lecturer.page.goBack();
  await lecturer.sees("extend the path");
});

pageTest("the frozen assignment gives the frozen marks from a zip, and its stored progress opens", async (open) => {
  const folder = emptyFolder();
  frozen("hand-ins.txt").split("\n\n").forEach((text, at) => writeFileSync(path.join(folder, `${at}.txt`), text));
  execFileSync("bsdtar", ["-a", "-cf", "class.zip", "0.txt", "1.txt", "2.txt", "3.txt"], { cwd: folder });
  const files = { "class.zip": readFileSync(path.join(folder, "class.zip")), "essay.pdf": "%PDF" };
  const user = await open();
  await user.reads("3 agents seek");
  await drop(user, files);
  await user.sees("It was handed in for “Week 5”. Open the link of that assignment");
  await user.paste(frozen("homework.link"));
  await user.sees("This homework has 5 problems");
  await drop(user, files);
  await user.sees("4 students marked");
  const expected = frozen("homework-marks.csv").trim().split("\n").slice(1).map((row, at) => `${row.replaceAll(",", " ")} class.zip/${at}.txt`);
  assert.deepEqual(await user.rows('[aria-label="The students"]'), expected);
  assert.ok((await user.rows('[aria-label^="The mistakes"]')).length > 3);
  await user.screenshot("homework marks");
  assert.deepEqual(await violations(user.page), []);

  await user.page.evaluate((entries) => Object.assign(localStorage, entries), JSON.parse(frozen("homework-stored.json")));
  await user.page.reload();
  assert.match(await place(user.page), /^Question 2 of/);
  await user.sees("Hint 1.");
  await user.click("Back to marking");
  await user.sees("Mark hand-ins");
});

pageTest("a second tab follows the work, a student makes way for another, and a broken link says why", async (open) => {
  const user = await open(address + FROZEN_FRAGMENT);
  await user.type("Your name or number", "Student 1");
  await user.sees("Problem 1 of 5: DPOP");
  const second = await open(user.page.url(), { context: user.page.context() });
  await second.sees("Question 1 of");
  await tryEach(user.page);
  await user.page.locator('[aria-label="Question"] h2:focus').waitFor();
  await second.sees("Question 2 of");

  await user.click("Change name");
  await user.type("Your name or number", "Student 2");
  assert.match(await place(user.page), /^Question 1 of/);
  await user.page.goto(address + FROZEN_FRAGMENT.slice(0, 300));
  await user.sees("this link is cut off");
  await user.page.getByRole("link", { name: "Open the explorer" }).click();
  await user.reads("3 agents seek");
});
