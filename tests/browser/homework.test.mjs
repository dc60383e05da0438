// What of setting, doing and marking homework needs a browser. Its logic is tested in `web/src/homework`.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { emptyFolder } from "./copies.mjs";
import { violations } from "./labels.mjs";
import { address, dpop, linkTo, pageTest } from "./page.mjs";
import { FROZEN_FRAGMENT, answer, beginTree, frozen, place, setHomework, skipRest } from "./student.mjs";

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
  await lecturer.click("Homework…");
  await lecturer.box("Ask students for").fill("Your student number");
  await lecturer.click("Close");
  const link = await setHomework(lecturer, "Week <5>");
  await lecturer.screenshot("homework link");
  assert.deepEqual(await violations(lecturer.page), []);

  const student = await open(link, PHONE);
  await student.sees("suits homework and not exams");
  await student.screenshot("homework welcome");
  assert.deepEqual(await violations(student.page), []);
  await student.click("Begin");
  await student.sees("Fill in the box above");
  await student.type("Your student number", NAME);
  await student.sees("Question 1 of 8");
  assert.deepEqual(await student.page.getByRole("button", { name: /Explore|Hint|Share|File/ }).count(), 0);
  await answer(student.page, ["x1", "x2"], 4);
  let asked = 1 + (await skipRest(student.page));
  await student.click("Next problem");
  await student.sees("extend the path");
  await student.screenshot("homework question");
  asked += await skipRest(student.page);
  await student.sees(`Your total is 1 of ${asked} points`);
  await student.screenshot("homework end");
  assert.deepEqual(await violations(student.page), []);
  const [name, handIn] = await student.download(() => student.click("Save the hand-in"));
  assert.deepEqual([name, await student.box("The hand-in").inputValue()], ["hand-in-1-1-b-Zoë-b.txt", handIn]);

  // The explorer knows the assignments that were set in this browser.
  await lecturer.click("Close");
  const files = { "a.txt": handIn, "b.txt": handIn, "c.txt": handIn.slice(0, 120), "d.txt": frozen("hand-ins.txt").split("\n\n")[0] };
  await drop(lecturer, files);
  await lecturer.sees("1 student marked");
  const [row] = await lecturer.rows('[aria-label="The students"]');
  assert.ok(row.startsWith(`${NAME} 1 ${asked} `), row);
  assert.match((await lecturer.texts(".caution li")).join("|"), /^c.txt: it is damaged.*\|d.txt: it is for another assignment, “Week 5”.$/);
  const [, csv] = await lecturer.download(() => lecturer.click("Save as CSV"));
  const folder = emptyFolder();
  for (const [file, text] of Object.entries(files)) writeFileSync(path.join(folder, file), text);
  assert.equal(csv.slice(1), dpop(["mark", link, folder, "--csv"]).replaceAll(`${folder}/`, ""));
  assert.ok(csv.includes(`\r\n'${NAME},`) && csv.includes("Not counted: a.txt is the same."));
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

  await user.download(() => user.click("Save as CSV"));
  await user.page.evaluate((entries) => Object.assign(localStorage, entries), JSON.parse(frozen("homework-stored.json")));
  await user.page.reload();
  await user.click(/^Continue as /);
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
  // Whoever opens the link on a shared computer is asked who they are.
  await second.click("Continue as Student 1");
  await second.sees("Question 1 of");
  await answer(user.page, ["a1"]);
  await user.page.locator('[aria-label="Question"] h2:focus').waitFor();
  await second.sees("Question 2 of");
  await user.page.reload();
  assert.match(await place(user.page), /^Question 2 of/);

  await user.click("Change name");
  await user.type("Your name or number", "Student 2");
  assert.match(await place(user.page), /^Question 1 of/);
  await user.page.goto(address + FROZEN_FRAGMENT.slice(0, 300));
  await user.sees("this link is cut off");
  await user.page.getByRole("link", { name: "Open the explorer" }).click();
  await user.sees("Watch them solve it");
});

/** The link of an assignment on the triangle's pseudo-tree, and the lecturer who has set it. */
async function setTree(open) {
  const lecturer = await open(linkTo("triangle", "--practise", "tree"));
  await lecturer.sees("Which agent becomes the root?");
  const link = await setHomework(lecturer, "Trees");
  await lecturer.click("Close");
  return { lecturer, link };
}

pageTest("no double click or double tap costs a point", async (open) => {
  const { link } = await setTree(open);
  const student = await open(link, PHONE);
  const button = (name) => student.page.getByRole("button", { name, exact: true });
  await student.type("Your name or number", "7");
  await student.page.locator(".answer").getByLabel("None").check();
  await student.box("Neighbours of a2 that the token has been to").fill("1");
  await button("Check").dblclick({ delay: 60 });
  await student.sees("✓ Right.");
  await button("Next question").dblclick({ delay: 60 });
  await student.sees("Question 2 of");
  await student.click("Check");
  await student.sees("Not finished.");
  await answer(student.page, ["a3"], 1);

  await student.page.locator(".buttons.fresh").waitFor({ state: "detached" });
  // The second tap comes as soon as the next question is there, and does not count as a double click.
  await student.page.evaluate(() => new Promise((done) => {
    const tapSkip = () => [...document.querySelectorAll("button")].find((one) => one.textContent === "Skip").click();
    const observer = new MutationObserver(() => {
      if (!document.querySelector(".subtitle").textContent.startsWith("Question 4")) return;
      observer.disconnect();
      tapSkip();
      done();
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    tapSkip();
  }));
  assert.match(await place(student.page), /^Question 4 of 5/);
  assert.equal(await skipRest(student.page), 2);
  await student.sees("Your total is 2 of 5 points");
});

pageTest("a folder is marked, the lecturer settles a conflict, and unsaved marks are not dropped", async (open) => {
  const { lecturer, link } = await setTree(open);
  const folder = emptyFolder();
  const own = path.join(folder, "Student Seven_7_assignsubmission_file");
  mkdirSync(own);
  for (const [file, work] of [["home.txt", beginTree], ["lab.txt", skipRest]]) {
    const student = await open(link);
    await student.type("Your name or number", "7");
    await work(student.page);
    writeFileSync(path.join(own, file), (await student.download(() => student.click(/^Save (work so far|the hand-in)/)))[1]);
  }

  await lecturer.page.goto(link);
  await lecturer.page.getByLabel("Mark a folder…").setInputFiles(folder);
  await lecturer.sees("Which hand-in counts?");
  await lecturer.screenshot("homework conflict");
  assert.deepEqual(await violations(lecturer.page), []);
  await lecturer.page.getByLabel(/home\.txt/).check();
  await lecturer.sees("1 student marked");
  const [, csv] = await lecturer.download(() => lecturer.click("Save as CSV"));
  assert.match(csv, /\r\n7,2,.*,Student Seven_7_assignsubmission_file,"?It was chosen over .*lab\.txt/);
  await lecturer.sees("Saved marks.csv.");

  await drop(lecturer, { "late.txt": "Sorry, it is coming." });
  await lecturer.sees("Not saved yet.");
  const asked = new Promise((done) => lecturer.page.once("dialog", (dialog) => dialog.dismiss().then(() => done(dialog.type()))));
  await lecturer.page.evaluate(() => location.reload());
  assert.equal(await asked, "beforeunload");
  await lecturer.page.evaluate(() => history.back());
  await lecturer.sees("These marks are not saved");
  await lecturer.click("Stay here");
  await lecturer.click("Close the marks");
  await lecturer.click("Drop them");
  await lecturer.sees("For the lecturer");
});
