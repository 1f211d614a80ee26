import { PathPlayer } from './path-player.js';

export { PathViewError } from '../../base/error.js';
export { PathPlayer };

declare global {
  interface HTMLElementTagNameMap {
    'path-player': PathPlayer;
  }
}

if (typeof customElements !== 'undefined' && !customElements.get('path-player')) {
  customElements.define('path-player', PathPlayer);
}
