// Timers for the page. A hidden tab's own timers are slowed to one a minute; a worker's are not.
self.onmessage = (/** @type {MessageEvent<number>} */ event) => {
  setTimeout(() => {
    self.postMessage(0);
  }, event.data);
};
