/** Offers content to the user as a file. */
export function download(name: string, content: BlobPart, type = "application/octet-stream"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Turns a title into a stem that is safe in a file name on any system. */
export function fileStem(title: string | undefined): string {
  const words = title?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["scenario"];
  return words.join("-").slice(0, 60);
}
