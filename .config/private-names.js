import ts from 'typescript';

const isMember = (node) => ts.isClassElement(node) || ts.isTypeElement(node);
const isInternal = (node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal');

/**
 * The member names of classes and interfaces in `src/` that no user of `entry` and no other bundle can meet, and that a bundle
 * may therefore shorten. Left out are names that stand in `code` as strings, which may be looked up by them,
 * and those that a dependency uses. Terser itself spares the names of the platform.
 */
export function privateNames(entry, code) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const ours = new Set(fileNames.map((name) => program.getSourceFile(name)));

  const names = new Set();
  const collect = (node) => {
    if (isMember(node) && node.name && ts.isIdentifier(node.name)) names.add(node.name.text);
    ts.forEachChild(node, collect);
  };
  ours.forEach(collect);

  const seen = new Set();
  const reach = (symbol) => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (!target || seen.has(target)) return;
    seen.add(target);
    for (const declaration of target.declarations ?? []) if (ours.has(declaration.getSourceFile())) expose(declaration);
  };
  /** Goes through a declaration's signatures, and on to every type that they name. */
  const expose = (node) => {
    if (ts.isBlock(node) || ts.isDecorator(node)) return;
    if (isMember(node) && ((node.name && ts.isPrivateIdentifier(node.name)) || isInternal(node))) return;
    if (node.name?.text) names.delete(node.name.text);
    if (ts.isTypeReferenceNode(node)) reach(checker.getSymbolAtLocation(node.typeName));
    if (ts.isExpressionWithTypeArguments(node)) reach(checker.getSymbolAtLocation(node.expression));
    ts.forEachChild(node, expose);
  };
  const exportsOf = (path) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  exportsOf(entry).forEach(reach);
  reach(exportsOf('src/element/scene.ts').find(({ name }) => name === 'Showing'));

  for (const [, word] of code.matchAll(/["'](\w+)["']/g)) names.delete(word);
  for (const part of code
    .split(/^(?=\/\/ (?:src|node_modules)\/)/m)
    .filter((text) => text.startsWith('// node_modules'))) {
    for (const [word] of part.matchAll(/\w+/g)) names.delete(word);
  }
  return [...names];
}
