import { windowOf } from './window.js';

export const PREFERS_DARK = '(prefers-color-scheme: dark)';

/**
 * The colour scheme that an element is shown in, and the one that an image in its place would prefer.
 * They differ only where the page names no scheme, and so is light whatever its visitor prefers.
 */
export function schemesOf(element: Element): { used: 'light' | 'dark'; preferred: 'light' | 'dark' } {
  const own = getComputedStyle(element).colorScheme;
  const meta = element.ownerDocument.querySelector<HTMLMetaElement>('meta[name=color-scheme]');
  const stated = own && own !== 'normal' ? own : (meta?.content ?? '');
  const visitors = windowOf(element).matchMedia(PREFERS_DARK).matches ? 'dark' : 'light';
  const [light, dark] = [stated.includes('light'), stated.includes('dark')];
  if (!light && !dark) return { used: 'light', preferred: visitors };
  const used = light && dark ? visitors : dark ? 'dark' : 'light';
  return { used, preferred: used };
}
