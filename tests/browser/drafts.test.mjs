import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { address, pageTest, triangle } from "./page.mjs";
import { root } from "./site.mjs";

const TEXT = "The instance as text";

/** The title in each stored draft's text, sorted. */
const stored = (user) =>
  user.page.evaluate(() =>
    Object.keys(localStorage)
      .filter((key) => key.includes(".draft."))
      .map((key) => /title\("(.*?)"\)/.exec(JSON.parse(localStorage[key]).lp)[1])
      .sort(),
  );

async function retitle(user, title) {
  await user.click("Draw");
  await user.type("Title", title);
}

async function openDraft(user, title) {
  await user.click("File");
  await user.click(/^Recent drafts/);
  await user.page.getByRole("group", { name: title }).getByRole("button", { name: "Open" }).click();
}

pageTest("work survives a reload, even with errors in its text and in a rule", async (open) => {
  const user = await open();
  await retitle(user, "Mine");
  await user.click("Constraint x1_cons_x2");
  await user.click("Rule");
  await user.box("Rule").fill("x1_cons_x2(");
  await user.sees("error:");
  const broken = `${await user.box(TEXT).inputValue()}variable(q) more`;
  await user.box(TEXT).fill(broken);
  // There is no pause before the reload.
  await user.page.reload();
  await user.eventually(() => user.texts(".source mark.error"), ["more"]);
  assert.deepEqual([await user.box(TEXT).inputValue(), await user.texts(".agent .name")], [broken, ["a1", "a2", "a3"]]);
  await user.click("Constraint x1_cons_x2");
  assert.equal(await user.box("Rule").inputValue(), "x1_cons_x2(");
  await user.box(TEXT).fill(broken.replace("Mine", "Still mine").replace("variable(q) more", ""));
  await user.eventually(() => stored(user), ["Still mine"]);
});

pageTest("opening an example, a link or a draft overwrites no draft", async (open) => {
  const user = await open();
  await retitle(user, "First");
  await user.type("Title", "First, revised");
  await user.example("A tree");
  await retitle(user, "Second");
  await user.page.goto(`${address}#${readFileSync(`${root}/tests/frozen/v1-plain.link`, "utf8").trim().split("#")[1]}`);
  await user.reads("a2 sends");
  assert.deepEqual(await stored(user), ["First, revised", "Second"]);

  await openDraft(user, "First, revised (3 agents, 3 constraints)");
  await user.type("Title", "Third");
  await user.eventually(() => stored(user), ["First, revised", "Second", "Third"]);
  await user.click("File");
  await user.click(/^Recent drafts/);
  await user.screenshot("drafts");
  const second = user.page.getByRole("group", { name: "Second" });
  await second.getByRole("button", { name: "Delete" }).click();
  assert.deepEqual(await stored(user), ["First, revised", "Third"]);
  await second.getByRole("button", { name: "Restore" }).click();
  assert.equal((await stored(user)).length, 3);
});

pageTest("two tabs do not overwrite each other", async (open) => {
  const one = await open();
  await retitle(one, "Shared");
  const two = await open(triangle, { context: one.page.context() });
  await two.reads("3 agents");
  await openDraft(two, "Shared");
  await two.box("Title").waitFor();
  await two.page.reload();
  await two.type("Title", "Two");
  await one.type("Title", "One");
  await one.eventually(() => stored(one), ["One", "Two"]);
  for (const [user, title] of [[one, "One"], [two, "Two"]]) {
    await user.page.reload();
    assert.equal(await user.box("Title").inputValue(), title);
  }
});

pageTest("a list that is out of date restores what the other tab has written since", async (open) => {
  const one = await open();
  await retitle(one, "Early");
  const two = await open(triangle, { context: one.page.context() });
  await two.click("File");
  await two.click(/^Recent drafts/);
  await one.type("Title", "Late");
  await two.eventually(() => stored(two), ["Late"]);
  await two.click("Delete");
  await two.click("Restore");
  assert.deepEqual(await stored(two), ["Late"]);
});

pageTest("a frozen draft opens, and one of a later version is left alone", async (open) => {
  const user = await open();
  const draft = readFileSync(`${root}/tests/frozen/v1-draft.json`, "utf8");
  const keep = (texts) => texts.forEach((text, at) => localStorage.setItem(`dpop-explorer.draft.${at}`, text));
  await user.page.evaluate(keep, [draft, draft.replace('"version":1', '"version":2'), "{"]);
  await openDraft(user, "Rooms");
  await user.eventually(() => user.texts(".agent .name"), ["a1", "a2", "z"]);
  assert.equal(await user.box(TEXT).inputValue(), JSON.parse(draft).typed);
  assert.equal(await user.page.evaluate(() => localStorage.getItem("dpop-explorer.draft.2")), "{");
});

const OBSTACLES = {
  full() {
    for (let size = 1 << 22; size > 0; size >>= 1) {
      try {
        for (;;) localStorage.setItem(`filler ${localStorage.length}`, "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  },
  blocked() {
    Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("denied", "SecurityError"); } });
  },
};
for (const [obstacle, setUp] of Object.entries(OBSTACLES)) {
  pageTest(`${obstacle} storage gives a notice, and the page goes on working`, async (open) => {
    const user = await open(triangle, { before: `(function ${setUp})()` });
    await retitle(user, "Unstored");
    await user.page.getByRole("alert").getByText("storage is full or blocked").waitFor();
    await user.click("Dismiss");
    await user.click("Add agent");
    await user.click(/^Run/);
    await user.reads("4 agents");
    await user.eventually(() => user.page.evaluate(() => history.state[1].includes("a4")), true);
    // The entry can have the new agent before it has the change of mode.
    const keptView = async () => (await user.page.evaluate(() => history.state[2])).slice("#v1.".length);
    await user.eventually(async () => JSON.parse(inflateSync(Buffer.from(await keptView(), "base64url"))).mode ?? "explore", "explore");
    await user.page.reload();
    await user.reads("4 agents");
  });
}
