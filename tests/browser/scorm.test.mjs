// The SCORM package, against the standard's schemas and the runtime scorm-again.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { emptyFolder, sees } from "./copies.mjs";
import { User, browser, linkTo, pageTest } from "./page.mjs";
import { archives, root, serve } from "./site.mjs";
import { beginTree, place, setHomework, skipRest } from "./student.mjs";

// A course system: the runtime, and the package two frames below it. `#` has what it knows of the learner.
const COURSE = `<!doctype html><link rel="icon" href="data:,"><script src="scorm12.js"></script><script>
  window.API = new Scorm12API({ logLevel: 5 });
  API.loadFromJSON(JSON.parse(decodeURIComponent(location.hash.slice(1))));
  window.errors = [];
  window.finished = 0;
  // After a reload, a package has no other way to learn that its session is still going on.
  const isExpected = (name) => API.LMSGetLastError() === "0" || (name === "LMSInitialize" && API.isInitialized());
  API.on("LMSFinish", () => finished++);
  for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
    const call = API[name].bind(API);
    API[name] = (...all) => [call(...all), !isExpected(name) && errors.push(name + all)][0];
  }
</script><iframe width="1200" height="700" srcdoc='<iframe width="1150" height="660" src="package/index.html"></iframe>'></iframe>`;

/** Sets homework in the page, and unpacks its package into a course system's folder. */
async function imported(user) {
  await user.sees("Which agent becomes the root?");
  await setHomework(user, 'Trees & "tokens" <1>');
  const [, zip] = await user.download(() => user.click("Save as a SCORM package"), null);
  const folder = emptyFolder();
  mkdirSync(path.join(folder, "package"));
  execFileSync("bsdtar", ["-xf", "-", "-C", path.join(folder, "package")], { input: zip });
  cpSync(`${root}/node_modules/scorm-again/dist/scorm12.js`, path.join(folder, "scorm12.js"));
  writeFileSync(path.join(folder, "index.html"), COURSE);
  return folder;
}

async function launch(course, cmi) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("response", (response) => response.ok() || faults.push(response.url()));
  await page.goto(`${course}#${encodeURIComponent(JSON.stringify({ cmi }))}`);
  const frame = page.frameLocator("iframe").frameLocator("iframe");
  /** Tells the package that the course's page is closing, and returns what the course system has. */
  async function leave(status, progress) {
    await page.waitForFunction(([wanted, letters]) => window.API.cmi.core.lesson_status === wanted && window.API.cmi.suspend_data.match(/[uas](?=[^:]*$)/g)?.length === letters, [status, progress]);
    await page.evaluate(() => dispatchEvent(new PageTransitionEvent("pagehide")));
    assert.equal(await page.evaluate(() => window.finished), 1);
    const { cmi: kept, errors } = await page.evaluate(() => ({ cmi: JSON.parse(JSON.stringify(window.API.cmi)), errors: window.errors }));
    assert.deepEqual([errors, faults, page.context().serviceWorkers()], [[], [], []]);
    await page.close();
    return kept;
  }
  return { page, frame, leave };
}

pageTest("the package meets the schemas, takes the learner's name, resumes elsewhere, and reports the score", async (open) => {
  const folder = await imported(await open(linkTo("triangle", "--practise", "tree")));
  const manifest = path.join(folder, "package/imsmanifest.xml");
  const schemas = emptyFolder();
  cpSync(process.env.DPOP_SCORM_SCHEMAS, schemas, { recursive: true });
  writeFileSync(path.join(schemas, "both.xsd"), `<schema xmlns="http://www.w3.org/2001/XMLSchema">
    <import namespace="http://www.imsproject.org/xsd/imscp_rootv1p1p2" schemaLocation="imscp_rootv1p1p2.xsd"/>
    <import namespace="http://www.adlnet.org/xsd/adlcp_rootv1p2" schemaLocation="adlcp_rootv1p2.xsd"/></schema>`);
  const validate = (input) => execFileSync("xmllint", ["--noout", "--nonet", "--schema", path.join(schemas, "both.xsd"), "-"], { input, stdio: "pipe" });
  const text = readFileSync(manifest, "utf8");
  validate(text);
  assert.throws(() => validate(text.replace('scormtype="sco"', 'scormtype="page"')));
  const listed = [...text.matchAll(/<file href="([^"]+)"/g)].map((found) => found[1]);
  assert.deepEqual([...listed, "imsmanifest.xml"].sort(), readdirSync(path.dirname(manifest)).sort());

  const course = await serve(folder);
  const core = { student_id: "s-17", student_name: "<Seventeen>, Student" };
  const first = await launch(course, { core });
  await sees(first.frame, core.student_name);
  await beginTree(first.frame);
  // The package alone is reloaded, as in a pop-up, and its session goes on.
  await first.page.frames().at(-1).evaluate(() => location.reload());
  await first.page.frames().at(-1).waitForFunction(() => performance.getEntriesByType("navigation")[0].type === "reload");
  assert.match(await place(first.frame), /^Question 3 of 5/);
  assert.equal(await first.page.evaluate(() => window.finished), 0);
  await new User(first.page).screenshot("scorm");
  const { suspend_data, core: left } = await first.leave("incomplete", 2);
  assert.deepEqual([left.exit, left.score.raw], ["suspend", "40"]);

  const second = await launch(course, { core: { ...core, entry: "resume", lesson_status: "incomplete" }, suspend_data });
  assert.match(await place(second.frame), /^Question 3 of/);
  const asked = 2 + (await skipRest(second.frame));
  await sees(second.frame, "That has been sent to the course system");
  await sees(second.frame, "Save the hand-in");
  const { score } = (await second.leave("completed", asked)).core;
  assert.deepEqual(score, { raw: "40", min: "0", max: "100" });

  const preview = await launch(course, { core: { ...core, lesson_mode: "browse", credit: "no-credit" } });
  await sees(preview.frame, "This is a preview");
  await beginTree(preview.frame);
  assert.deepEqual(await preview.page.evaluate(() => [window.API.cmi.suspend_data, window.API.cmi.core.score.raw]), ["", ""]);
  await preview.page.close();

  // Outside a course system it is homework to hand in.
  const alone = await browser.newPage();
  await alone.goto(`${course}package/`);
  await sees(alone, "Your name or number");
  await alone.close();
});

pageTest("the single file makes a package too", async () => {
  const page = await browser.newPage();
  await page.goto(pathToFileURL(path.join(archives, "dpop-explorer.html")).href + new URL(linkTo("triangle", "--practise", "tree")).hash);
  const folder = await imported(new User(page));
  await page.close();
  assert.deepEqual(readdirSync(path.join(folder, "package")).sort(), ["imsmanifest.xml", "index.html"]);
  const { frame, leave } = await launch(await serve(folder), { core: { student_id: "7", student_name: "Seven" } });
  await beginTree(frame);
  await leave("incomplete", 2);
});
