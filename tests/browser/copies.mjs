// Copies of the site in scratch folders, and a visit that uses every part of one.

import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { siteFolder } from "./site.mjs";

const scratch = mkdtempSync(path.join(tmpdir(), "dpop-"));
after(() => rmSync(scratch, { recursive: true }));

export const emptyFolder = () => mkdtempSync(path.join(scratch, "copy-"));

export function copyOfSite(folder = emptyFolder()) {
  cpSync(siteFolder, folder, { recursive: true });
  return folder;
}

/** Turns the site in `folder` into another build: its hashed files get other names, and the old ones go. Returns the new hash. */
export function rebuild(folder, digit = "f") {
  const hash = readdirSync(folder).join().match(/dpop-web-(\w+)\.js/)[1];
  const renew = (text) => text.replaceAll(hash, digit.repeat(hash.length));
  for (const name of readdirSync(folder).filter((name) => /\.(wasm|js|html)$/.test(name))) {
    const text = readFileSync(path.join(folder, name), "latin1");
    rmSync(path.join(folder, name));
    writeFileSync(path.join(folder, renew(name)), renew(text), "latin1");
  }
  return renew(hash);
}

export const click = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" }).first().click();
export const sees = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();

/** Uses the page, its worker, a job's worker and the files that are fetched later. */
export async function useEverything(page) {
  await click(page, "Examples");
  await click(page, /^The paper's triangle/);
  await sees(page, "3 agents seek");
  await click(page, /^Algorithm/);
  await page.getByLabel("AFB", { exact: true }).click();
  await sees(page, "Under AFB");
  await click(page, "Practise");
  await sees(page, "Which agent becomes the root?");
  await click(page, "Lessons");
  await click(page, /^What a DCOP is/);
  await page.locator(".lesson").waitFor();
}
