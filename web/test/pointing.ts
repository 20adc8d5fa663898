/** Turns shares of a square picture into places on the screen. */
export async function placesOn(figure, title) {
  const canvas = await figure.find(`[aria-label^="${title}"]`);
  await canvas.evaluate((element) => element.closest("details")?.setAttribute("open", ""));
  await canvas.scrollIntoView();
  const { x, y, width, height } = await canvas.boundingBox();
  const em = await canvas.evaluate((element) =>
    Number.parseFloat(getComputedStyle(element).fontSize),
  );
  const hasScale = await canvas.evaluate((element) => !element.matches(".wipe"));
  const side = Math.min(width, height - (hasScale ? 3.9 : 1.6) * em);
  return (across, down) => [x + width / 2 + (across - 0.5) * side, y + 1.6 * em + down * side];
}

export async function drag({ page: { mouse } }, from, to) {
  await mouse.move(...from);
  await mouse.down();
  await mouse.move(...to, { steps: 3 });
  await mouse.up();
}
