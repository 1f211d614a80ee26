/** What is tried where the server does not list `res/`, best first. */
const VERSIONS = ['-v31', '-v26', '-v24', '-v23', '-v21'];
const DENSITIES = [...VERSIONS.slice(1).map((version) => `-anydpi${version}`), '-anydpi', '-nodpi'];

const LANGUAGE = /^-([a-z]{2,3}(-|$)|b\+|mcc)/;

/**
 * The endings, such as `-v24`, of the qualified folders that may hold a type of resource, best first.
 * `folders` is the listing of `res/`. Translations are left out.
 */
export function qualifiersFor(type: string, folders: readonly string[]): string[] {
  if (!folders.some((name) => /^(drawable|values)/.test(name))) {
    return [...(type === 'drawable' ? DENSITIES : []), ...VERSIONS, '-night-v31', '-night'];
  }
  const endings = folders.flatMap((name) => /^[a-z]+(-.*)/.exec(name)?.[1] ?? []);
  return [...new Set(endings)]
    .filter((ending) => [type, 'values'].some((kind) => folders.includes(kind + ending)) && !LANGUAGE.test(ending))
    .sort((one, other) => conditionsOf(one) - conditionsOf(other) || versionOf(other) - versionOf(one));
}

/** How many things it asks of a device, beyond being recent. */
function conditionsOf(qualifiers: string): number {
  return qualifiers.split('-').filter((qualifier) => !/^(v\d+|\w*dpi|)$/.test(qualifier)).length;
}

function versionOf(qualifiers: string): number {
  return Number(/-v(\d+)$/.exec(qualifiers)?.[1] ?? 0);
}

/** Whether it is for any device in a dark scheme. */
export function isNight(qualifiers: string): boolean {
  return /-night(-|$)/.test(qualifiers) && conditionsOf(qualifiers) === 1;
}
