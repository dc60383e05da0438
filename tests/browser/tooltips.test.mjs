// Wherever a term explains itself, each control stays in sight.

import assert from "node:assert/strict";
import { pageTest, triangle } from "./page.mjs";
import { SCREENS, comeToRest } from "./view.mjs";

/** Runs in the page. Points at each term that is in view, and lists the controls that its tooltip covers. */
async function coveredControls() {
  const tooltip = document.getElementById("tooltip");
  const covered = [];
  let terms = 0;
  for (const term of document.querySelectorAll(".term")) {
    const [line] = term.getClientRects();
    if (!line || document.elementFromPoint(line.left + 2, line.top + line.height / 2) !== term) continue;
    terms++;
    term.dispatchEvent(new PointerEvent("pointerover", { bubbles: true }));
    await new Promise((next) => setTimeout(next));
    if (tooltip.textContent !== term.dataset.meaning) covered.push(`“${term.textContent}” has no tooltip`);
    const { left, right, top, bottom } = tooltip.getBoundingClientRect();
    if (left < 0 || top < 0 || right > innerWidth || bottom > innerHeight) covered.push(`“${term.textContent}” leaves the window`);
    document.body.dispatchEvent(new PointerEvent("pointerover", { bubbles: true }));
    await new Promise((next) => setTimeout(next));
    for (let y = top + 1; y < bottom; y += 10) {
      for (let x = left + 1; x < right; x += 16) {
        const control = document.elementFromPoint(x, y)?.closest("a, button, input, select, textarea, [role=button]");
        if (control) covered.push(`“${term.textContent}” covers “${control.ariaLabel ?? control.textContent}”`);
      }
    }
  }
  return { terms, covered: [...new Set(covered)] };
}

for (const screen of ["presenter", "phone", "landscape"]) {
  pageTest(`a tooltip covers no control (${screen})`, async (open) => {
    const user = await open(triangle, SCREENS[screen]);
    const faults = [];
    let termsSeen = 0;
    async function check() {
      // The real pointer would take the tooltip away.
      await user.page.mouse.move(0, 0);
      await user.page.evaluate(comeToRest, false);
      const { terms, covered } = await user.page.evaluate(coveredControls);
      termsSeen += terms;
      faults.push(...covered);
    }

    for (const words of ["3 agents seek", "pseudo-parent of a3", "a3's separator", "a3 sends its UTIL", "a2 chooses"]) {
      await user.advanceTo(words);
      await check();
    }
    await user.click("Lessons");
    await user.click(/^What a DCOP is/);
    const lesson = user.page.getByRole("region", { name: "Lesson" });
    for (let page = 1; page <= 8; page++) {
      const title = await lesson.getByRole("heading").textContent();
      await check();
      await lesson.getByRole("button", { name: /^Next/ }).click();
      await lesson.getByRole("heading", { name: title }).waitFor({ state: "detached" });
    }
    assert.deepEqual(faults, []);
    assert.ok(termsSeen >= 10, `${termsSeen} terms`);
  });
}
