import type { ViewHost } from "./view_host.js";

/**
 * Whether a paste is meant for no field and no other figure. The focus decides, because Chromium
 * sends the event to whatever text was clicked last.
 */
function isUnclaimed(
  { target }: ClipboardEvent,
  { ownerDocument, localName }: HTMLElement,
): boolean {
  const focused = ownerDocument.activeElement ?? ownerDocument.body;
  const takesNoText = focused.matches(":is(body, a, button, summary):read-only");
  return takesNoText && (target as Element).localName !== localName;
}

/** Hands dropped and pasted files, and pasted text, to an element's view. Returns an undo. */
export function takeFiles(
  element: HTMLElement,
  host: ViewHost,
  isInSight: () => boolean,
): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const offer = (event: Event, data: DataTransfer | null): void => {
    const { view, parts } = host;
    if (!view?.takeFile || !parts.includes("target") || !data?.types.includes("Files")) return;
    if (event.defaultPrevented) return;
    event.preventDefault();
    if (event.type !== "dragover" && data.files.length > 0) view.takeFile(data.files[0]);
  };
  for (const type of ["dragover", "drop"] as const) {
    element.addEventListener(type, (event) => offer(event, event.dataTransfer), { signal });
  }
  const { ownerDocument: document } = element;
  const onPaste = (event: ClipboardEvent): void => {
    const meant =
      event.composedPath().includes(element) || (isUnclaimed(event, element) && isInSight());
    if (!meant || event.defaultPrevented) return;
    const { view, parts } = host;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    // A spreadsheet copies a picture of its cells too, so the text comes first.
    if (view?.takeText && parts.includes("target") && /[\r\n]/.test(text.trim())) {
      event.preventDefault();
      view.takeText(text);
    } else {
      offer(event, event.clipboardData);
    }
  };
  document.addEventListener("paste", onPaste, { signal });
  return () => listening.abort();
}
