// How Chromium is started: the system's own, and unable to find any host but this one.

export const chromium = {
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  // Recorded records link to real servers, which no test may reach.
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost", "--no-proxy-server"],
};
