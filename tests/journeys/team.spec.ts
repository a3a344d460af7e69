// Two browsers share a folder; then one of them leaves its computer.

import type { Page } from "@playwright/test";

import { type Vitrine, expect, test } from "./vitrine.ts";

/** No test can work the system's folder dialog, so it gives a folder of the browser's own file system. */
function offerFolder(page: Page) {
  return page.addInitScript(() => {
    const showDirectoryPicker = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle("Shared", { create: true });
    Object.assign(window, { showDirectoryPicker });
  });
}

async function join(vitrine: Vitrine, name: string) {
  await offerFolder(vitrine.page);
  await vitrine.page.reload();
  await vitrine.go("Settings");
  await vitrine.box("Your name").fill(name);
  await vitrine.press("Choose a team folder");
  await expect(vitrine.page.getByText("In step with the folder “Shared”")).toBeVisible();
}

/** Copies the files from one browser's folder to the other's, as a synced drive does. */
async function sync(from: Vitrine, to: Vitrine) {
  await expect(from.page.getByText(/in no backup/)).toHaveCount(0);
  const files = await from.page.evaluate(async () => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle("Shared");
    const files: [string, string][] = [];
    for await (const name of folder.keys()) {
      files.push([name, await (await (await folder.getFileHandle(name)).getFile()).text()]);
    }
    return files;
  });
  await to.page.evaluate(async (files) => {
    const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle("Shared");
    for (const [name, text] of files) {
      const stream = await (await folder.getFileHandle(name, { create: true })).createWritable();
      await stream.write(text);
      await stream.close();
    }
  }, files);
  return files.map(([, text]) => text).join("");
}

test("a correction and a Hide reach a colleague through a folder, and outlive their author's computer", async ({
  vitrine: her,
  colleague,
  sandbox,
}) => {
  await her.page.goto(sandbox.site);
  const his = await colleague();
  await join(her, "Ada");
  await join(his, "Bo");

  await his.go("Collections");
  await his.open("Harbour Photographs", 24);
  await his.go("Rules");
  await his.correct("Creator line", "Name withheld");
  await sync(his, her);
  await her.go("Collections");
  await her.selectAll("Harbour Photographs", 24);
  await her.signIn();
  await her.go("Settings");
  await her.press("Check it now");
  await her.go("Publish");
  await her.start();
  await her.published(24);
  const withheld = (await sandbox.state()).photos.filter((photo) => photo.description.includes("Name withheld"));
  expect(withheld).toHaveLength(1);

  await his.signIn();
  await his.go("Collections");
  await his.records().first().getByRole("checkbox").check();
  for (const action of ["Make public", "Hide"]) {
    await his.go("Collections");
    await his.press(action);
    await his.press("Start");
    await expect(his.status("Finished: ")).toBeVisible();
  }
  expect(await sync(his, her)).not.toContain("practice-secret");

  await his.go("Settings");
  await his.press("Leave this computer…");
  await his.press("Erase everything");
  await expect(his.page.getByRole("heading", { name: "Vitrine has left this computer" })).toBeVisible();
  const left = await his.page.context().storageState({ indexedDB: true });
  expect(JSON.stringify(left.origins)).not.toMatch(/practice-secret|Name withheld|vitrine\./);

  await her.page.reload();
  await her.go("Settings");
  await her.unfold("What was decided");
  const history = her.page.getByRole("region", { name: "History" }).getByRole("listitem");
  await expect(history.filter({ hasText: "Bo" }).filter({ hasText: "hidden" })).toHaveCount(1);
  await her.go("Publish");
  await her.press("Make this batch public…");
  await her.press("Make 23 photos public");
  await her.finished("23 made public, 0 left alone, 0 failed");
  const hidden = (await sandbox.state()).photos.filter((photo) => photo.privacy === "private");
  expect(hidden.map((photo) => photo.id)).toEqual([withheld[0].id]);
  expect(hidden[0].raw_tags).toContain("vitrine:hidden=1");
});
