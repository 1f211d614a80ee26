/**
 * Calls `take` with each file that is picked in `input`, or dropped anywhere on the page.
 * `takeFolder` gets the XML files of a dropped folder, by their paths.
 */
export function acceptFiles(input, take, takeFolder) {
  input.addEventListener('change', () => input.files[0] && take(input.files[0]));
  for (const type of ['dragover', 'dragleave', 'drop']) {
    document.addEventListener(type, (event) => {
      const { types, files, items } = event.dataTransfer;
      if (!types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type !== 'drop') return;
      const folders = Array.from(items, (item) => item.webkitGetAsEntry()).filter((entry) => entry?.isDirectory);
      if (takeFolder && folders.length) xmlFilesIn(folders).then((found) => takeFolder(new Map(found)));
      else if (files[0]) take(files[0]);
    });
  }
}

async function xmlFilesIn(entries) {
  const found = await Promise.all(
    entries.map(async (entry) => {
      if (entry.isDirectory) return xmlFilesIn(await childrenOf(entry));
      return entry.name.endsWith('.xml')
        ? [[entry.fullPath.slice(1), await new Promise((...ends) => entry.file(...ends))]]
        : [];
    }),
  );
  return found.flat();
}

/** A reader gives a folder's entries a batch at a time. */
async function childrenOf(folder) {
  const reader = folder.createReader();
  const children = [];
  for (;;) {
    const batch = await new Promise((...ends) => reader.readEntries(...ends));
    if (!batch.length) return children;
    children.push(...batch);
  }
}
