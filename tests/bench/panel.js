// Drives a panel from inside, so that no measurement includes the driver's round trips.

const nextFrame = () => new Promise(requestAnimationFrame);

async function find({ selector, text, height }, patience) {
  const pattern = new RegExp(text ?? '');
  const deadline = performance.now() + patience;
  for (;;) {
    for (const element of document.querySelectorAll(selector)) {
      if (height && element.offsetHeight < height) continue;
      if (pattern.test(element.textContent.replace(/\s+/g, ' ').trim())) return element;
    }
    if (performance.now() > deadline)
      throw new Error(
        `No ${selector} shows ${pattern}. The panel says: ${document.body.innerText.slice(0, 600)}`,
      );
    await nextFrame();
  }
}

async function type(field, keys) {
  for (let typed = keys ? 1 : 0; typed <= keys.length; typed++) {
    if (typed > 1) await new Promise((resolve) => setTimeout(resolve, 60));
    field.value = keys.slice(0, typed);
    field.dispatchEvent(new InputEvent('input', { bubbles: true }));
  }
}

window.bench = {
  /** Waits for each step's element, and clicks it or types in it if the step says so. */
  async runSteps(steps, patience) {
    const started = performance.now();
    for (const step of steps) {
      const element = await find(step, patience);
      if (step.click) element.click();
      if (step.keys !== undefined) await type(element, step.keys);
    }
    // When the next frame starts, the previous one has been painted.
    await nextFrame();
    return { took: performance.now() - started, endedAt: Date.now() };
  },

  async rowsAfterFrame(selector) {
    await nextFrame();
    return document.querySelector(selector).querySelectorAll('.row').length;
  },

  /** Returns how far the list had been scrolled. */
  scrollToEnd(selector) {
    const list = document.querySelector(selector);
    const { scrollTop } = list;
    list.scrollTop = list.scrollHeight;
    return scrollTop;
  },
};
