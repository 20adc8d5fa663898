/** A button with `data-copies` copies the text of the element with that id. */
export function setUpCopyButtons(): void {
  for (const button of document.querySelectorAll<HTMLElement>("[data-copies]")) {
    button.addEventListener("click", async () => {
      const source = document.getElementById(button.dataset.copies ?? "") as HTMLElement;
      // Where the clipboard is out of reach, the selection is left for the visitor to copy.
      getSelection()?.selectAllChildren(source);
      await navigator.clipboard?.writeText(source.textContent ?? "").catch(() => undefined);
    });
  }
}
