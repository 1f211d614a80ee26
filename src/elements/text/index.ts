import { PathText } from './path-text.js';

export { PathText };

declare global {
  interface HTMLElementTagNameMap {
    'path-text': PathText;
  }
}

if (typeof customElements !== 'undefined' && !customElements.get('path-text')) {
  customElements.define('path-text', PathText);
}
