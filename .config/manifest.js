import { readFileSync } from 'node:fs';
import { create, ts } from '@custom-elements-manifest/analyzer';

const SOURCES = [
  'src/elements/engine/settings.ts',
  'src/elements/engine/playing-element.ts',
  'src/elements/view/settings.ts',
  'src/elements/view/drawing-element.ts',
  'src/elements/view/path-view.ts',
  'src/index.ts',
  'src/elements/text/path-text.ts',
  'src/elements/text/index.ts',
  'src/elements/player/path-player.ts',
  'src/elements/player/index.ts',
  'src/elements/android/vector-drawable.ts',
  'src/elements/android/morph-button.ts',
  'src/elements/android/index.ts',
];

const tagText = (node, name) => ts.getJSDocTags(node).find(({ tagName }) => tagName.text === name)?.comment;

/** A member's attribute and default, from `@setting(format, fallback, attribute)` or else from its JSDoc. */
function describeSetting(node) {
  const call = ts.getDecorators(node)?.[0]?.expression;
  if (!call) return { attribute: tagText(node, 'attribute'), fallback: tagText(node, 'default') };
  const [, fallback, attribute] = call.arguments;
  const choice = fallback && ts.isArrowFunction(fallback) && (fallback.body.expression ?? fallback.body);
  const usual = choice ? choice.whenFalse : fallback;
  return {
    attribute: attribute ? attribute.text : node.name.text.replace(/[A-Z]/g, '-$&').toLowerCase(),
    fallback: usual?.getText().replace('undefined', ''),
  };
}

const settings = {
  name: 'settings',
  analyzePhase({ node, moduleDoc }) {
    if (!ts.isClassDeclaration(node)) return;
    const declaration = moduleDoc.declarations.find(({ name }) => name === node.name.text);
    declaration.members = declaration.members.filter(({ description, privacy }) => description && !privacy);
    declaration.attributes = [];
    for (const member of node.members.filter((part) => ts.isPropertyDeclaration(part) || ts.isGetAccessor(part))) {
      const field = declaration.members.find(({ name }) => name === member.name.text);
      if (!field) continue;
      const { attribute, fallback } = describeSetting(member);
      Object.assign(field, { attribute, default: fallback || undefined });
      const { name: fieldName, type, description } = field;
      if (attribute)
        declaration.attributes.push({ name: attribute, fieldName, type, description, default: field.default });
    }
  },
};

/** The Custom Elements Manifest, made from the JSDoc. Its paths are those of the package. */
export function createManifest() {
  const modules = SOURCES.map((path) =>
    ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true),
  );
  const manifest = JSON.stringify(create({ modules, plugins: [settings] }));
  return JSON.parse(manifest.replace(/"\/?src\/([\w/-]+)\.[jt]s"/g, '"dist/lib/$1.js"'));
}
