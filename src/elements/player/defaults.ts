import type { ReactiveElement } from '@lit/reactive-element';
import { STORED_DEFAULTS, type Prepared } from '../../drawing/prepared.js';
import { attributeName, readSetting, type SettingDeclaration } from '../host/setting.js';

/** A file's values for the settings that an element has, by property. */
export function defaultsOf(host: ReactiveElement, settings: Prepared['settings']): Map<string, unknown> {
  const defaults = new Map<string, unknown>();
  for (const name of STORED_DEFAULTS) {
    const { format }: SettingDeclaration = (host.constructor as typeof ReactiveElement).getPropertyOptions(name);
    const attribute = attributeName(name);
    defaults.set(name, readSetting(host, `The file's ${attribute}`, format!, settings.get(attribute)));
  }
  return defaults;
}
