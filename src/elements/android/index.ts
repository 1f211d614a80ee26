import { MorphButton } from './morph-button.js';
import { VectorDrawable } from './vector-drawable.js';

export type { DrawableOptions } from '../../read/android/load.js';
export type { DrawableTheme } from '../../read/android/theme/theme.js';
export { loadVectorDrawable } from './load-vector-drawable.js';
export type { MorphButtonEventMap } from './morph-button.js';
export type { MorphState } from './morpher.js';
export type { VectorDrawableEventMap } from './vector-drawable.js';
export { MorphButton, VectorDrawable };

declare global {
  interface HTMLElementTagNameMap {
    'vector-drawable': VectorDrawable;
    'morph-button': MorphButton;
  }
}

if (typeof customElements !== 'undefined') {
  if (!customElements.get('vector-drawable')) customElements.define('vector-drawable', VectorDrawable);
  if (!customElements.get('morph-button')) customElements.define('morph-button', MorphButton);
}
