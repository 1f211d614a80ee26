/** `container` holds empty elements whose CSS transitions announce a change of theme, so that nothing has to poll. */
export function hearProbes(container: HTMLElement, onChange: () => void): void {
  for (const type of ['transitionrun', 'transitionstart', 'transitionend', 'transitioncancel']) {
    container.addEventListener(type, (event) => {
      event.stopPropagation();
      onChange();
    });
  }
}
