import { MorphButton } from './elements/morph-button.js';
import { VectorDrawable } from './elements/vector-drawable.js';

export { loadVectorDrawable, type DrawableOptions } from './load.js';
export type { DrawableTheme } from './theme/theme.js';
export type { MorphButtonEventMap } from './elements/morph-button.js';
export type { MorphState } from './elements/morpher.js';
export type { VectorDrawableEventMap } from './elements/vector-drawable.js';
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
