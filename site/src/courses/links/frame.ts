/** Life inside another page's frame. */

/** Resolves once some of the page is on screen, so that a course page's far-off embeds cost nothing. */
export function whenSeen(): Promise<void> {
  return new Promise((resolve) => {
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      resolve();
    });
    observer.observe(document.documentElement);
  });
}

/** The least height at which the workbench is comfortable. */
const comfortableHeight = 500;

/** A page that asks for more than this scrolls inside its frame instead. */
const greatestHeight = 2400;

/**
 * Tells the host how tall the frame should be, in our words and in Canvas's. The layout fills any height,
 * so the page asks only for what would otherwise scroll.
 */
export function reportHeight(): void {
  if (parent === window) return;
  let reported = 0;
  const report = (): void => {
    const inner = document.querySelector(".screen");
    const needed =
      document.documentElement.scrollHeight + (inner ? inner.scrollHeight - inner.clientHeight : 0);
    const height = Math.min(Math.max(needed, comfortableHeight), greatestHeight);
    if (height === reported) return;
    reported = height;
    parent.postMessage({ subject: "tidelight.resize", height }, "*");
    parent.postMessage({ subject: "lti.frameResize", height }, "*");
  };
  let due = false;
  const soon = (): void => {
    if (due) return;
    due = true;
    setTimeout(() => {
      due = false;
      report();
    }, 200);
  };
  new ResizeObserver(soon).observe(document.body);
  new MutationObserver(soon).observe(document.body, { childList: true, subtree: true });
}
