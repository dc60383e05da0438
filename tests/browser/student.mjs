// A student who does homework in a page or a frame.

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

/** Tries the choices of a question in turn. Returns the points that this has earned. */
export async function tryEach(page) {
  await place(page);
  const choices = await page.locator(".answer input").all();
  for (const [position, choice] of choices.entries()) {
    await choice.check();
    await page.getByRole("button", { name: "Check", exact: true }).click();
    await panel(page).locator(".verdict").waitFor();
    if (await page.locator(".verdict.right").count()) {
      await goOn(page, "Next question");
      return position === 0 ? 1 : 0.5;
    }
  }
  throw new Error("no choice is right");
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
