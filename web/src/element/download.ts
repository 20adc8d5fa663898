export function download(name: string, content: BlobPart): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content]));
  link.click();
  // Some browsers read the blob only after the visitor has chosen where to save it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
