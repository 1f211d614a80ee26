/** Calls `take` with each file that is picked in `input`, or dropped anywhere on the page. */
export function acceptFiles(input, take) {
  input.addEventListener('change', () => input.files[0] && take(input.files[0]));
  for (const type of ['dragover', 'dragleave', 'drop']) {
    document.addEventListener(type, (event) => {
      const { types, files } = event.dataTransfer;
      if (!types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop' && files[0]) take(files[0]);
    });
  }
}
