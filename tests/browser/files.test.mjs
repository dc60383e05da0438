import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { address, pageTest } from "./page.mjs";
import { root } from "./site.mjs";

const binary = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/dpop");
const dpop = (...words) => execFileSync(binary, words, { cwd: root, encoding: "utf8", stdio: "pipe" });

pageTest("an XCSP file opens, and its link restores it and the step in a new browser", async (open) => {
  const user = await open();
  await user.openFile("tests/instances/soft.xml");
  await user.reads("3 agents seek the lowest total cost.");
  await user.advanceTo("West wing sends its UTIL message to East wing.");
  const [facts, counter] = [await user.texts(".fact"), await user.texts(".counter")];
  assert.ok(facts.includes("table_min_west_wing(250,2)."), String(facts));

  const other = await open(await user.share());
  await other.reads("West wing sends its UTIL message to East wing.");
  assert.deepEqual([await other.texts(".fact"), await other.texts(".counter")], [facts, counter]);
  await other.screenshot("xcsp");
  await other.press("End");
  await other.reads("The lowest total cost is 2.75.");
});

pageTest("a link from the command line gives the command line's run, step for step", async (open) => {
  const run = ["tests/instances/awkward.lp", "--seed", "18446744073709551615", "--heuristic", "min-degree"];
  const headlines = [...dpop("trace", ...run).matchAll(/^ *\d+\. (.*)$/gm)].map((match) => match[1]);
  const user = await open(dpop("link", ...run, "--base", address, "--step", "end").trim());
  await user.reads("is 36.");
  await user.page.getByRole("status").getByText("`7` is not a value of `v0`").waitFor();
  await user.screenshot("awkward");
  for (const headline of headlines.reverse()) {
    assert.deepEqual(await user.texts(".narration strong"), [headline]);
    await user.press("ArrowLeft");
  }
});

pageTest("bad input gives an error with its line, and leaves the open instance as it was", async (open) => {
  const user = await open();
  await user.advanceTo("a2 sends its UTIL message to a1.");
  const before = await user.texts("main");
  const files = [
    [{ name: "slip.lp", text: "variable(x).\nvalue(x,0..1).\nconstraint(f) scope(f,x).\n" }, "slip.lp:3:15"],
    [{ name: "slip.xml", text: "<instance>\n<domains>\n</instance>" }, "slip.xml:3:1"],
  ];
  for (const [file, place] of files) {
    await user.openFile(file);
    await user.page.getByRole("alert").getByText(place).waitFor();
    assert.deepEqual(await user.texts("main"), before);
    await user.screenshot("error");
  }
  await user.page.evaluate(() => (location.hash = "#v1.eNq"));
  await user.page.getByRole("alert").getByText("this link is cut off").waitFor();
  assert.deepEqual(await user.texts("main"), before);
});

pageTest("names stay text, and a saved file is the text that was opened", async (open) => {
  const user = await open();
  const text = '% Mine.\nvariable(x). value(x,"<i>"). label(x,"<b>会议</b>").\n';
  await user.openFile({ name: "names.lp", text });
  await user.reads("1 agent seeks");
  await user.press("End");
  await user.reads("<b>会议</b> = <i>");
  await user.click("File");
  const [download] = await Promise.all([user.page.waitForEvent("download"), user.click("Save as .lp")]);
  assert.deepEqual([download.suggestedFilename(), readFileSync(await download.path(), "utf8")], ["names.lp", text]);
});

pageTest("a chain of 10,000 agents and terms nested to the limit overflow no stack", async (open) => {
  const user = await open();
  const links = Array.from({ length: 9999 }, (_, at) => `constraint(f${at}). scope(f${at},x(${at};${at + 1})). f${at}(1,0,1;1,1,0).`);
  const deep = `constraint(g). scope(g,x(0)). g(${"(1+".repeat(190)}A${")".repeat(190)},A) :- value(x(0),A).`;
  const text = ["variable(x(0..9999)). value(X,0..1) :- variable(X).", deep, ...links].join("\n");
  user.page.setDefaultTimeout(180_000);
  await user.openFile({ name: "chain.lp", text });
  await user.reads("10,000 agents seek");
  await user.press("End");
  await user.reads("The highest total utility is 10190.");
});

const wide = (size, condition) => ({
  name: "wide.lp",
  text: `variable(w;x;y;z). value((w;x;y;z),1..${size}). constraint(f). scope(f,(w;x;y;z)).
    f(A*B,A,B,C,D) :- value(w,A), value(x,B), value(y,C), value(z,D), ${condition}.`,
});

pageTest("a long solve leaves the page alive, and Stop ends it", async (open) => {
  const user = await open();
  await user.openFile(wide(3000, "A*B*C*D < 0"));
  await user.page.waitForFunction(() => document.querySelector(".solving") && !document.querySelector(".opening"));
  await user.click("Stop");
  await user.page.getByText("Stopped.").waitFor();
  await user.click("Examples");
  await user.click(/^A tree/);
  await user.reads("5 agents");
});

pageTest("the memory limit is an ordinary end of the run", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  await user.click("ASP-DPOP");
  await user.page.getByRole("combobox", { name: "Memory limit" }).selectOption("64 MB");
  await user.openFile(wide(400, "D = 1"));
  await user.reads("4 agents");
  await user.press("End");
  await user.reads("z reached the memory limit of 64 MB.");
  await user.screenshot("limit");
});

pageTest(
  "the authors' 15-variable instance gives 27861",
  async (open) => {
    const user = await open();
    await user.openFile(path.join(process.env.DPOP_CORPUS, "paper/variable-va15-1.xml"));
    await user.reads("The problem has 15 variables and 63 constraints.");
    await user.advanceTo("sends its UTIL message");
    await user.click("Last rows");
    await user.page.getByText(/^Rows [\d,]+ to ([\d,]+) of \1$/).waitFor();
    await user.screenshot("corpus");
    await user.press("End");
    await user.reads("The highest total utility is 27861.");
    assert.ok((await user.rows(".panel")).includes("rows in UTIL messages 146,436"));
  },
  { skip: !process.env.DPOP_CORPUS && "DPOP_CORPUS is not set" },
);
