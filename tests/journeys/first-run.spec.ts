// A newcomer's first minutes.

import { serveFiles } from "../servers/files.ts";
import { DIST } from "../servers/program.ts";
import { countClicks, expect, test, titles } from "./vitrine.ts";

test("the demo says that it is practice, and needs no typing", async ({ vitrine, sandbox, page }) => {
  // scripts/test-install gives the address that scripts/demo printed in a fresh clone.
  await page.goto(process.env.VITRINE_DEMO ?? sandbox.site);
  await expect(page.getByText("This is practice")).toBeVisible();
  await vitrine.selectAll("Travel Posters", 8);
  await page.getByRole("link", { name: "Next: look over" }).click();
  await page.getByRole("link", { name: "Next: Flickr" }).click();
  await vitrine.press("Sign in to Flickr");
  await vitrine.press("Allow");
  await vitrine.start();
  await vitrine.published(8);
  await page.goto((await page.getByRole("link", { name: "See what has arrived" }).getAttribute("href"))!);
  await expect(page.getByText("Northern Line 北方航路 ⚓").first()).toBeVisible();
});

test("a first photo takes 10 clicks, even if both of Flickr's replies must be pasted", async ({
  vitrine,
  sandbox,
  page,
  context,
}) => {
  await sandbox.preset({ repository: null, practice: null });
  await sandbox.switch({ cors: { request_token: false, access_token: false } });
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(sandbox.site);
  const clicks = await countClicks(page);
  const paste = async (box: string, text: string) => {
    await expect(vitrine.box(box)).toBeFocused();
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await page.keyboard.press("ControlOrMeta+v");
  };
  const carryReply = async () => {
    const opened = context.waitForEvent("page");
    await page.getByRole("link", { name: "Open Flickr's reply page" }).click();
    const tab = await opened;
    await expect(tab.locator("body")).toContainText("oauth_");
    const reply = await tab.locator("body").innerText();
    await tab.close();
    await paste("Flickr's reply", reply);
  };
  const checklist = page.getByText("Tick some records");
  await expect(checklist).toBeVisible();
  await paste("Repository address", sandbox.repository);
  await vitrine.open("Travel Posters", 8);
  await vitrine.records().first().getByRole("checkbox").click();
  await page.getByRole("link", { name: "Next: look over" }).click();
  await page.getByRole("link", { name: "Next: Flickr" }).click();
  await paste("API key", "practice-key");
  await paste("API secret", "practice-secret");
  await vitrine.press("Sign in to Flickr");
  await carryReply();
  await vitrine.press("Allow");
  await carryReply();
  await vitrine.start();
  await vitrine.published(1);
  expect(clicks()).toBe(10);
  await expect(checklist).toHaveCount(0);
});

test("with nothing but the site's own files, rules can be tried on sample records", async ({
  vitrine,
  page,
  context,
}) => {
  const files = await serveFiles(DIST, "/vitrine/");
  const elsewhere: string[] = [];
  const own = [files.url, `blob:${new URL(files.url).origin}/`];
  context.on(
    "request",
    (request) => own.some((start) => request.url().startsWith(start)) || elsewhere.push(request.url()),
  );
  await page.goto(files.url);
  await expect(page.getByText("This is practice")).toHaveCount(0);
  await vitrine.press("Try sample records");
  await vitrine.loaded(3);
  await vitrine.go("Rules");
  await expect(vitrine.photoPage()).toContainText("circa 1925");
  await expect
    .poll(() =>
      vitrine
        .photoPage()
        .locator("img")
        .evaluate((image: HTMLImageElement) => image.naturalWidth),
    )
    .toBeGreaterThan(0);
  await vitrine.box("Standard tags").fill("Our library");
  await expect(vitrine.photoPage().getByRole("list", { name: "Tags" })).toContainText("Our library");
  expect(elsewhere).toEqual([]);
  files.stop();
});

test("“Test my set-up” uploads one private picture, and only if the user agrees", async ({
  vitrine,
  sandbox,
  page,
}) => {
  await page.goto(sandbox.site);
  await vitrine.signIn();
  await vitrine.go("Settings");
  await vitrine.press("Test my set-up");
  const report = vitrine.box("Report, which holds no keys");
  await expect(report).toHaveValue(/Browser: Works.*Records: Works.*Images: Works.*Flickr: Works.*Upload: Not tried/s);
  expect(await sandbox.requests("upload")).toEqual([]);

  await sandbox.switch({ cors: { images: false, iiif: false } });
  await page.getByLabel("Also upload one private test picture").check();
  await vitrine.press("Test my set-up");
  await expect(report).toHaveValue(/Images: Fails.*Upload: Works.*found by its marker/s);
  const { photos } = await sandbox.state();
  expect([titles(photos), photos[0].privacy]).toEqual([["Vitrine test picture"], "private"]);
});
