import type { HTMLAttributes, PublicProps } from 'vue';
import type { Tags } from './props.js';

type Listeners<Events> = {
  [Type in keyof Events & string as `on${Capitalize<Type>}`]?: (event: Events[Type]) => void;
};

/** Vue's template checker reads an element's props and listeners from `$props`. */
type VueComponent<Tag extends Tags[keyof Tags]> = new () => Tag['element'] & {
  $props: Omit<HTMLAttributes, keyof Tag['props'] | keyof Listeners<Tag['events']>> &
    Tag['props'] &
    Listeners<Tag['events']> &
    PublicProps;
};

type VueElements = { [Name in keyof Tags]: VueComponent<Tags[Name]> };

declare module 'vue' {
  interface GlobalComponents extends VueElements {}
}
