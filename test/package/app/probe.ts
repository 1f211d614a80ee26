/** How the check steers an app, and learns what it has heard. */
const heard: string[] = [];

export function hear(what: string): void {
  heard.push(what);
}

export function offer(controls: { show: (brand: string) => void; unmount: () => void }): void {
  Object.assign(window, { probe: { ...controls, heard } });
}
