// Walks the lessons on each screen, and holds each page to the rule of `view.mjs`. On the laptop, it also holds
// what each page says against what is shown beside it, and answers the questions.

import assert from "node:assert/strict";
import { violations } from "./labels.mjs";
import { LESSONS } from "./lesson-pages.mjs";
import { address, pageTest } from "./page.mjs";
import { SCREENS, viewFaults } from "./view.mjs";

const column = (user) => user.page.getByRole("region", { name: "Lesson" });

/** `says` and `shows` are each a text or a pattern. */
async function checkWords(user, heading, says, shows) {
  await column(user).filter({ hasText: says }).waitFor();
  async function isShown() {
    const text = await user.page.locator("main").first().innerText();
    const isFound = shows instanceof RegExp ? shows.test(text) : text.includes(shows);
    return isFound || `${heading}: ${text}`;
  }
  await user.eventually(isShown, true);
}

/** Checks no answer at all, and then the right one. */
async function answerQuestion(user, answer) {
  await user.click("Check");
  await user.sees("✕ Not yet.");
  const isTyped = /\d/.test(answer);
  if (isTyped) await user.box("Your answer").fill(answer);
  else await column(user).getByLabel(answer, { exact: true }).check();
  await user.click("Check");
  await user.sees("✓ Right.");
  assert.deepEqual(await violations(user.page), []);
}

async function checkLaterVisit(user) {
  await user.page.goto(address);
  await user.sees("Watch them solve it");
  assert.equal(await user.page.locator(".way-back").count(), 0);
  await user.click("Lessons");
  await user.eventually(() => user.page.getByText("✓ finished").count(), LESSONS.length);
  assert.deepEqual(await violations(user.page), []);
}

async function walk(user, screen) {
  const readsClosely = screen === "laptop";
  const faults = [];
  let walked = 0;
  await user.click("Lessons");
  await user.click(/^What a DCOP is/);
  for (const [index, [title, answer, pages]] of LESSONS.entries()) {
    const recap = pages.length + 1;
    for (let page = 1; page <= recap; page++) {
      const heading = `${title} · ${page} of ${recap}`;
      await column(user).getByRole("heading", { name: heading }).waitFor();
      await user.page.locator("main :is(.subject, .formula-box, .results [aria-busy='false'])").first().waitFor({ state: "attached" });
      await user.page.waitForTimeout(150);
      for (const fault of await viewFaults(user.page)) faults.push(`${heading}: ${fault}`);
      assert.equal(await user.page.getByRole("button", { name: /^Next/ }).count(), page === recap && index + 1 === LESSONS.length ? 0 : 1, heading);
      walked += 1;
      await user.screenshot(`subject ${screen} lesson page ${walked}`);

      if (readsClosely && page < recap) {
        const [says, shows] = pages[page - 1];
        await checkWords(user, heading, says, shows);
      }
      if (readsClosely && page === recap - 1) {
        await answerQuestion(user, answer);
        await user.screenshot(`lesson ${index + 1}`);
      }

      let onward = "Next";
      if (page === recap) {
        await column(user).getByText(/^To sum up/).waitFor();
        onward = index + 1 < LESSONS.length ? "Next lesson" : "Finish";
      }
      await column(user).getByRole("button", { name: onward, exact: true }).click();
    }
  }
  await column(user).waitFor({ state: "detached" });
  assert.deepEqual(faults, []);
  if (readsClosely) await checkLaterVisit(user);
}

for (const [screen, settings] of Object.entries(SCREENS)) {
  // An embedded page has no lessons.
  if (screen === "embed") continue;
  pageTest(`what each page of a lesson names is in view (${screen})`, async (open) => {
    await walk(await open(address, settings), screen);
  });
}
