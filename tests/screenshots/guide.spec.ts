// One visit to the practice library, with a picture of each task in docs/pictures/.

import { join } from "node:path";

import { Vitrine, expect, test } from "../journeys/vitrine.ts";
import { ROOT } from "../servers/program.ts";
import { Sandbox } from "../servers/sandbox.ts";

const path = (name: string) => join(ROOT, "docs/pictures", `${name}.jpg`);

test("the guide's pictures", async ({ page }) => {
  const [sandbox, vitrine] = [await Sandbox.start(["--visitors", "--past"]), new Vitrine(page)];
  const take = async (name: string, height = 760) => {
    await page.mouse.move(0, 0);
    await page.evaluate(() => scrollTo(0, 0));
    await page.waitForLoadState("networkidle");
    await page.waitForTimeout(2500);
    const clip = { x: 0, y: 0, width: 1180, height };
    await page.screenshot({ path: path(name), quality: 80, clip, fullPage: true });
  };
  await page.goto(sandbox.site);
  await vitrine.selectAll("Harbour Photographs", 24);
  await take("choose");
  await vitrine.go("Look over");
  await take("look-over", 860);
  await vitrine.signIn();
  await vitrine.check("Harbour");
  await take("summary", 780);
  await vitrine.press("Compare them");
  await expect(page.locator(".comparison")).toBeVisible();
  await page.waitForTimeout(2500);
  await page.locator(".comparison").screenshot({ path: path("matching"), quality: 80 });
  await vitrine.press("Start");
  await expect(vitrine.status("Finished")).toBeVisible({ timeout: 90_000 });

  const fields = { title: "Skerry Sound from the North Quay, at dusk" };
  await sandbox.control("POST", "collections/harbour/records/1", { fields });
  await vitrine.press("Update");
  await expect(vitrine.summary().locator("ins").first()).toBeVisible();
  await take("update");
  await vitrine.go("On Flickr");
  await vitrine.press("Look for news");
  await expect(page.getByText("new contributions.")).toBeVisible();
  await vitrine.section("Overview");
  await take("on-flickr", 700);
  await vitrine.go("Settings");
  await take("safe", 800);
  await sandbox.stop();
});
