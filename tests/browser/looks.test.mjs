import assert from "node:assert/strict";
import { violations } from "./labels.mjs";
import { pageTest, triangle } from "./page.mjs";

const PHONE = { viewport: { width: 390, height: 850 } };
const ANSWERS = {
  "The paper's triangle": "is 45.",
  "Four queens": "Solved",
  Antennas: "is 9.",
  Sensors: "is 17.",
  "A tree": "is 25.",
  "The cost of back edges": "is 24.",
  "Map colouring": "is 2.",
  Meetings: "is 13.",
  "A shared budget": "is 14.",
  "Pruning on a power line": "is 0.",
  "Four clocks": "is 19.",
  "No solution": "The problem has no solution.",
  "The 13-bus power network": "is 108.",
};

for (const [screen, settings] of [["desk", {}], ["phone", PHONE]]) {
  pageTest(`each example opens from the gallery, and ends with its answer (${screen})`, async (open) => {
    const user = await open(triangle, settings);
    for (const [title, answer] of Object.entries(ANSWERS).reverse()) {
      await user.example(title);
      await user.reads(" seek");
      await user.press("End");
      await user.reads(answer);
    }
  });
}

const LOOKS = [
  ["light", { colorScheme: "dark" }, ["Light"], "rgb(255, 255, 255) 16px"],
  ["dark presenter", { viewport: { width: 1280, height: 720 } }, ["Dark", "Presenter size"], "rgb(27, 31, 37) 20.8px"],
  ["dark phone", { ...PHONE, colorScheme: "dark" }, [], "rgb(27, 31, 37) 16px"],
];
for (const [look, settings, choices, expected] of LOOKS) {
  pageTest(`axe finds no violation (${look})`, async (open) => {
    const user = await open(triangle, settings);
    const check = async (state) => {
      await user.screenshot(`${look} ${state}`);
      assert.deepEqual(await violations(user.page), [], state);
    };
    for (const choice of choices) await user.choose("View", choice);
    await user.page.reload();
    await user.reads("3 agents");
    const style = () => `${getComputedStyle(document.body).backgroundColor} ${getComputedStyle(document.documentElement).fontSize}`;
    assert.equal(await user.page.evaluate(style), expected);
    await check("start");
    for (const opener of ["Examples", "File", "View", /^Options/, "Help", "Share this step"]) {
      await user.click(opener);
      await check(`menu ${String(opener).replace(/\W/g, "")}`);
      await user.press("Escape");
    }
    for (const dialog of [/^Export…/, /^Recent drafts/]) {
      await user.click("File");
      await user.click(dialog);
      await check(`dialog ${String(dialog).replace(/\W/g, "")}`);
      await user.press("Escape");
    }
    await user.example("Map colouring");
    for (const words of ["returns the token", "NSW sends its UTIL", "NT chooses"]) {
      await user.advanceTo(words);
      await check(words);
    }
    await user.page.getByLabel("Show pruned rows").first().check();
    for (const tab of ["Table and facts", "Program", "What it knows", "Messages"]) {
      await user.click(tab);
      await user.settles();
      await check(tab);
    }
    await user.example("No solution");
    await user.click("Last step");
    await user.reads("no solution");
    await check("end");

    await user.click("Draw");
    for (const thing of ["Agent a1", "Constraint d12", "Rule"]) {
      await user.click(thing);
      await check(thing);
    }
    await user.box("Rule").fill("d12(");
    await user.box("The instance as text").fill("agent(");
    await user.page.locator(".source mark.error").waitFor({ state: "attached" });
    await user.click("Add agent");
    await check("errors");
    await user.click(/^Run/);
    await user.reads("solution");
    await check("notice");
  });
}
