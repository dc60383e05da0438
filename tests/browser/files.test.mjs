import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { address, corpusFile, dpop, pageTest, triangle, withCorpus } from "./page.mjs";
import { root } from "./site.mjs";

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
  const headlines = [...dpop(["trace", ...run]).matchAll(/^ *\d+\. (.*)$/gm)].map((match) => match[1]);
  const user = await open(dpop(["link", ...run, "--base", address, "--step", "end"]).trim());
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
  assert.deepEqual(await user.download(() => user.click("Save as .lp")), ["names.lp", text]);
});

pageTest(
  "the authors' 15-variable instance gives 27861",
  async (open) => {
    const user = await open();
    await user.openFile(corpusFile("paper/variable-va15-1.xml"));
    await user.reads("The problem has 15 variables and 63 constraints.");
    await user.advanceTo("sends its UTIL message");
    await user.sees("rows 1 to 10 of 146,426");
    await user.screenshot("corpus");
    await user.press("End");
    await user.reads("The highest total utility is 27861.");
    assert.ok((await user.rows(".panel")).includes("rows in UTIL messages 146,436"));
  },
  withCorpus,
);

pageTest("a pyDCOP file is dropped on the page, warns, is laid out and can be edited", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  const dataTransfer = await user.page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "lamps.yaml"));
    return data;
  }, readFileSync(`${root}/tests/instances/lamps.yaml`, "utf8"));
  await user.page.dispatchEvent(".canvas", "dragover", { dataTransfer });
  await user.screenshot("dropping");
  await user.page.dispatchEvent(".canvas", "drop", { dataTransfer });
  await user.page.getByRole("status").getByText("`noise_level` is ignored").waitFor();
  await user.press("End");
  await user.reads("The lowest total cost is 1.2.");
  await user.screenshot("pydcop");
  await user.click("Draw");
  await user.click("Constraint glare");
  await user.type("Küche = 2, blind = yes", "0.05");
  await user.click(/^Run/);
  await user.press("End");
  await user.reads("is 1.25.");
});

pageTest("pasted text opens, be it an instance or a link", async (open) => {
  const user = await open(triangle, { permissions: ["clipboard-read", "clipboard-write"] });
  await user.reads("3 agents");
  for (const [file, words] of [["instances/soft.xml", "3 agents seek the lowest"], ["frozen/v1-plain.link", "a2 sends its UTIL message"]]) {
    await user.page.evaluate((text) => navigator.clipboard.writeText(text), readFileSync(`${root}/tests/${file}`, "utf8"));
    await user.press("Control+v");
    await user.reads(words);
  }
});

pageTest("the policy forbids other origins", async (open) => {
  const user = await open();
  await user.reads("3 agents");
  const policy = await user.page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  assert.match(policy, /^default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self';/);
  assert.doesNotMatch(policy, /https?:|\*/);
});
