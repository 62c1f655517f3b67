/** Hands the reader a file that was made in the page. */
export function download(name: string, content: BlobPart): void {
  const link = document.createElement('a');
  link.download = name;
  // Of this type, so that no browser opens it in place of saving it.
  link.href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
