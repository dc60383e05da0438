// A student who does homework in a page or a frame.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { root } from "./site.mjs";

export const frozen = (name) => readFileSync(`${root}/tests/frozen/v1-${name}`, "utf8");
export const FROZEN_FRAGMENT = frozen("homework.link").replace(/^[^#]*/, "").trim();

const panel = (page) => page.locator('.panel[aria-busy="false"]');
export const place = (page) => panel(page).locator(".subtitle").textContent();

/** Presses a button that leads to another question, and waits for that. */
async function goOn(page, name) {
  const before = await place(page);
  await page.getByRole("button", { name, exact: true }).click();
  await panel(page).locator(".subtitle").filter({ hasNotText: before }).waitFor();
}

/** Checks the answer in the form, and says whether it is right. */
async function isRight(page) {
  await page.getByRole("button", { name: "Check", exact: true }).click();
  await panel(page).locator(".verdict").waitFor();
  return (await page.locator(".verdict.right").count()) > 0;
}

/** Gives the right answer at once, and goes on. It has the labels of `choices`, and may have a `number`. */
export async function answer(page, choices, number) {
  await place(page);
  for (const choice of choices) await page.locator(".answer").getByLabel(choice, { exact: true }).check();
  if (number !== undefined) await page.locator(".working [type=text]").fill(String(number));
  assert.ok(await isRight(page), await page.locator(".verdict").textContent());
  await goOn(page, "Next question");
}

/** Answers the first two questions on the triangle's pseudo-tree. */
export async function beginTree(page) {
  await answer(page, ["None"], 1);
  await answer(page, ["a3"], 1);
}

/** Skips the rest of a problem that has no hints. Returns how many questions that was. */
export async function skipRest(page) {
  let skipped = 0;
  while ((await place(page)) !== "Finished") {
    await goOn(page, "Skip");
    skipped += 1;
  }
  return skipped;
}

/** From Practise, sets the open exercise as homework without hints. The dialog stays open. */
export async function setHomework(user, title) {
  await user.click("Homework…");
  await user.box("Title").fill(title);
  await user.page.getByLabel("Allow hints").uncheck();
  await user.screenshot("homework set");
  await user.click("Make the link");
  return user.box("Link to the assignment").inputValue();
}
