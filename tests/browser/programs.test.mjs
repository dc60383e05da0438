// Programs as messages, and what the page offers when a tree is wide.

import assert from "node:assert/strict";
import { clique } from "./instances.mjs";
import { labelFaults, violations } from "./labels.mjs";
import { address, corpusFile, dpop, linkTo, pageTest, withCorpus } from "./page.mjs";
import { SCREENS } from "./view.mjs";

const PROGRAMS = ["--algorithm", "asp-dpop-programs"];
const bounded = (step) => linkTo("triangle", ...PROGRAMS, "--param", "max-rows=1", "--step", step);
const linkOf = (text, ...flags) => dpop(["link", "-", "--base", address, ...flags], text).trim();
const legend = async (user) => (await user.texts(".canvas .legend"))[0];

pageTest("a program looks unlike a table, and opens as rules with whose they are", async (open) => {
  const user = await open(bounded("util a2"));
  await user.reads("a2 sends a1 a program in place of its table.");
  await user.sees("It discloses x2_cons_x3 to a1.");
  assert.equal(await user.page.locator(".message.program").count(), 2);
  const parts = (await user.rows(".subject")).map((row) => row.replace(/ \d+ /, " "));
  assert.deepEqual(parts, ["a2's rules  x1_cons_x2", "a3's rules x2_cons_x3 x1_cons_x3", "in all 1"]);
  const [name, text] = await user.download(() => user.click("Download"));
  assert.equal(name, "a2.message.lp");
  assert.match(dpop(["asp", "-"], `${text} #show table_max_a2/2.`), /table_max_a2\(33,0\) table_max_a2\(45,1\)/);
  assert.deepEqual([await labelFaults(user.page), await violations(user.page)], [[], []]);
  await user.screenshot("program message");
});

pageTest("a number leads down through the programs", async (open) => {
  const user = await open(bounded("project a1"));
  await user.reads("a1 keeps the highest total: 45.");
  await user.inspector.locator(".why").getByRole("button", { name: /33/ }).click();
  await user.sees("What a2's program gives for x1 = 0");
  await user.inspector.locator(".why").getByRole("button", { name: /25/ }).click();
  await user.sees("What a3's program gives for x1 = 0 and x2 = 1");
  await user.screenshot("program why");
  await user.click("↑ Back to a2");
  await user.sees("What a2's program gives for x1 = 0");
});

pageTest("the slider keeps the step, and shows sizes and disclosure change", async (open) => {
  const user = await open(linkTo("triangle", ...PROGRAMS, "--step", "util a3"));
  await user.reads("a3 sends its UTIL message to a2.");
  assert.match(await legend(user), /largest message 12 values0 constraints disclosed/);
  const slider = user.page.getByRole("slider", { name: "max-rows" });
  await slider.fill("4");
  await slider.press("ArrowLeft");
  await user.reads("a3 sends a2 a program in place of its table.");
  assert.match(await legend(user), /largest message \d+ values \(was 12\)1 constraint disclosed \(was 0\)/);
  assert.equal(await slider.getAttribute("aria-valuetext"), "3");
  await user.screenshot("program slider");
  const again = await open(await user.share());
  await again.reads("a3 sends a2 a program in place of its table.");
  await slider.press("End");
  await user.reads("a3 sends its UTIL message to a2.");
  assert.equal(await slider.getAttribute("aria-valuetext"), "none");
});

pageTest("the menu stays where it is when the slider comes, and the arrows step after a drag", async (open) => {
  const user = await open();
  await user.reads("3 agents seek");
  await user.click(/^Algorithm/);
  await user.page.getByLabel("ASP-DPOP (programs)", { exact: true }).click();
  const slider = user.page.getByRole("slider", { name: "max-rows" });
  await slider.waitFor();
  assert.deepEqual(await user.texts('.opener[aria-expanded="true"]'), ["Algorithm: ASP-DPOP (programs)"]);
  await user.press("Escape");
  await slider.dragTo(slider, { targetPosition: { x: 30, y: 5 } });
  const bound = await slider.inputValue();
  await user.reads("3 agents seek");
  await user.press("ArrowRight");
  await user.reads("becomes the root");
  assert.equal(await slider.inputValue(), bound);
});

pageTest("on a phone, the slider says what it does", async (open) => {
  const user = await open(bounded("util a2"), SCREENS.phone);
  await user.reads("a2 sends a1 a program");
  await user.page.getByRole("button", { name: "More", exact: true }).click();
  await user.sees("2 of 2 UTIL messages are programs");
  await user.page.getByRole("slider", { name: "max-rows" }).fill("2");
  await user.sees("1 of 2 UTIL messages is a program");
  await user.screenshot("program slider phone");
});

for (const screen of ["laptop", "phone", "landscape"]) {
  pageTest(`a tree that cannot fit ends the run at once, and one click sends programs (${screen})`, async (open) => {
    const user = await open(linkOf(clique(11).text, "--step", "end"), SCREENS[screen]);
    const width = "The pseudo-tree has width 10, and the table of x(11) could have 10,000,000,000 rows.";
    await user.reads("The tables cannot fit in the memory limit");
    assert.equal(await user.page.getByText(width).count(), 1);
    await user.press("Home");
    await user.inspector.getByText(width).waitFor();
    await user.press("End");
    await user.reads(width);
    await user.screenshot(`wide warning ${screen}`);
    await user.click("Send programs instead of tables");
    await user.reads("The highest total utility is 990.");
    assert.equal(await user.page.locator(".wide").count(), 0);
    await user.screenshot(`wide solved ${screen}`);
  });
}

const sparse = () => dpop("generate random --variables 40 --agents 40 --domain 5 --p1 0.1 --p2 0 --seed 4".split(" "));

pageTest("a default tree that cannot fit gives way to the narrow one, also for whoever gets the link", async (open) => {
  const user = await open(linkOf(sparse(), "--algorithm", "dpop"));
  await user.sees("So this run takes a narrower one");
  await user.screenshot("wide narrowed");
  await user.press("End");
  await user.reads("The highest total utility is");
  const again = await open(await user.share());
  await again.reads("The highest total utility is");
  assert.equal(await legend(again), await legend(user));
});

pageTest("a chosen tree that cannot fit is kept, and one click takes a narrower one", async (open) => {
  const user = await open(linkOf(sparse(), "--algorithm", "dpop", "--heuristic", "declared", "--step", "end"), SCREENS.phone);
  await user.reads("The tables cannot fit in the memory limit");
  await user.screenshot("wide after a limit");
  await user.page.setViewportSize({ width: 320, height: 844 });
  assert.equal(await user.page.locator(".wide").evaluate((box) => box.scrollWidth - box.clientWidth), 0);
  await user.click(/^Use a narrower tree: width \d+, at most/);
  await user.reads("The highest total utility is");
  assert.ok(Number((await legend(user)).match(/induced width (\d+)/)[1]) < 12);
});

pageTest("Compare shows what programs cost", async (open) => {
  const user = await open(linkTo("triangle"));
  await user.reads("3 agents seek");
  await user.click("Compare");
  await user.sees("Finished: 7 runs.");
  await user.page.getByRole("checkbox", { name: "ASP-DPOP (programs)", exact: true }).check();
  await user.box("max-rows").fill("1");
  await user.press("Tab");
  await user.click("Run");
  await user.sees("Finished: 8 runs.");
  const disclosed = (await user.texts(".results thead th")).indexOf("Constraints disclosed");
  assert.deepEqual(await user.texts(`.results tbody tr > :nth-child(${disclosed + 1})`), ["0", "0", "–", "–", "–", "–", "–", "2"]);
  await user.screenshot("program compare");
});

pageTest("the authors' widest file is solved, with as many steps of work as natively", async (open) => {
  const file = corpusFile("paper/p2-p3-5.xml");
  const user = await open(dpop(["link", file, "--base", address, ...PROGRAMS, "--step", "end"]).trim());
  await user.reads("The highest total utility is 34993.");
  const { total_work } = JSON.parse(dpop(["solve", file, "--json", ...PROGRAMS])).program_costs;
  assert.ok((await user.rows(".content")).includes(`steps of all agents ${total_work.toLocaleString("en")}`));
}, withCorpus);
