import assert from "node:assert/strict";
import { tall } from "./instances.mjs";
import { dpop, linkTo, pageTest } from "./page.mjs";

const NAMES = ["<b>x</b>", "=1+1", 'a"b', "50%_&", "not", "value", "Größe", "会议"];

/** A chain in which each name is that of an agent and its variable. All values are names too. */
function awkward() {
  const quoted = NAMES.map((name) => JSON.stringify(name));
  const variable = (name, at) => `variable(v${at}). label(v${at},${name}). value(v${at},${name}). value(v${at},other).`;
  const link = (name, at) => `constraint(f${at}). scope(f${at},(v${at};v${at + 1})). f${at}(1,${quoted[at]},${name}).`;
  return { name: "names.lp", text: [...quoted.map(variable), ...quoted.slice(1).map(link)].join("\n") };
}

/** The text of each element at `selector`, as a browser reads `markup`. */
function parsed(user, markup, type, selector) {
  const read = ([text, kind, wanted]) => [...new DOMParser().parseFromString(text, kind).querySelectorAll(wanted)].map((part) => part.textContent);
  return user.page.evaluate(read, [markup, type, selector]);
}

pageTest("awkward names stay text in the page, in programs and in every export", async (open) => {
  const user = await open();
  await user.openFile(awkward());
  await user.reads("8 agents");
  assert.deepEqual(await user.texts(".agent .name"), NAMES);

  for (const [format, extension] of [[".lp", "lp"], ["XCSP", "xml"], ["pyDCOP", "yaml"]]) {
    const [name, text] = await user.export("The instance", format);
    const { utility, assignment } = JSON.parse(dpop(["solve", "-", "--json"], text));
    assert.deepEqual([name, utility, Object.keys(assignment).sort()], [`names.${extension}`, 7, NAMES.toSorted()]);
    if (format === "XCSP") await user.sees("XCSP has only integer values");
  }
  assert.ok((await user.export("The instance", "DOT"))[1].includes('label="a\\"b\\na\\"b"'));
  const [, svg] = await user.export("The picture", "SVG");
  assert.deepEqual(await parsed(user, svg, "image/svg+xml", "text, parsererror").then((texts) => texts.filter(Boolean)), await user.texts(".viewport text"));

  const [, html] = await user.export("The whole run", "Worked solution");
  // A tree this deep fits a page only at a scale at which the longest name would be under 9 pt.
  assert.deepEqual(await parsed(user, html, "text/html", "svg text"), [...NAMES, "<b>…/b>", ...NAMES.slice(1)]);
  const [, deck] = await user.export("The run", "Slides");
  assert.deepEqual(await parsed(user, deck, "text/html", "b"), []);
  const cells = await parsed(user, deck, "text/html", "td");
  assert.deepEqual(NAMES.filter((name) => !cells.includes(name)), []);
  assert.ok((await parsed(user, html, "text/html", "td")).includes("<b>x</b>"));

  await user.advanceTo("<b>x</b> sends its UTIL message");
  assert.deepEqual(await user.export("UTIL message", "CSV"), ["v0.util.csv", "\ufeff'=1+1,utility\r\n'=1+1,1\r\n"]);
  assert.match((await user.export("Join", "LaTeX"))[1], /=1\+1 & \\textless\{\}b\\textgreater\{\}x/);
  await user.click("Program");
  const [, program] = await user.download(() => user.click("Download"));
  assert.ok(JSON.parse(dpop(["asp", "-", "--json"], program)).models[0].includes('table_max_v0(1,"=1+1")'));
});

pageTest("the picture and the worked solution have the whole run", async (open) => {
  const user = await open();
  await user.advanceTo("a2 sends its UTIL message");
  await user.click("Zoom in");
  const [, svg] = await user.export("The picture", "SVG");
  const [name, png] = await user.export("The picture", "PNG", null);
  const width = Number(/ width="(\d+)"/.exec(svg)[1]);
  assert.deepEqual([name, png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["link.png", "PNG", 2 * width]);
  assert.ok((await parsed(user, svg, "image/svg+xml", "text")).includes("↑ UTIL · 2 rows"));
  const [, html] = await user.export("The whole run", "Worked solution");
  assert.equal((await parsed(user, html, "text/html", ".step")).length, 24);
  assert.ok((await parsed(user, html, "text/html", "code")).includes("max(20 + 25, 3 + 40) = 45"));

  await user.page.goto("about:blank");
  await user.page.setContent(`${svg} <img width="${width}" src="data:image/png;base64,${png.toString("base64")}">`);
  await user.screenshot("pictures");
  await user.page.setContent(html);
  await user.screenshot("worked-solution", { fullPage: true });
});

pageTest("a picture without captions keeps the line that says what happens", async (open) => {
  const user = await open(linkTo("power-13", "--algorithm", "odpop", "--step", "good l650 1"));
  await user.reads("l650 sends a GOOD");
  const [line] = await user.texts(".spotlight");
  const [, svg] = await user.export("The picture", "SVG");
  assert.match(line, /GOOD/);
  assert.equal((await parsed(user, svg, "image/svg+xml", "text"))[0], line);
});

pageTest("the picture is that of the mode on screen, without its handles, and Compare has none", async (open) => {
  const user = await open();
  await user.advanceTo("a2 sends its UTIL message");
  for (const [mode, landmark] of [["Draw", ".draw .constraint"], ["Practise", ".practise .agent"], ["Explore", ".message"]]) {
    await user.click(mode);
    await user.page.locator(landmark).first().waitFor();
    const [, svg] = await user.export("The picture", "SVG");
    assert.deepEqual(await parsed(user, svg, "image/svg+xml", "text"), [...(await user.texts(".spotlight")), ...(await user.texts(".viewport text"))].filter(Boolean), mode);
    assert.equal((await parsed(user, svg, "image/svg+xml", "path")).length, await user.page.locator(".viewport path:not(.reach)").count(), mode);
  }
  await user.click("Compare");
  await user.click("File");
  await user.click(/^Export…/);
  await user.page.getByRole("dialog").getByRole("button", { name: "SVG", exact: true }).click();
  await user.sees("There is no graph on the screen.");
});

pageTest("a table is exported whole, or as far as its filter lets through", async (open) => {
  const user = await open();
  await user.openFile({ name: "tall.lp", text: tall(5) });
  await user.reads("2 agents");
  await user.advanceTo("low sends its UTIL message");
  await user.box("Filter by a").fill("0..4");
  await user.sees("of 50,000 matching");
  const lines = (await user.export("UTIL message", "CSV"))[1].trim().split("\r\n");
  assert.deepEqual([lines.length, new Set(lines).size, lines[0], lines.at(-1)], [50_001, 50_001, "a,b,c,d,e,utility", "4,9,9,9,9,40"]);
  await user.click("File");
  await user.click(/^Export…/);
  await user.screenshot("export");
  await user.click("LaTeX");
  await user.sees("It has 50,000 rows, and this format takes at most 2,000. Filter it first.");
});
