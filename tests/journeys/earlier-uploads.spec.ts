// An account that has photos from before Vitrine.

import { AxeBuilder } from "@axe-core/playwright";

import { expect, test } from "./vitrine.ts";

test("earlier uploads hold their records back until each has an answer", async ({ vitrine, sandbox, page }) => {
  await sandbox.seed({
    photos: [{ title: "Regatta day (City Library)" }, { title: "IMG_4411" }, { title: "Fish market, 1912" }],
  });
  await sandbox.control("POST", "collections/harbour/records/0", { fields: { title: "Fish market" } });
  await page.goto(sandbox.site);
  await vitrine.selectAll("Harbour Photographs", 24);
  await vitrine.signIn();
  await vitrine.check();
  await expect(vitrine.summary()).toContainText("2 records are held back");
  await expect(vitrine.summary()).toContainText("The account has 3 photos");
  await vitrine.unfold("Compare them");
  expect((await new AxeBuilder({ page }).include(".comparison").analyze()).violations).toEqual([]);
  const [market, regatta] = [page.locator(".comparison").first(), page.locator(".comparison").last()];
  await market.getByRole("button", { name: "Same" }).press("Enter");
  await expect(market).toBeFocused();
  await regatta.getByRole("button", { name: "Different" }).click();
  await expect(regatta).toContainText("counts as new");

  await page.reload();
  await vitrine.check();
  await expect(vitrine.summary()).toContainText("Add Vitrine's marker tag to 1 photo.");
  await vitrine.press("Start");
  await expect(vitrine.status("Finished: ")).toBeVisible();
  const titles = (await sandbox.state()).photos.map((photo) => photo.title);
  expect(titles.filter((title) => /^(Fish market|Regatta day)/.test(title)).toSorted()).toEqual([
    "Fish market, 1912",
    "Regatta day",
    "Regatta day (City Library)",
  ]);
});
