import type { ReactiveElement } from '@lit/reactive-element';
import type { MorphButton, MorphButtonEvents } from '../android/morph-button.js';
import type { VectorDrawable, VectorDrawableEvents } from '../android/vector-drawable.js';
import type { PathViewEvents } from '../engine/events.js';
import type { PlayingElement } from '../engine/playing-element.js';
import type { PlaySettings } from '../engine/settings.js';
import type { PathPlayer } from '../player/path-player.js';
import type { PathText } from '../text/path-text.js';
import type { PathView } from '../view/path-view.js';
import type { FileSettings, PathViewSettings } from '../view/settings.js';

/** What a template may set on an element: each property takes its own type, or its attribute's text. */
type Settable<Target, Name extends keyof Target> = {
  [Key in Name]?: Target[Key] | (number extends Target[Key] ? string : never) | undefined;
};

type RunSettings = Exclude<keyof PlaySettings, keyof ReactiveElement | symbol> | 'percentage';
type SharedSettings = RunSettings | Exclude<keyof PathViewSettings, keyof PlayingElement | symbol> | 'fillPercentage';

/** The properties and events of each tag, from which the types for frameworks are made. */
export interface Tags {
  'path-view': {
    element: PathView;
    props: Settable<
      PathView,
      SharedSettings | keyof FileSettings | 'width' | 'height' | 'alt' | 'svg' | 'source' | 'path'
    >;
    events: PathViewEvents;
  };
  'path-text': { element: PathText; props: Settable<PathText, SharedSettings>; events: PathViewEvents };
  'path-player': {
    element: PathPlayer;
    props: Settable<PathPlayer, RunSettings | 'src' | 'width' | 'height' | 'loading' | 'alt'>;
    events: PathViewEvents;
  };
  'vector-drawable': {
    element: VectorDrawable;
    props: Settable<VectorDrawable, 'src' | 'res' | 'theme' | 'values' | 'tint' | 'autoplay' | 'alt'>;
    events: VectorDrawableEvents;
  };
  'morph-button': {
    element: MorphButton;
    props: Settable<
      MorphButton,
      Exclude<keyof MorphButton, keyof ReactiveElement | 'ready' | 'setState' | 'toggle' | 'formDisabledCallback'>
    >;
    events: MorphButtonEvents;
  };
}
