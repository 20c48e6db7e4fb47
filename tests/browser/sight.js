// What a user can really see. Playwright calls an element visible even if it is covered or scrolled away.

/** Runs in the page. Says what keeps any part of these elements from being seen where they are now. */
function obstacles(elements) {
  const SLACK = 1.5;
  const nameOf = (element) => [element.localName, ...element.classList].join(".");
  const within = (inner, outer) =>
    inner.left >= outer.left - SLACK &&
    inner.right <= outer.right + SLACK &&
    inner.top >= outer.top - SLACK &&
    inner.bottom <= outer.bottom + SLACK;

  function obstacle(element) {
    const box = element.getBoundingClientRect();
    if (box.width < 2 || box.height < 2) return "is not shown";
    if (!within(box, new DOMRect(0, 0, innerWidth, innerHeight))) return "is off the screen";
    // What is fixed to the screen escapes the elements around it.
    for (let inner = element; getComputedStyle(inner).position !== "fixed"; inner = inner.parentElement) {
      const outer = inner.parentElement;
      if (outer === document.body) break;
      const { overflow, display } = getComputedStyle(outer);
      const clips = overflow !== "visible" && display !== "contents";
      if (clips && !within(box, outer.getBoundingClientRect())) return `is clipped by ${nameOf(outer)}`;
    }
    const { overflow, display } = getComputedStyle(element);
    const hasMore = element.scrollWidth > element.clientWidth + 1 || element.scrollHeight > element.clientHeight + 1;
    const hidesMore = element instanceof HTMLElement && display !== "inline" && overflow !== "visible";
    if (hasMore && hidesMore) return "is cut short";
    // A picture's parts lie on one another, so any part of the same picture will do.
    const own = element.closest("svg") ?? element;
    for (const across of [0.15, 0.5, 0.85]) {
      for (const down of [0.15, 0.5, 0.85]) {
        const top = document.elementFromPoint(box.left + across * box.width, box.top + down * box.height);
        if (!own.contains(top)) return `is covered by ${nameOf(top)}`;
      }
    }
    return null;
  }
  return elements.length === 0 ? ["is missing"] : [...new Set(elements.map(obstacle).filter(Boolean))];
}

/** A line for each of `parts`, given as selectors, that is not wholly in sight. */
export async function outOfSight(page, parts) {
  const look = async (part) => (await page.locator(part).evaluateAll(obstacles)).map((cause) => `${part} ${cause}`);
  return (await Promise.all(parts.map(look))).flat();
}

/** Whether the page, a panel or a dialog scrolls sideways, and each control that runs off the side. */
export function sideways(page) {
  return page.evaluate(() => {
    const dialog = document.querySelector("dialog[open]");
    const frames = [...document.querySelectorAll("html, .panel, dialog[open]")];
    const wide = frames.filter((frame) => frame.scrollWidth > frame.clientWidth + 1);
    // A wide table or picture scrolls in a frame of its own. A whole panel must not.
    const isInFrame = (element) => {
      if (!element || element.matches(".panel, dialog")) return false;
      return getComputedStyle(element).overflowX === "auto" || isInFrame(element.parentElement);
    };
    const runsOff = (control) => {
      const box = control.getBoundingClientRect();
      return box.width > 2 && (box.left < -1 || box.right > innerWidth + 1) && !isInFrame(control.parentElement);
    };
    const controls = [...(dialog ?? document).querySelectorAll("button, input, select, textarea, a")];
    return [
      ...wide.map((frame) => `${[frame.localName, ...frame.classList].join(".")} scrolls sideways`),
      ...controls.filter(runsOff).map((control) => `"${control.ariaLabel ?? control.textContent}" runs off the side`),
    ];
  });
}

/** Each thing that has more in it than it shows, the page included. */
export function scrollable(page) {
  return page.evaluate(() => {
    const scrolls = (element) =>
      element === document.documentElement || /auto|scroll/.test(getComputedStyle(element).overflow);
    const excess = (element) =>
      Math.max(element.scrollHeight - element.clientHeight, element.scrollWidth - element.clientWidth);
    return [...document.querySelectorAll("html, #app :not(svg *)")]
      .filter((element) => excess(element) > 1 && scrolls(element))
      .map((element) => `${[element.localName, ...element.classList].join(".")} scrolls by ${excess(element)} px`);
  });
}

/** Waits until the page has measured itself and drawn again. */
export function drawn(page) {
  return page.evaluate(async () => {
    for (let turn = 0; turn < 2; turn++) await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  });
}
