// A browser that refuses memory long before the memory limit is reached.

import assert from "node:assert/strict";
import { test } from "node:test";
import { wide, withLinkOf } from "./instances.mjs";
import { User, triangle } from "./page.mjs";
import { launch } from "./site.mjs";

const REFUSED = "The browser refused the solver more memory.";

/** A page of WebAssembly's memory has 64 KB. */
async function visit(context, pages) {
  const browser = await launch(`--js-flags=--wasm-max-mem-pages=${pages}`);
  context.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, reducedMotion: "reduce" });
  page.on("filechooser", () => {});
  await page.goto(triangle);
  return new User(page);
}

async function isNotBlamedOnTheLimit(user) {
  await user.sees("a higher limit will not help");
  assert.doesNotMatch(await user.page.locator("main").innerText(), /1 GB|or a higher limit|connection/);
}

test("a table for which there is no memory ends the run, and says why", async (context) => {
  const user = await visit(context, 400);
  await user.reads("3 agents");
  await user.openFile(wide(400, "D = 1"));
  await user.reads("4 agents");
  await user.press("End");
  await user.reads("z reached the end of the memory that this device grants");
  await isNotBlamedOnTheLimit(user);
  await user.screenshot("memory refused");
});

test("a worker that fails to allocate says so, and the page goes on", async (context) => {
  const user = await visit(context, 400);
  await user.reads("3 agents");
  // DPOP's matrix of 64 MB is asked for in one piece.
  await user.openFile({ name: "clique.lp", text: `variable(w;x;y;z). value((w;x;y;z),1..200).
    ${["wx", "wy", "wz", "xy", "xz", "yz"].map(([a, b]) => `constraint(${a}${b}). scope(${a}${b},(${a};${b})). ${a}${b}(1,1,1).`).join(" ")}` });
  await user.reads("4 agents");
  await user.choose("Algorithm", "DPOP");
  await user.sees(REFUSED);
  await isNotBlamedOnTheLimit(user);
  await user.screenshot("memory trap");

  await user.click("Compare");
  await user.page.locator(".results dd", { hasText: REFUSED }).first().waitFor();
  await user.click("Explore");
  await user.click("Examples");
  await user.click(/^A tree/);
  await user.reads("5 agents");
});

test("a file or a paste for which there is no memory is refused, and nothing changes", async (context) => {
  const user = await visit(context, 400);
  await user.reads("3 agents");
  await user.openFile(withLinkOf(30_000_000));
  await user.sees("the browser refused the memory to read noise.lp");
  await user.paste("%".repeat(30_000_000));
  await user.sees("the browser refused the memory to read the text");
  await user.openFile(withLinkOf(9_000_000));
  await user.page.getByRole("alert").getByText(REFUSED).waitFor();
  await user.reads("3 agents");
});

test("the page itself says when it gets no more memory", async (context) => {
  const user = await visit(context, 400);
  await user.reads("3 agents");
  await user.click("Draw");
  await user.box("The instance as text").evaluate((box) => {
    box.value = "%".repeat(30_000_000);
    box.dispatchEvent(new InputEvent("input", { bubbles: true }));
    box.value = "";
  });
  await user.page.getByRole("alert").getByText("The browser refused the page more memory").waitFor();
  await user.screenshot("memory of the page");
});

test("with too little memory to start, the page does not blame the connection", async (context) => {
  const user = await visit(context, 4);
  await user.page.getByRole("alert").getByText("cannot start. The browser refused it the memory.").waitFor();
});
