export function dataUrlOf(content: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error!);
    reader.readAsDataURL(content);
  });
}

/** By hand, since a security policy may not let `fetch` have such a URL. */
export function blobOfDataUrl(url: string): Blob {
  const comma = url.indexOf(',');
  const data = decodeURIComponent(url.slice(comma + 1));
  return new Blob(
    [url.slice(0, comma).endsWith(';base64') ? Uint8Array.from(atob(data), (char) => char.charCodeAt(0)) : data],
    { type: /^data:([^;,]*)/.exec(url)?.[1] },
  );
}
