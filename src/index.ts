import { PathView } from './elements/view/index.js';

export * from './elements/view/index.js';

declare global {
  interface HTMLElementTagNameMap {
    'path-view': PathView;
  }
}

if (typeof customElements !== 'undefined' && !customElements.get('path-view')) {
  customElements.define('path-view', PathView);
}
