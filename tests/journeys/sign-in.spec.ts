// Every way of signing in, every way in which it fails, and where the keys do and do not go.

import { expect, test } from "./vitrine.ts";

test.beforeEach(async ({ vitrine, sandbox }) => {
  await vitrine.page.goto(sandbox.site);
});

test("a typed code signs in", async ({ vitrine, page, context }) => {
  await vitrine.enterKeys();
  await page.getByLabel("Type a code").check();
  await vitrine.press("Sign in to Flickr");
  const opened = context.waitForEvent("page");
  await page.getByRole("link", { name: "Approve Vitrine on Flickr" }).click();
  const flickr = await opened;
  await flickr.getByRole("button", { name: "Allow" }).click();
  await vitrine.box("Code from Flickr").fill(` ${await flickr.locator("#code").innerText()} `);
  await vitrine.press("Continue");
  await vitrine.signedIn();
});

test("only the reply that cannot be read is pasted, and a wrong line can be corrected", async ({
  vitrine,
  sandbox,
}) => {
  await sandbox.switch({ cors: { request_token: false } });
  await vitrine.enterKeys();
  await vitrine.press("Sign in to Flickr");
  await vitrine.box("Flickr's reply").fill("something else");
  await vitrine.press("Continue");
  await expect(vitrine.alert("not the reply expected")).toBeVisible();
  await vitrine.paste();
  await vitrine.press("Allow");
  await vitrine.signedIn();
});

test("an approval that an unreadable reply used up is explained, and the next try works", async ({
  vitrine,
  sandbox,
}) => {
  await sandbox.switch({ cors: { access_token: false } });
  await vitrine.enterKeys();
  for (const ending of [() => expect(vitrine.alert("only once")).toBeVisible(), () => vitrine.signedIn()]) {
    await vitrine.press("Sign in to Flickr");
    await vitrine.press("Allow");
    await vitrine.paste();
    await ending();
  }
});

for (const [fault, key, secret, switches, message] of [
  ["no key", "", "", {}, "Enter both"],
  ["a wrong key", "wrong", "practice-secret", {}, "API key was not recognised"],
  ["a wrong secret", "practice-key", "wrong", {}, "API secret does not match"],
  ["a wrong clock", "practice-key", "practice-secret", { clock_skew_s: 9000 }, "date, time and time zone"],
] as const) {
  test(`${fault} has its own message`, async ({ vitrine, sandbox }) => {
    await sandbox.switch(switches);
    await vitrine.enterKeys(key, secret);
    await vitrine.press("Sign in to Flickr");
    await expect(vitrine.alert(message)).toBeVisible();
  });
}

test("a refused sign-in has its own message", async ({ vitrine, page }) => {
  await vitrine.enterKeys();
  await vitrine.press("Sign in to Flickr");
  await vitrine.press("Refuse");
  await page.getByRole("link", { name: "Back to Vitrine" }).click();
  await expect(vitrine.alert("refused or left unfinished")).toBeVisible();
});

test("an unreachable Flickr has its own message", async ({ vitrine, sandbox }) => {
  await vitrine.enterKeys();
  await sandbox.stop();
  await vitrine.press("Sign in to Flickr");
  await expect(vitrine.alert("Flickr cannot be reached")).toBeVisible();
});

test("no secret leaves the browser, and no token stays in an export or the history", async ({
  vitrine,
  sandbox,
  page,
  context,
}) => {
  const sent: string[] = [];
  context.on("request", (request) => sent.push(request.url() + (request.postData() ?? "")));
  await sandbox.numbered(2);
  await vitrine.press("Connect");
  await vitrine.publishAll("Numbered", 2, "Two");
  const files = [await vitrine.download("Download report")];
  await vitrine.go("Settings");
  await vitrine.press("Test my set-up");
  files.push(
    await vitrine.box("Report, which holds no keys").inputValue(),
    await vitrine.download("Export settings"),
    await vitrine.download("Export ledger"),
  );

  const { token, token_secret } = (await sandbox.state()).tokens.find((issued) => issued.token !== "practice-token")!;
  expect(sent.join()).toContain(token);
  for (const secret of ["practice-secret", token_secret]) expect(sent.join()).not.toContain(secret);
  for (const secret of ["practice-key", "practice-secret", token, token_secret])
    expect(files.join()).not.toContain(secret);
  const { entries } = await (await context.newCDPSession(page)).send("Page.getNavigationHistory");
  expect(
    entries
      .map((entry) => entry.url)
      .filter((url) => url.startsWith(sandbox.site))
      .join(),
  ).not.toContain("oauth_");

  const stored = () => page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }]));
  expect(await stored()).toContain(token_secret);
  await vitrine.press("Forget keys");
  for (const secret of ["practice-secret", token_secret]) expect(await stored()).not.toContain(secret);
});

test("keys for this tab only outlast a reload, and nothing more", async ({ vitrine, page, context, sandbox }) => {
  await vitrine.go("Publish");
  await page.getByLabel("for this tab only").check();
  await vitrine.signIn();
  await page.reload();
  await vitrine.signedIn();
  expect(await page.evaluate(() => JSON.stringify({ ...localStorage }))).not.toContain("secret");
  const other = await context.newPage();
  await other.goto(`${sandbox.site}#publish`);
  await expect(other.getByRole("button", { name: "Sign in to Flickr" })).toBeVisible();
});

test("an imported FLICKR_TOKEN is traded after a warning", async ({ vitrine, page }) => {
  await vitrine.go("Settings");
  const keys = { FLICKR_API_KEY: "practice-key", FLICKR_SECRET: "practice-secret", FLICKR_TOKEN: "practice-old-token" };
  await vitrine.choose(
    "Import settings",
    "config.php",
    `<?php ${Object.entries(keys)
      .map(([name, value]) => `define('${name}', '${value}');`)
      .join("\n")}`,
  );
  await expect(vitrine.status("Imported")).toBeVisible();
  await vitrine.go("Publish");
  await expect(page.getByText("This ends the old token for good")).toBeVisible();
  await vitrine.press("Trade the old token");
  await vitrine.signedIn();
});
