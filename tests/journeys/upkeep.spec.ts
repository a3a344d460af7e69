// Looking after photos that are up, each job with the clicks that it takes.

import { countClicks, expect, test, titles } from "./vitrine.ts";

test("two collections are updated in 2 clicks, and that is undone in 2", async ({ vitrine, sandbox, page }) => {
  for (const name of ["Quays", "Maps"]) await sandbox.collection(name.toLowerCase(), name, [{ title: `Old ${name}` }]);
  await page.goto(sandbox.site);
  await vitrine.publishAll("Quays", 1, "Quays");
  await vitrine.go("Collections");
  await vitrine.selectAll("Maps", 1);
  await vitrine.go("Publish");
  await vitrine.start("Maps");
  await vitrine.published(1);
  for (const alias of ["quays", "maps"]) {
    await sandbox.control("POST", `collections/${alias}/records/0`, { fields: { title: `New ${alias}` } });
  }
  const [clicks, onFlickr] = [await countClicks(page), async () => titles((await sandbox.state()).photos)];
  await vitrine.press("Update all collections");
  await expect(vitrine.summary()).toContainText("In 2 collections, 2 photos will be changed");
  await vitrine.press("Start");
  await vitrine.finished("2 changed, 0 left alone, 0 failed");
  expect([await onFlickr(), clicks()]).toEqual([["New quays", "New maps"], 2]);
  await page.reload();
  await vitrine.press("Undo this batch");
  await vitrine.press("Start");
  await vitrine.finished("2 put back, 0 left alone, 0 failed");
  expect([await onFlickr(), clicks()]).toEqual([["Old Quays", "Old Maps"], 4]);
});

test("a picture is turned, and replaced in 2 clicks although the reply is unreadable", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await sandbox.numbered(1);
  await page.goto(sandbox.site);
  await vitrine.publishAll("Numbered", 1);
  await vitrine.go("Rules");
  await vitrine.choose(
    "Import corrections",
    "turn.csv",
    `identifier,Turn\n${(await vitrine.preview())[0].identifier},90`,
  );
  await expect(vitrine.photoPage()).toContainText("90°");
  await vitrine.go("Collections");
  const [clicks, [before]] = [await countClicks(page), (await sandbox.state()).photos];
  await vitrine.press("Replace pictures");
  await vitrine.press("Start");
  await vitrine.finished("1 replaced, 0 left alone, 0 failed");
  expect((await sandbox.state()).photos).toMatchObject([{ id: before.id, width: 300, height: 400 }]);
  expect(clicks()).toBe(2);
});

test("the next photos are released in 2 clicks", async ({ vitrine, sandbox, page }) => {
  await sandbox.numbered(7);
  await page.goto(sandbox.site);
  await vitrine.publishAll("Numbered", 7, "Slowly");
  const clicks = await countClicks(page);
  await page.getByRole("spinbutton", { name: "How many" }).fill("2");
  await vitrine.press("Release the next");
  await expect(vitrine.summary()).toContainText("5 photos are waiting after these: 3 weeks");
  await vitrine.press("Start");
  await vitrine.finished("2 made public, 0 left alone, 0 failed");
  const shown = (await sandbox.album("Slowly")).filter((photo) => photo.privacy === "public");
  expect([titles(shown), clicks()]).toEqual([["Photo 1", "Photo 2"], 2]);
});

test("a compound object is hidden while the repository is down, with a receipt", async ({ vitrine, sandbox, page }) => {
  const records = [{ fields: { title: "Card" }, pages: ["Front", "Back"].map((title) => ({ fields: { title } })) }];
  await sandbox.control("PUT", "collections/cards", { name: "Cards", defaults: { size: [400, 300] }, records });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Cards", 1);
  await vitrine.signIn();
  await page.getByRole("radio", { name: "Public" }).check();
  await vitrine.start();
  await vitrine.published(2);
  await sandbox.switch({ faults: [{ endpoint: "dmwebservices", kind: "status", times: null }] });
  await page.reload();
  await vitrine.go("Collections");
  await vitrine.press("Hide");
  await vitrine.box("Why (for the receipt)").fill("The donor asked");
  await vitrine.press("Start");
  await vitrine.finished("2 made private, 0 left alone, 0 failed");
  const receipt = await vitrine.download("Download the receipt");
  for (const photo of (await sandbox.state()).photos) expect(receipt).toContain(`<dd>${photo.id}</dd>`);
  expect(receipt).toContain("The donor asked");
});

test("a run says so when the account fills up behind unreadable replies", async ({ vitrine, sandbox, page }) => {
  await sandbox.numbered(6);
  await sandbox.preset({ waiting_time: 2 });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 6);
  await vitrine.signIn();
  await vitrine.check();
  await sandbox.switch({ free_account: true, upload_limit: 3 });
  await vitrine.press("Start");
  await expect(vitrine.alert("account is full")).toBeVisible();
  await sandbox.switch({ free_account: false });
  await vitrine.press("Resume");
  await vitrine.published(6);
  expect((await sandbox.state()).photos).toHaveLength(6);
});

test("a refusal that cannot be read is not called an outage, and has a button", async ({ vitrine, sandbox, page }) => {
  await sandbox.numbered(1);
  await page.goto(sandbox.site);
  await vitrine.selectAll("Numbered", 1);
  await vitrine.signIn();
  await vitrine.check();
  await sandbox.switch({ cors_on_errors: false });
  await sandbox.control("POST", "revoke");
  await vitrine.press("Start");
  await expect(vitrine.alert("refuses this sign-in")).toBeVisible({ timeout: 60_000 });
  await vitrine.press("Sign in again");
  await vitrine.press("Allow");
  await vitrine.press("Resume");
  await vitrine.published(1);
});
