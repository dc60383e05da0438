import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { withLinkOf } from "./instances.mjs";
import { address, dpop, linkTo, pageTest } from "./page.mjs";
import { root } from "./site.mjs";

const frozen = (name) => `${address}#${readFileSync(`${root}/tests/frozen/${name}`, "utf8").trim().split("#")[1]}`;
const places = (user) => user.page.locator(".agent").evaluateAll((agents) => agents.map((agent) => agent.getAttribute("style")));

pageTest("a link restores the layout, the options, the step and the agent, in 400 characters", async (open) => {
  const user = await open();
  await user.advanceTo("a2 sends its UTIL message");
  assert.ok((await user.share()).length <= 400);
  await user.choose("Options", "As drawn");
  await user.choose("Options", "In declared order");
  await user.reads("a2 sends its UTIL message");
  await user.click(/^a3\./);
  await user.settles();
  const other = await open(await user.share());
  await other.reads("a2 sends its UTIL message");
  assert.deepEqual(await other.texts(".panel h2"), ["Agent a3"]);
  assert.deepEqual([await other.texts("main"), await places(other)], [await user.texts("main"), await places(user)]);
});

pageTest("frozen links open, another can be pasted into the tab, and Back returns", async (open) => {
  const user = await open(frozen("v1-full.link"));
  await user.reads("Room A projects out Room A.");
  assert.deepEqual(await user.texts(".panel h2, .toolbar .detail"), [": root y", "Agent z"]);
  await user.click(/^Options/);
  assert.ok(await user.page.getByLabel("As drawn").isChecked());
  await user.press("Escape");
  await user.page.goto(frozen("v1-plain.link"));
  await user.reads("a2 sends its UTIL message to a1.");
  await user.page.goBack();
  await user.reads("Room A projects out Room A.");
  await user.page.goForward();
  await user.reads("a2 sends its UTIL message to a1.");
});

pageTest("the released dpop's link for each of its algorithms lands on the same step", async (open) => {
  const user = await open();
  for (const line of readFileSync(`${root}/tests/frozen/v1-algorithms.tsv`, "utf8").trim().split("\n")) {
    const [number, headline, link] = line.split("\t");
    await user.page.goto(`${address}#${link.split("#")[1]}`);
    await user.reads(headline);
    assert.match((await user.texts(".counter"))[0], new RegExp(`^Step ${number} of`));
  }
});

pageTest("a cut-off, damaged or newer link says which it is", async (open) => {
  const link = frozen("v1-plain.link");
  const faults = [
    [link.slice(0, -30), "this link is cut off"],
    [`${link.slice(0, 200)}AAAA${link.slice(204)}`, "this link is damaged"],
    [link.replace("#v1.", "#v7."), "needs a newer DPOP Explorer"],
  ];
  for (const [faulty, words] of faults) {
    const user = await open(faulty);
    await user.page.getByRole("alert").getByText(words).waitFor();
    await user.sees("Watch them solve it");
  }
});

pageTest("a link that is too long for mail offers the file", async (open) => {
  const user = await open();
  const text = dpop(["generate", "power", "--buses", "37", "--domain", "3"]);
  await user.openFile({ name: "buses.lp", text });
  await user.reads("37 agents");
  await user.click("Share this step");
  await user.sees("which some mail and chat programs cut off");
  await user.screenshot("share-long");
  assert.deepEqual(await user.download(() => user.click("Save the file instead")), ["buses.lp", text]);
});

pageTest("a link of nearly 2 MB opens, and in place of a longer one there is the file", async (open) => {
  const user = await open();
  await user.openFile(withLinkOf(1_950_000));
  await user.reads("2 agents");
  const link = await user.share();
  assert.ok(link.length > 1_900_000, `${link.length}`);
  await (await open(link)).reads("2 agents");

  const [other, file] = [await open(), withLinkOf(3_000_000)];
  await other.openFile(file);
  await other.reads("2 agents");
  await other.eventually(() => other.page.url(), address);
  for (const mode of ["Explore", "Practise", "Compare"]) {
    await other.click(mode);
    await other.click(/^Share this/);
    await other.sees(/The link would have 3,0\d\d,\d{3} characters/);
    assert.equal(await other.page.locator("#share input").count(), 0);
    await other.screenshot("share-too-long");
    assert.deepEqual(await other.download(() => other.click("Save the file instead")), [file.name, file.text]);
    await other.click("Close");
  }
});

pageTest("the snippet embeds the step in a course page", async (open) => {
  const user = await open();
  await user.advanceTo("a2 sends its UTIL message");
  await user.click("Share this step");
  const body = `<h1>Week 5</h1><div style="max-width: 960px">${await user.box("Embedding snippet").inputValue()}</div>`;
  await user.page.route(`${address}week5.html`, (route) => route.fulfill({ contentType: "text/html", body: `<link rel=icon href="data:,">${body}` }));
  await user.page.goto(`${address}week5.html`);
  const frame = user.page.frameLocator("iframe");
  await frame.getByText("table_max_a2(33,0).").waitFor();
  assert.equal(await frame.getByRole("button", { name: "Examples" }).count(), 0);
  await user.screenshot("embedded");
  await frame.getByRole("button", { name: "Last step" }).click();
  const [tab] = await Promise.all([user.page.context().waitForEvent("page"), frame.getByRole("link").click()]);
  await tab.getByRole("button", { name: "Examples" }).waitFor();
  await tab.locator(".narration", { hasText: "is 45." }).waitFor();
});

pageTest("a reload keeps the step, even before the address has caught up", async (open) => {
  const user = await open(linkTo("triangle", "--step", "util a3"));
  await user.reads("a3 sends its UTIL message");
  const reloaded = user.page.waitForEvent("load");
  await user.page.evaluate(() => {
    document.querySelector('[aria-label="Last step"]').click();
    location.reload();
  });
  await reloaded;
  await user.reads("45");
  assert.match((await user.texts(".counter"))[0], /(\d+) of \1$/);
  // The next reload does not go back to the old address.
  await user.page.reload();
  await user.reads("45");
  assert.match((await user.texts(".counter"))[0], /(\d+) of \1$/);
});
