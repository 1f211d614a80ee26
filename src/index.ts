import { PathView } from './element/index.js';

export * from './element/index.js';

declare global {
  interface HTMLElementTagNameMap {
    'path-view': PathView;
  }
}

if (typeof customElements !== 'undefined' && !customElements.get('path-view')) {
  customElements.define('path-view', PathView);
}
